//===- Summaries.cpp - Invariants of relations that are no functions ------===//

#include "Summaries.h"

namespace catalia::induct {

Exprs proposeSummaries(Problem &Clauses, Folds &Make, const Relation &R) {
  Program &P = Clauses.P;
  for (Type Ty = IntType + 1;
       Ty <= IntType + P.DataTypes.size() && !Clauses.AnyElement; ++Ty)
    if (std::optional<std::pair<Type, unsigned>> Shape = Make.shapeOfNode(Ty))
      Clauses.AnyElement = P.freshVariable(Shape->first);
  Exprs Result;
  if (!Clauses.AnyElement || R.Params.empty())
    return Result;
  // A number may be an element, or it may count.
  for (bool NumbersAreElements : {false, true})
    for (Expr Output : {R.Params.front(), R.Params.back()}) {
      Polynomial Balance;
      for (Expr Param : R.Params)
        if (isData(Param->Ty) || NumbersAreElements)
          if (Expr Count = Make.occurrences(Clauses.AnyElement, Param))
            Balance.add(Count, Param == Output ? -1 : 1);
      bool HasOutput =
          isData(Output->Ty) && Make.occurrences(Clauses.AnyElement, Output);
      Result.push_back(HasOutput ? P.isZero(Balance) : P.boolean(true));
    }
  return Result;
}

} // namespace catalia::induct
