//===- SymbolicTests.cpp - Run functions on data with unknown leaves ------===//
// A random list is no tour of a graph, but one of the right length may be made
// one. So only the shape of the data is drawn, and its integers and Booleans
// stay variables. The run takes both branches where a condition depends on
// them, and ends in a formula without calls, for an SMT solver. This is bounded
// symbolic execution with merged states, as in Rosette (Torlak and Bodik,
// 2014).
//===----------------------------------------------------------------------===//

#include "Testing.h"

namespace catalia::induct {

namespace {
struct ShapeMaker {
  ExprPool &P;

  Expr number(Sort Wanted, int64_t Number) {
    // Functions recurse on a Peano number, so it is part of the shape.
    return Wanted.isDatatype()
               ? P.number(Number)
               : P.freshVariable(Wanted.isBool() ? BoolType : IntType);
  }
  Expr any(Sort Wanted) {
    return llvm::find_if(
               P.DataTypes,
               [&](const DataType &Data) { return Data.Source == Wanted; })
        ->Default;
  }
  Expr construct(const Constructor &Ctor, ArrayRef<Expr> Fields) {
    for (auto [Index, Own] : llvm::enumerate(P.Ctors))
      if (Own.Source == &Ctor)
        return P.construct(Index, Fields);
    return P.freshVariable(BoolType);
  }
};

class SymbolicRun {
public:
  explicit SymbolicRun(ExprPool &P) : P(P) {}

  Expr run(Expr E, const Binding &Frame) {
    if (E->isVar())
      return Frame.lookup(E);
    if (++Work > limits::MaxSymbolicWork)
      return nullptr;
    Exprs Args;
    for (Expr Arg : E->Args) {
      if (!Args.emplace_back(run(Arg, Frame)))
        return nullptr;
      if (E->is(Kind::Ite) && Args[0]->is(Kind::Bool))
        return run(E->Args[Args[0]->Data ? 1 : 2], Frame);
    }
    return E->is(Kind::Is) || E->is(Kind::Field) ? inspect(E, Args[0])
           : E->is(Kind::Call)                   ? call(P.rebuild(E, Args))
                                                 : P.rebuild(E, Args);
  }

private:
  /// Applies \p Part, a tester or a field, in each branch of \p Data.
  Expr inspect(Expr Part, Expr Data) {
    if (++Work > limits::MaxSymbolicWork)
      return nullptr;
    if (Data->is(Kind::Ite)) {
      Expr Then = inspect(Part, Data->Args[1]),
           Else = inspect(Part, Data->Args[2]);
      return Then && Else ? P.ite(Data->Args[0], Then, Else) : nullptr;
    }
    // A field of another constructor lies in a branch that is not taken.
    Expr Result = P.rebuild(Part, Data);
    return Result->is(Kind::Field) ? P.defaultOf(Result->Ty) : Result;
  }

  Expr call(Expr Call) {
    const Function &F = P.Functions[Call->Data];
    if (F.IsOpaque)
      return Call;
    if (Expr Known = Results.lookup(Call))
      return Known;
    if (Depth == limits::MaxCallDepth)
      return nullptr;
    ++Depth;
    Expr Result = run(F.Body, Binding(F.Params, Call->Args));
    --Depth;
    return Results[Call] = Result;
  }

  ExprPool &P;
  DenseMap<Expr, Expr> Results;
  unsigned Work = 0, Depth = 0;
};
} // namespace

Expr drawShape(ExprPool &P, RandomValues &Style, Type Ty, unsigned Size) {
  ShapeMaker Make{P};
  return isData(Ty)      ? Style.draw(P.dataType(Ty).Source, Size, Make)
         : Ty == NatType ? P.number(Style.below(Size + 1))
                         : P.freshVariable(Ty);
}

Expr runSymbolically(ExprPool &P, Expr E, const Binding &Shapes) {
  return SymbolicRun(P).run(E, Shapes);
}

} // namespace catalia::induct
