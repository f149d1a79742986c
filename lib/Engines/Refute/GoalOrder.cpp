//===- GoalOrder.cpp - Choose the goal that gets a guess ------------------===//

#include "Machine.h"

using namespace catalia;
using namespace catalia::refute;

static Goal *findProducer(const Goal &Consumer) {
  if (!Consumer.Blocker)
    return nullptr;
  // The oldest is the one whose result the variable was made for.
  Goal *Oldest = nullptr;
  for (const Watch *W = Consumer.Blocker->Watches; W; W = W->Next)
    if (W->IsProducer && W->Waiting != &Consumer && !W->Waiting->State.IsDone)
      Oldest = W->Waiting;
  return Oldest;
}

/// The lowest goes first.
uint64_t Machine::rank(const Goal &G, unsigned Position) {
  constexpr uint64_t Late = uint64_t(1) << 32;
  switch (How.Order) {
  case GoalOrder::Eager:
    return 0;
  case GoalOrder::FirstDemanded:
    return !G.State.IsDemanded;
  case GoalOrder::LastDemanded:
    return (G.State.IsDemanded ? Late : 2 * Late) - Position;
  case GoalOrder::Shallowest:
    return (G.State.IsDemanded ? 0 : Late) + G.Depth;
  case GoalOrder::FewestRules:
    return G.State.NumRules * Late + G.Depth;
  case GoalOrder::Random:
    return (G.State.IsDemanded ? 0 : Late) + Random();
  }
  llvm_unreachable("unknown order");
}

/// Null if no call waits. Drops finished goals from the list on its way.
Goal *Machine::selectGoal() {
  Goal *Best = nullptr;
  uint64_t BestRank = ~uint64_t(0);
  unsigned Position = 0;
  for (Goal *Previous = &Waiting;; ++Position) {
    Goal *G = Previous->Next;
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
    if (uint64_t Rank = rank(*G, Position); Rank < BestRank)
      std::tie(Best, BestRank) = std::pair(G, Rank);
    if (BestRank == 0 && !How.TestsFirst)
      break;
  }
  S.Work += Position / 8;
  // Producers may wait for one another.
  constexpr unsigned MaxHops = 256;
  Goal *Next = How.FollowsProducers ? Best : nullptr;
  for (unsigned Hops = 0; Next && Hops < MaxHops; ++Hops) {
    if (Next->isCall())
      Best = Next;
    Next = findProducer(*Next);
  }
  return Best;
}
