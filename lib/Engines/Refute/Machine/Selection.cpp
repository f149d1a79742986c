//===- Selection.cpp - Choose the goal that gets a guess ------------------===//

#include "Machine.h"

using namespace catalia;
using namespace catalia::refute;

static Subgoal *findProducer(const Subgoal &Consumer) {
  if (!Consumer.Blocker)
    return nullptr;
  // The oldest is the one whose result the variable was made for.
  Subgoal *Oldest = nullptr;
  for (const Watch *W = Consumer.Blocker->Watches; W; W = W->Next)
    if (W->IsProducer && W->Waiting != &Consumer && !W->Waiting->State.IsDone)
      Oldest = W->Waiting;
  return Oldest;
}

/// The lowest goes first.
static uint64_t rank(const Subgoal &G, unsigned Position, SelectionRule Order,
                     std::minstd_rand &Random) {
  constexpr uint64_t Late = uint64_t(1) << 32;
  switch (Order) {
  case SelectionRule::Eager:
    return 0;
  case SelectionRule::FirstDemanded:
    return !G.State.IsDemanded;
  case SelectionRule::LastDemanded:
    return (G.State.IsDemanded ? Late : 2 * Late) - Position;
  case SelectionRule::Shallowest:
    return (G.State.IsDemanded ? 0 : Late) + G.Depth;
  case SelectionRule::FewestRules:
    return G.State.NumRules * Late + G.Depth;
  case SelectionRule::Random:
    return (G.State.IsDemanded ? 0 : Late) + Random();
  }
  llvm_unreachable("unknown order");
}

Subgoal *refute::selectGoal(Resolver &Goals, const Tactic &How,
                            std::minstd_rand &Random) {
  Store &S = Goals.store();
  Subgoal *Best = nullptr;
  uint64_t BestRank = ~uint64_t(0);
  unsigned Position = 0;
  for (Subgoal *Previous = &Goals.waiting();; ++Position) {
    Subgoal *G = Previous->Next;
    while (G && G->State.IsDone)
      G = G->Next;
    if (G != Previous->Next)
      S.set(Previous->Next, G);
    if (!(Previous = G))
      break;
    if (!G->isCall())
      continue;
    if (How.TestsFirst && !G->Blocker) {
      Best = G;
      break;
    }
    if (uint64_t Rank = rank(*G, Position, How.Order, Random); Rank < BestRank)
      std::tie(Best, BestRank) = std::pair(G, Rank);
    if (BestRank == 0 && !How.TestsFirst)
      break;
  }
  S.charge(Position / 8);
  // Producers may wait for one another.
  constexpr unsigned MaxHops = 256;
  Subgoal *Next = How.FollowsProducers ? Best : nullptr;
  for (unsigned Hops = 0; Next && Hops < MaxHops; ++Hops) {
    if (Next->isCall())
      Best = Next;
    Next = findProducer(*Next);
  }
  return Best;
}
