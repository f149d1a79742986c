//===- Instances.cpp - Where to instantiate a fact about all cells --------===//
// A proof about arrays needs `forall k` only at the indices that it reads
// (Bradley, Manna and Sipma, "What's Decidable About Arrays?", 2006). Given
// `forall k. a[p + k] = 0` and the read `a[j]`, the instance is `k = j - p`.
// A poor choice here loses a proof, and cannot make a wrong one.
//===----------------------------------------------------------------------===//

#include "catalia/Check/Instances.h"
#include "Check/Kernel/Facts.h"
#include "catalia/IR/Simplifier.h"
#include "llvm/ADT/EquivalenceClasses.h"
#include "llvm/ADT/SetVector.h"

using namespace catalia;

/// Beyond this, the solver's own instantiation is the better bet.
static constexpr size_t MaxInstancesPerQuantifier = 100;

Term catalia::solveForIndex(Context &Ctx, Term Var, Term Pattern, Term Index) {
  if (Pattern == Var)
    return Index;
  if (!Pattern.sort().isInt())
    return {};
  LinearSum Rest = LinearSum::difference(Index, Pattern);
  auto Own = Rest.Coefficients.find(Var);
  if (Own == Rest.Coefficients.end())
    return {};
  Integer Stride = -Own->second;
  Rest.Coefficients.erase(Own);
  if (contains(Rest.toTerm(Ctx), Var))
    return {};
  if (Rest.Constant % Stride != 0 ||
      llvm::any_of(llvm::make_second_range(Rest.Coefficients),
                   [&](const Integer &Factor) { return Factor % Stride != 0; }))
    return Ctx.make(Op::Div, {Rest.toTerm(Ctx), Ctx.getInt(Stride)});
  Rest.Constant /= Stride;
  for (auto &[Part, Factor] : Rest.Coefficients)
    Factor /= Stride;
  return Rest.toTerm(Ctx);
}

std::vector<SmallVector<Term>>
catalia::combineChoices(ArrayRef<SmallVector<Term>> Choices, size_t Limit) {
  SmallVector<size_t> Counts;
  double Total = 1;
  for (ArrayRef<Term> Own : Choices)
    Total *= static_cast<double>(Counts.emplace_back(Own.size()));
  while (Total > static_cast<double>(Limit)) {
    size_t &Largest = *llvm::max_element(Counts);
    Total /= static_cast<double>(Largest);
    Total *= static_cast<double>(--Largest);
  }
  std::vector<SmallVector<Term>> Tuples(1);
  for (auto [Own, Count] : llvm::zip_equal(Choices, Counts))
    for (const SmallVector<Term> &Start : std::exchange(Tuples, {}))
      for (Term Next : ArrayRef(Own).take_front(Count))
        Tuples.emplace_back(Start).push_back(Next);
  return Tuples;
}

namespace {
class InstanceChooser {
public:
  InstanceChooser(Facts &Into, ArrayRef<Term> Skolems)
      : Into(Into), Ctx(Into.theory().Ctx), Skolems(Skolems) {
    SmallVector<Term> Roots;
    for (const Obligation::Fact &Fact : Into.obligation().Facts)
      Roots.push_back(Fact.Formula);
    walk(Roots, [&](Term T) {
      if (T.is(Op::Forall))
        Quantifiers.push_back(T);
      if (T.is(Op::Select))
        Reads.push_back(T);
      return !T.isQuantifier();
    });
    walk(Roots, [&](Term T) {
      joinArrays(T);
      return true;
    });
  }

  void run(bool FollowsLinks) {
    for (Term Quantified : Quantifiers) {
      SmallVector<SmallVector<Term>> Choices;
      for (Term Var : Quantified.boundVariables())
        Choices.push_back(chooseValues(Quantified, Var, FollowsLinks));
      for (ArrayRef<Term> Args :
           combineChoices(Choices, MaxInstancesPerQuantifier))
        Into.instantiate(Quantified, Args);
    }
  }

private:
  /// Puts the arrays and records that may share cells into one class.
  void joinArrays(Term T) {
    auto MayHoldCells = [](Term Part) {
      return Part.sort().isArray() || Part.sort().isDatatype();
    };
    Term First = MayHoldCells(T) ? T : Term();
    for (Term Arg : T.args()) {
      if (!MayHoldCells(Arg))
        continue;
      First = First ? First : Arg;
      Related.unionSets(First.id(), Arg.id());
    }
  }

  /// Whether the index was itself read at an index that the goal is about.
  bool isLink(Term Index) const {
    bool Found = false;
    walk(Index, [&](Term T) {
      Found |= T.is(Op::Select) && llvm::is_contained(Skolems, T[1]);
      return !Found;
    });
    return Found;
  }

  SmallVector<Term> chooseValues(Term Quantified, Term Var, bool FollowsLinks) {
    llvm::SetVector<Term> Values;
    for (Term Skolem : Skolems)
      if (Skolem.sort() == Var.sort())
        Values.insert(Skolem);
    SmallVector<Term> Bound = findBoundVariables(Quantified);
    auto IsPattern = [&](Term Index) {
      return llvm::all_of(Bound, [&](Term Other) {
        return contains(Index, Other) == (Other == Var);
      });
    };
    walk(Quantified.body(), [&](Term T) {
      if (T.is(Op::Select) && IsPattern(T[1]))
        for (Term Read : Reads)
          if (Read[0].sort() == T[0].sort() &&
              Related.isEquivalent(Read[0].id(), T[0].id()) &&
              (FollowsLinks || !isLink(Read[1])))
            if (Term Value = solveForIndex(Ctx, Var, T[1], Read[1]))
              Values.insert(Value);
      return true;
    });
    if (Values.empty())
      Values.insert(Ctx.getDefault(Var.sort()));
    return SmallVector<Term>(Values.getArrayRef());
  }

  Facts &Into;
  Context &Ctx;
  ArrayRef<Term> Skolems;
  SmallVector<Term> Quantifiers, Reads;
  llvm::EquivalenceClasses<unsigned> Related;
};
} // namespace

void catalia::addArrayInstances(Facts &Into, Term Goal, unsigned Level) {
  SmallVector<Term> Given = findFreeVariables(Goal);
  SmallVector<Term> Skolems =
      findFreeVariables(Into.obligation().Facts[0].Formula);
  llvm::erase_if(Skolems, [&](Term V) { return llvm::is_contained(Given, V); });
  // An instance may read further cells.
  for (unsigned Round = 0; Round <= Level; ++Round)
    InstanceChooser(Into, Skolems).run(/*FollowsLinks=*/Round > 0);
}
