//===- Tester.cpp - Try conjectures on random values ----------------------===//

#include "Tester.h"
#include "Match.h"
#include "Sorting.h"

namespace catalia::induct {

struct Tester::Style {
  unsigned below(unsigned Bound) { return Random() % Bound; }

  std::mt19937 &Random;
  unsigned Range;
  bool HasNegatives;
  /// Sorted data is rare by chance, and many conjectures assume it.
  bool Ascends;
  bool HasNumerals;
  Value Last = 0;
};

Value Tester::generate(Type Ty, unsigned Size, Style &How) {
  if (Ty == BoolType)
    return How.below(2);
  if (isNumeric(Ty)) {
    if (Ty == IntType && How.HasNumerals && How.below(2))
      return P.Numerals[How.below(P.Numerals.size())] + (How.below(4) + 1) / 2 -
             1;
    if (How.Ascends)
      return How.Last += How.below(How.Range / 2 + 1);
    Value Number = How.below(How.Range);
    return Ty == IntType && How.HasNegatives ? Number - How.Range / 2 : Number;
  }
  auto Grows = [&](Type Field) {
    return isData(Field) &&
           llvm::is_contained(P.dataType(Ty).Source.datatype().Group,
                              P.dataType(Field).Source);
  };
  SmallVector<unsigned> Choices;
  for (unsigned Ctor : P.dataType(Ty).Ctors)
    if (llvm::any_of(P.Ctors[Ctor].Fields, Grows) == (Size > 0))
      Choices.push_back(Ctor);
  if (Choices.empty() && Size == 0)
    return Machine.evaluate(P.dataType(Ty).Default, {}, {});
  if (Choices.empty())
    llvm::append_range(Choices, P.dataType(Ty).Ctors);
  unsigned Ctor = Choices[How.below(Choices.size())];
  unsigned Growing = llvm::count_if(P.Ctors[Ctor].Fields, Grows);
  unsigned Left = Size - (Size > 0);
  SmallVector<Value> Fields;
  for (Type Field : P.Ctors[Ctor].Fields) {
    unsigned Share = How.below(std::min(Size, 2U) + 2);
    if (Grows(Field)) {
      Share = --Growing == 0 ? Left : How.below(Left + 1);
      Left -= Share;
    } else if (!P.dataType(Ty).IsRecursive) {
      Share = How.below(Size + 2);
    }
    Fields.push_back(generate(Field, Share, How));
  }
  return Machine.construct(Ctor, Fields);
}

const Column &Tester::column(Type Ty, unsigned Index) {
  Column &Values = Columns[{Ty, Index}];
  if (!Values.empty())
    return Values;
  std::mt19937 Random(mixHash(mixHash(Seed + 1, Ty), Index));
  constexpr unsigned Ranges[] = {3, 2, 5, 4, 9};
  constexpr unsigned Sizes[] = {4, 3, 6, 2, 5, 3, 8};
  for (unsigned Test = 0; Test < NumTests; ++Test) {
    Style How{Random, Ranges[Test % std::size(Ranges)], Test % 3 == 1,
              isData(Ty) && Test % 4 == 2,
              Test % 4 == 3 && !P.Numerals.empty()};
    Values.push_back(
        generate(Ty, How.below(Sizes[Test % std::size(Sizes)]), How));
  }
  return Values;
}

void Tester::forget() {
  Machine.clear();
  Columns.clear();
}

SmallVector<const Column *> Tester::columnsOf(ArrayRef<Expr> Vars) {
  if (Machine.isFull())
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

/// Runs without a value are the slow ones, so a test ends after this many.
static constexpr unsigned MaxFailedRuns = 48;

/// Binds the variables of \p Pattern to the fields of \p Data, which is free of
/// them, and lists the tests that make those fields exist.
static void bindFields(Program &P, Expr Pattern, Expr Data, Binding &Fields,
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
static Exprs solvePatterns(Program &P, Exprs Literals) {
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
  for (unsigned Test = 0, Failed = 0; Test < NumTests && Failed < MaxFailedRuns;
       ++Test) {
    SmallVector<Value> Row = rowOf(Table, Test);
    auto *Unmet = llvm::find_if(Ordered, [&](Expr Literal) {
      Value Result = Machine.evaluate(Literal, Vars, Row);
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
      if (Failures < MaxFailedRuns)
        Failures +=
            (Values[Test] = Machine.evaluate(Root, Vars, Row)) == NoValue;
  }
  return Result;
}

std::vector<Tester::Outcomes> Tester::outcomes(ArrayRef<Expr> Literals) {
  std::vector<Outcomes> Result;
  for (const Column &Values : tabulate(Literals, NumTests)) {
    Outcomes &Holds = Result.emplace_back();
    for (auto [Test, Truth] : llvm::enumerate(Values))
      Holds[Test] = Truth == 1;
  }
  return Result;
}

} // namespace catalia::induct
