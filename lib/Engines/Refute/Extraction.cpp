//===- Extraction.cpp - The derivation behind a finished search -----------===//

#include "Decoder.h"
#include "catalia/Witness/Evaluator.h"

using namespace catalia;
using namespace catalia::refute;

/// The steps that apply a rule, each after those that prove its premises.
static std::vector<StepId> orderPremisesFirst(ArrayRef<Store::Step> Steps) {
  std::vector<StepId> FirstChild(Steps.size()), Sibling(Steps.size()), Order;
  // The child that is linked last is visited first.
  for (bool IsContinuation : {true, false})
    for (StepId Id = Steps.size(); Id-- > 1;)
      if (Goal &G = *Steps[Id].Subject;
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
  Context &Ctx = S.Prog.context();
  Evaluator Eval(Ctx, {});
  Instances.clear();
  for (StepId Id : orderPremisesFirst(S.Steps)) {
    const RuleCode &Code = *S.Steps[Id].Applied;
    const Rule &Source = *Code.Source;
    if (!Source.Origin)
      continue;
    Eval.reset();
    for (Term Pattern : Source.Values)
      forEachVariable(Pattern, [&](Term Var) {
        Eval.bind(Var, Ctx.getDefault(Var.sort()));
      });
    for (auto [Var, Register] : Code.Registers) {
      Term Value =
          Terms.decode(S.Steps[Id].Subject->registers()[Register], Var.sort());
      if (!Value)
        return false;
      Eval.bind(Var, Value);
    }
    Instances.push_back({*Source.Origin});
    for (Term Pattern : Source.Values)
      Instances.back().Values.push_back(Eval(Pattern));
  }
  return true;
}
