//===- RuleOrder.cpp - The order and the number of a relation's rules -----===//

#include "Rules.h"
#include <queue>

using namespace catalia;
using namespace catalia::refute;

void refute::splitWideRelations(Context &Ctx, RuleSet &Set) {
  for (size_t Index = 0; Index < Set.Relations.size(); ++Index) {
    while (Set.Relations[Index].Rules.size() > RuleSet::MaxRules) {
      std::vector<ModedRule> All =
          std::exchange(Set.Relations[Index].Rules, {});
      Relation Empty = Set.Relations[Index];
      SmallVector<Term, 4> Params(
          Ctx.makeVariables("x", getSorts(All[0].Head)));
      for (auto [Position, R] : llvm::enumerate(All)) {
        if (Position % RuleSet::MaxRules == 0) {
          Literal Call{LiteralKind::Call, Params, Set.add(Empty)};
          Set.Relations[Index].Rules.push_back({Params, {Call}});
        }
        Set.Relations.back().Rules.push_back(std::move(R));
      }
    }
  }
}

/// Puts first the rules with the smallest derivations, constraints aside, and
/// drops those that have none. The sizes come from Knuth's "A Generalization of
/// Dijkstra's Algorithm" (1977).
void refute::orderRules(RuleSet &Set) {
  struct Progress {
    unsigned Owner;
    unsigned NumOpen = 0;
    double Size = 1;
  };
  std::vector<Progress> Rules;
  std::vector<SmallVector<unsigned>> Callers(Set.Relations.size());
  std::priority_queue<std::pair<double, unsigned>> Ready;
  for (auto [Index, Owner] : llvm::enumerate(Set.Relations))
    for (const ModedRule &R : Owner.Rules) {
      Progress Added{unsigned(Index)};
      for (const Literal &L : R.Body)
        if (L.isCall()) {
          Callers[L.Callee].push_back(Rules.size());
          ++Added.NumOpen;
        }
      for (Term Pattern : R.Head)
        Added.Size += Pattern.args().empty() ? 0 : 0.25;
      if (Added.NumOpen == 0)
        Ready.emplace(-Added.Size, Index);
      Rules.push_back(Added);
    }
  while (!Ready.empty()) {
    auto [Negated, Settled] = Ready.top();
    Ready.pop();
    for (unsigned Caller : std::exchange(Callers[Settled], {})) {
      Rules[Caller].Size -= Negated;
      if (--Rules[Caller].NumOpen == 0)
        Ready.emplace(-Rules[Caller].Size, Rules[Caller].Owner);
    }
  }
  const Progress *Next = Rules.data();
  for (Relation &Owner : Set.Relations) {
    SmallVector<std::pair<double, unsigned>> Order;
    for (unsigned Index = 0; Index < Owner.Rules.size(); ++Index, ++Next)
      if (Next->NumOpen == 0)
        Order.emplace_back(Next->Size, Index);
    llvm::sort(Order);
    std::vector<ModedRule> Sorted;
    Sorted.reserve(Order.size());
    for (auto [Size, Index] : Order)
      Sorted.push_back(std::move(Owner.Rules[Index]));
    Owner.Rules = std::move(Sorted);
  }
}
