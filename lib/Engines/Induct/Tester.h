//===- Tester.h - Try conjectures on random values ------------------------===//

#ifndef CATALIA_LIB_ENGINES_INDUCT_TESTER_H
#define CATALIA_LIB_ENGINES_INDUCT_TESTER_H

#include "Interpreter.h"
#include <bitset>
#include <random>

namespace catalia::induct {

using Column = std::vector<Value>;

/// Holds a table of random values: a column for each variable, a row for each
/// test. The rows differ in how large, how varied and how ordered they are.
class Tester {
public:
  static constexpr unsigned NumTests = 384;
  using Outcomes = std::bitset<NumTests>;

  Tester(Program &P, unsigned Seed) : P(P), Machine(P), Seed(Seed) {}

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
  Interpreter &machine() { return Machine; }

private:
  struct Style;
  Value generate(Type Ty, unsigned Size, Style &How);
  SmallVector<const Column *> columnsOf(ArrayRef<Expr> Vars);

  Program &P;
  Interpreter Machine;
  unsigned Seed;
  std::map<std::pair<Type, unsigned>, Column> Columns;
};

/// Small integer coefficients that combine \p Basis to \p Target, if there are
/// any. Earlier columns are preferred.
std::optional<SmallVector<int64_t>> fitLinear(ArrayRef<const Column *> Basis,
                                              const Column &Target);

} // namespace catalia::induct

#endif // CATALIA_LIB_ENGINES_INDUCT_TESTER_H
