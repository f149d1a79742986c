//===- Theory.cpp - Turn lemmas into rewrite rules ------------------------===//
// An equation becomes a rule from its greater side in the path order, with the
// lemma's other literals as conditions: `rev(rev(x))` rewrites to `x`. One that
// the order cannot orient, such as `max(a, b) = max(b, a)`, applies only where
// it lowers the instance. That is ordered rewriting, as in unfailing
// completion.
//===----------------------------------------------------------------------===//

#include "Simplify.h"

namespace catalia::induct {

/// Rules are indexed by their function; those for equations share a key.
static int64_t ruleKeyOf(Expr E) { return E->is(Kind::Call) ? E->Data : -1; }

ArrayRef<LemmaRule> Theory::rulesFor(Expr E) const {
  auto Found = Rules.find(ruleKeyOf(E));
  return Found == Rules.end() ? ArrayRef<LemmaRule>() : ArrayRef(Found->second);
}

SmallVector<std::pair<Expr, Expr>> findOrientations(ExprPool &P,
                                                    Expr Equation) {
  ArrayRef<Expr> Sides = Equation->Args;
  if (Equation->is(Kind::Eq))
    return {{Sides[1], Sides[0]}, {Sides[0], Sides[1]}};
  SmallVector<std::pair<Expr, Expr>> Result;
  if (!Equation->is(Kind::Zero))
    return Result;
  Polynomial Sum(Sides[0]);
  for (auto [Summand, Coefficient] : llvm::reverse(Sum.Terms))
    if (Expr Value = solveFor(P, Sum, Summand))
      Result.push_back({Summand, Value});
  return Result;
}

/// Whether \p E has a sum that can match in several ways.
static bool hasOpenSum(Expr E) {
  return llvm::any_of(collect(E, Kind::Sum), [](Expr Sum) {
    return llvm::count_if(Sum->Args, std::mem_fn(&Node::isVar)) > 1;
  });
}

bool Theory::addRule(unsigned Lemma, Expr Conclusion, Expr From, Expr To) {
  const ProvedLemma &L = Lemmas[Lemma];
  if (!From->HasCall || !(From->is(Kind::Call) || From->is(Kind::Eq)) ||
      !usesOnly(L.Params, variablesOf(From)) || occursIn(From, To))
    return false;
  // A sum of variables is a poor pattern, so rules lead towards it.
  // If that is an instance of the other side, they would do so for ever.
  auto OpensSum = [&](Expr Before, Expr After) {
    Binding Found;
    return hasOpenSum(After) && !hasOpenSum(Before) &&
           !match(P, Before, After, Found);
  };
  bool LeadsToSum = To->is(Kind::Call) && OpensSum(From, To);
  bool LeadsFromSum = To->is(Kind::Call) && OpensSum(To, From);
  bool Descends = LeadsToSum || isGreater(P, From, To, /*Ground=*/false);
  if (!LeadsToSum && usesOnly(L.Params, variablesOf(To)) &&
      (LeadsFromSum || isGreater(P, To, From, /*Ground=*/false)))
    return false;
  Exprs Conditions = L.Literals;
  llvm::erase(Conditions, Conclusion);
  // A condition that is larger than the rule's subject may never bottom out.
  if (llvm::any_of(collect(Conditions, Kind::Call), [&](Expr Call) {
        return occursIn(From, Call) || Call->Size > From->Size + 1;
      }))
    return false;
  Rules[ruleKeyOf(From)].push_back({Lemma, From, To, Conditions, !Descends});
  return Descends;
}

bool Theory::addRules(unsigned Lemma, Expr Literal) {
  Expr Subject = atomOf(Literal);
  bool IsDenied = Subject != Literal;
  // Truth values that are never equal are opposite.
  bool IsAboutTruth = Subject->is(Kind::Eq) && Subject->Args[0]->Ty == BoolType;
  if ((!IsDenied && !IsAboutTruth) || Subject->is(Kind::Call))
    return addRule(Lemma, Literal, Subject, P.boolean(IsDenied));
  bool Added = false;
  for (auto [From, To] : findOrientations(P, Subject))
    if (From->is(Kind::Call) && !Added)
      Added = addRule(Lemma, Literal, From, IsDenied ? To : P.negate(To));
  return Added;
}

unsigned Theory::add(ProvedLemma Added) {
  unsigned Index = Lemmas.size();
  ProvedLemma &L = Lemmas.emplace_back(std::move(Added));
  for (Expr Call : collect(L.Literals, Kind::Call))
    L.MainCallee = std::max(L.MainCallee, Call->Data);
  bool HasRule = false;
  for (Expr Literal : L.Literals)
    HasRule |= addRules(Index, Literal);
  if (!HasRule || L.Literals.size() > 1)
    Implications.push_back(Index);
  return Index;
}

} // namespace catalia::induct
