//===- Testing.h - Try claims on random values ----------------------------===//
// A test costs microseconds and a failed proof far more, so every guess of the
// engine is tested first, as in QuickCheck (Claessen and Hughes, ICFP 2000).
//   - Values that satisfy a set of literals really do, so the claim is false. A
//     claim that passes may still be false.
//   - The values depend on the seed alone.
//   - Every run ends. One that takes too long has NoValue, which is not true.
//===----------------------------------------------------------------------===//

#ifndef CATALIA_LIB_ENGINES_INDUCT_TESTING_TESTING_H
#define CATALIA_LIB_ENGINES_INDUCT_TESTING_TESTING_H

#include "Engines/Induct/Core/Match.h"
#include "Engines/Induct/Limits.h"
#include "Engines/Shared/RandomValues.h"
#include <bitset>
#include <map>

namespace catalia::induct {

/// A number, a Boolean, or the place of uniqued data.
using Value = int64_t;
/// The result of a run that overflows, takes too long or leaves a type.
constexpr Value NoValue = INT64_MIN;

/// Computes values, and remembers the result of each call.
class ExprEvaluator {
public:
  explicit ExprEvaluator(const ExprPool &P) : P(P) { clear(); }

  Value evaluate(Expr E, ArrayRef<Expr> Vars, ArrayRef<Value> Values);
  /// The value of the root of \p E for these values of its arguments.
  Value apply(Expr E, ArrayRef<Value> Args);
  Value construct(unsigned Ctor, ArrayRef<Value> Fields);
  /// The constructor and the fields of \p Data.
  std::pair<Symbol, ArrayRef<Value>> takeApart(Value Data) const;

  /// A value of \p Ty that \p Hash determines.
  Value invent(Type Ty, uint64_t Hash, unsigned Depth = 0);
  /// Forgets the results of calls, and keeps the data.
  void forgetCalls();
  /// Visits the calls of opaque functions whose results are remembered.
  void visitOpaqueCalls(
      function_ref<void(const Function &, ArrayRef<Value>, Value)> Visit) const;
  /// Makes all data invalid.
  void clear();
  bool isFull() const { return Cells.size() > limits::MaxEvaluatorCells; }
  /// The number of calls so far, as a measure of time.
  uint64_t work() const { return Work; }

private:
  struct Frame {
    ArrayRef<Expr> Vars;
    ArrayRef<Value> Values;
  };

  Value run(Expr E, const Frame &Env);
  Value compute(Expr E, ArrayRef<Value> Args);
  Value call(unsigned Callee, ArrayRef<Value> Args);
  Value callOpaque(const Function &F, unsigned Callee, ArrayRef<Value> Args);
  /// The place in `Cells` of a record: tag, result, length and arguments.
  size_t findRecord(Value Tag, ArrayRef<Value> Args);
  size_t findSlot(Value Tag, ArrayRef<Value> Args) const;

  const ExprPool &P;
  std::vector<Value> Cells;
  std::vector<uint32_t> Slots;
  size_t NumRecords = 0;
  uint64_t Work = 0, WorkLimit = 0;
  unsigned Depth = 0;
};

/// A random value of \p Ty with about \p Size constructors.
Value drawValue(const ExprPool &P, ExprEvaluator &Eval, RandomValues &Style,
                Type Ty, unsigned Size);

/// The same as an expression, with new variables for its integers and Booleans.
Expr drawShape(ExprPool &P, RandomValues &Style, Type Ty, unsigned Size);
/// What \p E is if its variables have these shapes, with no calls but opaque
/// ones. Null if the run takes too long.
Expr runSymbolically(ExprPool &P, Expr E, const Binding &Shapes);

using Column = std::vector<Value>;

/// Holds a table of random values: a column for each variable, a row for each
/// test. The rows differ in how large, how varied and how ordered they are.
class Tester {
public:
  using Outcomes = std::bitset<limits::NumTests>;

  Tester(ExprPool &P, unsigned Seed) : P(P), Eval(P), Seed(Seed) {}

  /// Whether some test makes all of \p Literals true.
  bool satisfies(ArrayRef<Expr> Literals) {
    return search(Literals, [](auto, auto) { return true; });
  }
  /// Offers \p Accept the variables and values of each such test, until it
  /// returns true. Returns whether it has.
  bool search(ArrayRef<Expr> Literals,
              function_ref<bool(ArrayRef<Expr>, ArrayRef<Value>)> Accept);
  /// For each literal, the tests that make it true.
  std::vector<Outcomes> outcomes(ArrayRef<Expr> Literals);
  /// The values of each expression in the first \p Count tests. Data in them is
  /// valid until the next use of the tester.
  std::vector<Column> tabulate(ArrayRef<Expr> Roots, unsigned Count);
  /// The values of the variable that is number \p Index of its type.
  const Column &column(Type Ty, unsigned Index);

  /// Must follow each change to the body of a function.
  void forget();
  ExprEvaluator &evaluator() { return Eval; }

private:
  SmallVector<const Column *> columnsOf(ArrayRef<Expr> Vars);

  ExprPool &P;
  ExprEvaluator Eval;
  unsigned Seed;
  std::map<std::pair<Type, unsigned>, Column> Columns;
};

/// Small integer coefficients that combine \p Basis to \p Target, if there are
/// any. Earlier columns are preferred.
std::optional<SmallVector<int64_t>> fitLinear(ArrayRef<const Column *> Basis,
                                              const Column &Target);

/// A polynomial in \p Vars that agrees with \p Target in the tests, or null.
Expr fitPolynomial(ExprPool &P, Tester &Tests, Expr Target,
                   ArrayRef<Expr> Vars);

} // namespace catalia::induct

#endif // CATALIA_LIB_ENGINES_INDUCT_TESTING_TESTING_H
