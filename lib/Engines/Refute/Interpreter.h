//===- Interpreter.h - Run the clauses, for other engines -----------------===//

#ifndef CATALIA_LIB_ENGINES_REFUTE_INTERPRETER_H
#define CATALIA_LIB_ENGINES_REFUTE_INTERPRETER_H

#include "catalia/IR/Module.h"
#include "catalia/Witness/Witness.h"

namespace catalia {

/// Answers questions about the least model of normal clauses. It never calls
/// Z3. A unit of work is about one inference; its answers depend on no clock.
class Interpreter {
public:
  enum class Answer : uint8_t { Derivable, Underivable, Undecided };

  /// \p Mod must outlive the interpreter.
  static Expected<Interpreter> create(const Module &Mod, unsigned Seed = 0);
  Interpreter(Interpreter &&) noexcept;
  ~Interpreter();

  /// Whether an atom of values has a derivation that rests on no unspecified
  /// value.
  Answer derives(Term Fact, uint64_t Work = 100'000);

  /// Up to \p Count distinct facts of \p Predicate, small ones first. Their
  /// arguments are those in \p Given, where that has a value and not null. An
  /// integer that nothing prescribes is as near to zero as it can be.
  std::vector<Term> findFacts(Symbol Predicate, size_t Count,
                              ArrayRef<Term> Given = {},
                              uint64_t Work = 100'000);

private:
  struct State;

  explicit Interpreter(std::unique_ptr<State> Owned);

  std::unique_ptr<State> Owned;
};

} // namespace catalia

#endif // CATALIA_LIB_ENGINES_REFUTE_INTERPRETER_H
