//===- Interpreter.h - Run the recovered functions ------------------------===//

#ifndef CATALIA_LIB_ENGINES_INDUCT_INTERPRETER_H
#define CATALIA_LIB_ENGINES_INDUCT_INTERPRETER_H

#include "Program.h"

namespace catalia::induct {

/// A number, a Boolean, or the place of uniqued data.
using Value = int64_t;
/// The result of a run that overflows, takes too long or leaves a type.
constexpr Value NoValue = INT64_MIN;

/// Computes values, and remembers the result of each call.
class Interpreter {
public:
  explicit Interpreter(const Program &P) : P(P) { clear(); }

  Value evaluate(Expr E, ArrayRef<Expr> Vars, ArrayRef<Value> Values);
  /// The value of the root of \p E for these values of its arguments.
  Value apply(Expr E, ArrayRef<Value> Args);
  Value construct(unsigned Ctor, ArrayRef<Value> Fields);
  /// The constructor and the fields of \p Data.
  std::pair<Symbol, ArrayRef<Value>> takeApart(Value Data) const;

  /// Makes all data invalid.
  void clear();
  bool isFull() const { return Cells.size() > (1 << 23); }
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
  /// The place in `Cells` of a record: tag, result, length and arguments.
  size_t findRecord(Value Tag, ArrayRef<Value> Args);
  size_t findSlot(Value Tag, ArrayRef<Value> Args) const;

  const Program &P;
  std::vector<Value> Cells;
  std::vector<uint32_t> Slots;
  size_t NumRecords = 0;
  uint64_t Work = 0, WorkLimit = 0;
  unsigned Depth = 0;
};

} // namespace catalia::induct

#endif // CATALIA_LIB_ENGINES_INDUCT_INTERPRETER_H
