//===- Tester.cpp - Search a table of random values -----------------------===//
// The nth variable of a type always gets the same column, so `rev(x)` is run
// once for all claims that have it. Each row has a style of its own: few or
// many different numbers, negative ones, sorted data, the input's numerals.
//===----------------------------------------------------------------------===//

#include "Engines/Shared/RandomValues.h"
#include "Testing.h"

namespace catalia::induct {

namespace {
/// Represents random values as the evaluator does.
struct ValueMaker {
  const ExprPool &P;
  ExprEvaluator &Eval;
  RandomValues &Style;

  Value number(Sort, int64_t Number) { return Number; }
  Value any(Sort Wanted) {
    auto Data = llvm::find_if(
        P.DataTypes, [&](const DataType &D) { return D.Source == Wanted; });
    return Data->Ctors.empty() ? Style.below(Style.Range)
                               : Eval.evaluate(Data->Default, {}, {});
  }
  Value construct(const Constructor &Ctor, ArrayRef<Value> Fields) {
    for (auto [Index, Own] : llvm::enumerate(P.Ctors))
      if (Own.Source == &Ctor)
        return Eval.construct(Index, Fields);
    return Ctor.Make.constructorIndex(); // Two constants count as Booleans.
  }
};
} // namespace

Value drawValue(const ExprPool &P, ExprEvaluator &Eval, RandomValues &Style,
                Type Ty, unsigned Size) {
  ValueMaker Make{P, Eval, Style};
  return isData(Ty)       ? Style.draw(P.dataType(Ty).Source, Size, Make)
         : Ty == BoolType ? Style.below(2)
                          : Style.drawNumber(Ty == NatType);
}

const Column &Tester::column(Type Ty, unsigned Index) {
  Column &Values = Columns[{Ty, Index}];
  if (!Values.empty())
    return Values;
  std::mt19937 Random(mixHash(mixHash(Seed + 1, Ty), Index));
  // The periods 3, 4, 5 and 7 are coprime, so no two rows share a style.
  constexpr unsigned Ranges[] = {3, 2, 5, 4, 9};
  constexpr unsigned Sizes[] = {4, 3, 6, 2, 5, 3, 8};
  for (unsigned Test = 0; Test < limits::NumTests; ++Test) {
    RandomValues Style{Random, Ranges[Test % std::size(Ranges)], Test % 3 == 1,
                       isData(Ty) && Test % 4 == 2};
    if (Test % 4 == 3)
      Style.Numerals = P.Numerals;
    unsigned Size = Style.below(Sizes[Test % std::size(Sizes)]);
    Values.push_back(drawValue(P, Eval, Style, Ty, Size));
  }
  return Values;
}

void Tester::forget() {
  Eval.clear();
  Columns.clear();
}

SmallVector<const Column *> Tester::columnsOf(ArrayRef<Expr> Vars) {
  if (Eval.isFull())
    forget();
  llvm::SmallDenseMap<Type, unsigned> Used;
  SmallVector<const Column *> Result;
  for (Expr Var : Vars)
    Result.push_back(&column(Var->Ty, Used[Var->Ty]++));
  return Result;
}

static SmallVector<Value> rowOf(ArrayRef<const Column *> Table, unsigned Test) {
  SmallVector<Value> Row;
  for (const Column *Values : Table)
    Row.push_back((*Values)[Test]);
  return Row;
}

/// Binds the variables of \p Pattern to the fields of \p Data, which is free of
/// them, and lists the tests that make those fields exist.
static void bindFields(ExprPool &P, Expr Pattern, Expr Data, Binding &Fields,
                       Exprs &Guards) {
  if (Pattern->isVar() && !Fields.lookup(Pattern) && !occursIn(Pattern, Data))
    Fields.bind(Pattern, Data);
  if (!Pattern->is(Kind::Ctor))
    return;
  Guards.push_back(P.is(Pattern->Data, Data));
  for (auto [Position, Part] : llvm::enumerate(Pattern->Args))
    bindFields(P, Part, P.field(Pattern->Data, Position, Data), Fields, Guards);
}

/// Random values seldom meet `f(x) = cons(y, z)`, so this computes `y` and `z`.
static Exprs solvePatterns(ExprPool &P, Exprs Literals) {
  for (size_t Index : llvm::seq(Literals.size()))
    for (unsigned Side : {0, 1}) {
      Expr Equation = Literals[Index];
      if (!Equation->is(Kind::Eq) || !Equation->Args[Side]->is(Kind::Ctor) ||
          Equation->Args[Side]->Args.empty())
        continue;
      Binding Fields;
      Exprs Guards;
      bindFields(P, Equation->Args[Side], Equation->Args[1 - Side], Fields,
                 Guards);
      for (Expr &Literal : Literals)
        if (Expr Solved = Fields.apply(P, Literal); Solved != Literal)
          Literal = P.both(P.all(Guards), Solved);
      break;
    }
  return Literals;
}

bool Tester::search(
    ArrayRef<Expr> Literals,
    function_ref<bool(ArrayRef<Expr>, ArrayRef<Value>)> Accept) {
  Exprs Ordered = solvePatterns(P, Exprs(Literals)),
        Vars = variablesOf(Ordered);
  sortStably(Ordered, [](Expr A, Expr B) { return A->HasCall < B->HasCall; });
  SmallVector<const Column *> Table = columnsOf(Vars);
  for (unsigned Test = 0, Failed = 0;
       Test < limits::NumTests && Failed < limits::MaxFailedRuns; ++Test) {
    SmallVector<Value> Row = rowOf(Table, Test);
    auto *Unmet = llvm::find_if(Ordered, [&](Expr Literal) {
      Value Result = Eval.evaluate(Literal, Vars, Row);
      Failed += Result == NoValue;
      return Result != 1;
    });
    // What failed once is likely to fail again.
    if (Unmet != Ordered.end())
      std::rotate(Ordered.begin(), Unmet, Unmet + 1);
    else if (Accept(Vars, Row))
      return true;
  }
  return false;
}

std::vector<Column> Tester::tabulate(ArrayRef<Expr> Roots, unsigned Count) {
  Exprs Vars = variablesOf(Roots);
  SmallVector<const Column *> Table = columnsOf(Vars);
  std::vector<Column> Result(Roots.size(), Column(Count, NoValue));
  SmallVector<unsigned> Failed(Roots.size());
  for (unsigned Test = 0; Test < Count; ++Test) {
    SmallVector<Value> Row = rowOf(Table, Test);
    for (auto [Root, Values, Failures] : llvm::zip_equal(Roots, Result, Failed))
      if (Failures < limits::MaxFailedRuns)
        Failures += (Values[Test] = Eval.evaluate(Root, Vars, Row)) == NoValue;
  }
  return Result;
}

std::vector<Tester::Outcomes> Tester::outcomes(ArrayRef<Expr> Literals) {
  std::vector<Outcomes> Result;
  for (const Column &Values : tabulate(Literals, limits::NumTests)) {
    Outcomes &Holds = Result.emplace_back();
    for (auto [Test, Truth] : llvm::enumerate(Values))
      Holds[Test] = Truth == 1;
  }
  return Result;
}

} // namespace catalia::induct
