//===- Interpreter.h - Run the program on values --------------------------===//

#ifndef CATALIA_LIB_ENGINES_CONTRACT_RUNNING_INTERPRETER_H
#define CATALIA_LIB_ENGINES_CONTRACT_RUNNING_INTERPRETER_H

#include "Program.h"

namespace catalia::contract {

/// A term that is laid out to be run many times.
class Code {
public:
  Code(ArrayRef<Term> Params, ArrayRef<Term> Roots);

private:
  friend class Interpreter;
  struct Node {
    Term Source;
    SmallVector<unsigned, 4> Args;
  };
  /// The parameters come first.
  std::vector<Node> Nodes;
  SmallVector<unsigned> Results;
};

/// Unlike the checker's evaluator, it runs only the branches that are taken,
/// and remembers each call. A null term stands for a value that is unspecified,
/// that a quantifier decides, or that takes too long.
class Interpreter {
public:
  explicit Interpreter(const Program &Prog) : Prog(Prog), Ctx(Prog.Ctx) {}

  /// The values of the roots of \p Compiled.
  SmallVector<Term> run(const Code &Compiled, ArrayRef<Term> Args);
  /// The operator or function of \p T on these values, of which any may be
  /// null.
  Term apply(Term T, ArrayRef<Term> Args);

private:
  struct Slot {
    Term Value;
    bool IsKnown = false;
  };

  Term evaluate(const Code &Compiled, unsigned Index, size_t Frame);
  size_t enter(const Code &Compiled, ArrayRef<Term> Args);
  Term compute(Term T, ArrayRef<Term> Args);
  Term call(Symbol Name, ArrayRef<Term> Args);

  const Program &Prog;
  Context &Ctx;
  DenseMap<Symbol, std::unique_ptr<Code>> Bodies;
  TermMap Results;
  std::vector<Slot> Stack;
  unsigned Fuel = 0, Depth = 0;
};

} // namespace catalia::contract

#endif // CATALIA_LIB_ENGINES_CONTRACT_RUNNING_INTERPRETER_H
