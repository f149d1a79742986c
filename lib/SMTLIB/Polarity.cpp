//===- Polarity.cpp - The signs under which subformulas stand -------------===//

#include "Polarity.h"

using namespace catalia;

void catalia::forEachSigned(Term Formula,
                            function_ref<void(Term, bool)> Visit) {
  DenseSet<Term> Seen[2];
  SmallVector<std::pair<Term, bool>> Stack{{Formula, true}};
  while (!Stack.empty()) {
    auto [T, IsPositive] = Stack.pop_back_val();
    if (!(T.has(Feature::Predicate) || T.has(Feature::Quantifier)) ||
        !Seen[IsPositive].insert(T).second)
      continue;
    if (T.is(Op::Predicate) || T.isQuantifier())
      Visit(T, IsPositive);
    for (auto [Index, Arg] : llvm::enumerate(T.args())) {
      bool Flips = T.is(Op::Not) || (T.is(Op::Implies) && Index == 0);
      bool Keeps = T.is(Op::And) || T.is(Op::Or) || T.isQuantifier() ||
                   ((T.is(Op::Implies) || T.is(Op::Ite)) && Index > 0);
      if (!Flips)
        Stack.push_back({Arg, IsPositive});
      if (!Keeps)
        Stack.push_back({Arg, !IsPositive});
    }
  }
}
