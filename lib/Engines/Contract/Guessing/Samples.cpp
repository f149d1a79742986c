//===- Samples.cpp - The values of terms in a table of tests --------------===//

#include "Samples.h"
#include "Engines/Contract/Limits.h"

using namespace catalia;
using namespace catalia::contract;

std::optional<int64_t> contract::toSmall(Term Value) {
  static const Integer Largest(int64_t(1) << 44);
  if (!Value || abs(Value.value()) > Largest)
    return std::nullopt;
  return static_cast<int64_t>(Value.value());
}

Samples::Samples(Tester &Tests, ArrayRef<Term> Vars)
    : Vars(Vars), Tests(Tests) {
  while (NumRows < limits::NumRows) {
    Assignment Values;
    for (Term Var : Vars)
      Values.push_back(Tests.draw(Var.sort()));
    addRow(Values);
  }
}

void Samples::addRow(ArrayRef<Term> Values) {
  for (auto [Var, Value] : llvm::zip_equal(Vars, Values))
    Columns[Var].push_back(Value);
  ++NumRows;
}

ArrayRef<Term> Samples::columnOf(Term T) {
  std::vector<Term> &Column = Columns[T];
  if (T.isValue())
    Column.resize(NumRows, T);
  if (Column.size() == NumRows)
    return Column;
  SmallVector<ArrayRef<Term>> Operands;
  for (Term Arg : T.args())
    Operands.push_back(columnOf(Arg));
  SmallVector<Term> Args(Operands.size());
  while (Column.size() < NumRows) {
    for (auto [Arg, Operand] : llvm::zip_equal(Args, Operands))
      Arg = Operand[Column.size()];
    Column.push_back(Tests.Run.apply(T, Args));
  }
  return Column;
}

ArrayRef<int64_t> Samples::numbersOf(Term T) {
  std::vector<int64_t> &Column = Numbers[T];
  if (Column.size() < NumRows)
    for (Term Value : columnOf(T).drop_front(Column.size()))
      Column.push_back(toSmall(Value).value_or(NoNumber));
  return Column;
}
