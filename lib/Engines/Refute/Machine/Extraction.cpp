//===- Extraction.cpp - The derivation behind a finished search -----------===//

#include "Decoder.h"

using namespace catalia;
using namespace catalia::refute;

/// The steps that apply a rule, each after those that prove its premises.
static std::vector<StepId> orderPremisesFirst(ArrayRef<Store::Step> Steps) {
  std::vector<StepId> FirstChild(Steps.size()), Sibling(Steps.size()), Order;
  // The child that is linked last is visited first.
  for (bool IsContinuation : {true, false})
    for (StepId Id = Steps.size(); Id-- > 1;)
      if (Subgoal &G = *Steps[Id].Subject;
          Steps[Id].Applied &&
          G.Op->Callee->Source->IsContinuation == IsContinuation)
        Sibling[Id] = std::exchange(FirstChild[G.Parent], Id);
  for (std::vector<StepId> Path{0}; !Path.empty();) {
    if (StepId Child = FirstChild[Path.back()]) {
      FirstChild[Path.back()] = Sibling[Child];
      Path.push_back(Child);
    } else {
      Order.push_back(Path.back());
      Path.pop_back();
    }
  }
  Order.pop_back();
  return Order;
}

bool refute::extractInstances(const Store &S, Decoder &Terms,
                              std::vector<Instance> &Instances) {
  Context &Ctx = S.program().context();
  TermMap Values;
  auto Instantiate = [&](Instance Added, ArrayRef<Term> Patterns) {
    auto Fill = [&](Term T, ArrayRef<Term> Args) {
      return T.isVariable() ? Ctx.getDefault(T.sort()) : Ctx.withArgs(T, Args);
    };
    for (Term Pattern : Patterns)
      Added.Values.push_back(
          rewrite(Pattern, Values, Fill, [](Term T) { return T.isValue(); }));
    Instances.push_back(std::move(Added));
  };
  Instances.clear();
  for (StepId Id : orderPremisesFirst(S.steps())) {
    const Store::Step &Taken = S.steps()[Id];
    const ModedRule &Source = *Taken.Applied->Source;
    if (!Source.Origin && Source.Deferred.empty())
      continue;
    Values.clear();
    for (auto [Var, Register] : Taken.Applied->Registers)
      if (!(Values[Var] =
                Terms.decode(Taken.Subject->registers()[Register], Var.sort())))
        return false;
    for (const Literal &Call : Source.Deferred)
      Instantiate({0, {}, &S.program().calleeOf(Call)}, Call.Args);
    if (Source.Origin)
      Instantiate({*Source.Origin}, Source.Values);
  }
  return true;
}
