//===- Summaries.cpp - Invariants of relations that are no functions ------===//
// A relation that shuffles x into y has no one result, but it has a summary:
// `occurrences(e, x) = occurrences(e, y)` for all e. The prover has no
// quantifiers, so e is one free variable, and a rule takes its premises at the
// elements that it names. That assumes less than the summary says.
//===----------------------------------------------------------------------===//

#include "Group.h"

namespace catalia::induct {

Exprs proposeSummaries(ClauseSet &Clauses, FoldFactory &Folds,
                       const Relation &R) {
  ExprPool &P = Clauses.P;
  for (Type Ty = IntType + 1;
       Ty <= IntType + P.DataTypes.size() && !Clauses.AnyElement; ++Ty)
    if (std::optional<std::pair<Type, unsigned>> Shape = Folds.shapeOfNode(Ty))
      Clauses.AnyElement = P.freshVariable(Shape->first);
  Exprs Result;
  if (!Clauses.AnyElement || R.Params.empty())
    return Result;
  llvm::SmallSetVector<Expr, 4> Outputs;
  Outputs.insert(R.Params.front());
  Outputs.insert(R.Params.rbegin(), R.Params.rend());
  // A number may be an element, or it may count.
  for (bool NumbersAreElements : {false, true})
    for (Expr Output : Outputs) {
      Polynomial Balance;
      for (Expr Param : R.Params)
        if (isData(Param->Ty) || NumbersAreElements)
          if (Expr Count = Folds.occurrences(Clauses.AnyElement, Param))
            Balance.add(Count, Param == Output ? -1 : 1);
      bool HasOutput =
          isData(Output->Ty) && Folds.occurrences(Clauses.AnyElement, Output);
      Expr Keeps = HasOutput ? P.isZero(Balance) : P.boolean(true);
      bool IsList = HasOutput && Folds.isList(Output->Ty) &&
                    Folds.shapeOfNode(Output->Ty);
      Expr Sorts =
          IsList ? Folds.ordered(Output, Output->Ty, 0) : P.boolean(true);
      Result.append({P.both(Sorts, Keeps), Keeps, Sorts});
    }
  return Result;
}

Exprs findViolation(CandidateModel &Reading, const ExprClause &R) {
  ClauseSet &Clauses = *Reading.Clauses;
  FoldFactory &Folds = Reading.Folds;
  ExprPool &P = Clauses.P;
  Expr Any = Clauses.AnyElement;
  Exprs Literals = R.Constraints;
  for (const Atom &A : R.Body)
    llvm::append_range(Literals, Clauses.meaningOf(A));
  Literals.push_back(R.Head ? P.negate(P.all(Clauses.meaningOf(*R.Head)))
                            : P.boolean(true));
  if (!Any || occursIn(Any, Literals.back()))
    return Literals;
  Exprs Elements = variablesOf(Literals), Instances;
  llvm::erase_if(Elements,
                 [&](Expr Var) { return Var->Ty != Any->Ty || Var == Any; });
  for (Expr Literal : Literals)
    if (Expr Same = atomOf(Literal); Same != Literal && Same->is(Kind::Eq))
      if (Type Ty = Same->Args[0]->Ty; Folds.isList(Ty) &&
                                       Folds.shapeOfNode(Ty) &&
                                       Folds.shapeOfNode(Ty)->first == Any->Ty)
        Elements.push_back(Folds.difference(Same->Args[0], Same->Args[1]));
  for (Expr Literal : Literals)
    for (Expr Element : occursIn(Any, Literal) ? Elements : Exprs{Any})
      Instances.push_back(Binding(Any, Element).apply(P, Literal));
  return Instances;
}

} // namespace catalia::induct
