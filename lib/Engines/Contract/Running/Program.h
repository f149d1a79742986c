//===- Program.h - A theorem as functions, axioms and goals ---------------===//

#ifndef CATALIA_LIB_ENGINES_CONTRACT_RUNNING_PROGRAM_H
#define CATALIA_LIB_ENGINES_CONTRACT_RUNNING_PROGRAM_H

#include "Engines/Shared/Sorting.h"
#include "Units.h"
#include "catalia/Witness/Witness.h"
#include "llvm/ADT/MapVector.h"
#include "llvm/ADT/SetVector.h"

namespace catalia::contract {

inline bool isCall(Term T) { return T.is(Op::Function) || T.is(Op::Predicate); }

inline bool hasCall(Term T) {
  return T.has(Feature::Function) || T.has(Feature::Predicate);
}

/// What \p T selects a field of a field of, or \p T itself.
inline Term stripSelectors(Term T) {
  while (T.is(Op::Selector))
    T = T[0];
  return T;
}

/// An integer as it is, and the length of a sequence.
inline Term measureOf(Context &Ctx, Term Counter) {
  return Counter.sort().isInt() ? Counter : Ctx.make(Op::SeqLength, Counter);
}

/// Formulas that hold together just where \p Formula is false. Its premises
/// come first.
SmallVector<Term> splitDenial(Context &Ctx, Term Formula);

struct Function {
  /// Where axioms leave a case open, the body is the call itself.
  Definition Def;
  /// If axioms define it: their instances from which a call equals the body.
  std::vector<ProofStep> Citations = {};
  bool IsRecursive = false;
  /// The parameters whose fields a recursive call takes, and the numbers and
  /// sequences that it changes.
  SmallVector<unsigned> Descending = {}, Counters = {};
  /// If it is a loop: the parameter that changes, and has the sort of the
  /// result.
  std::optional<unsigned> State = {};
  /// Whether the checker finds an order of its parameters that each call
  /// lowers.
  bool IsStructural = true;
  /// Whether unfolding it brings few new terms.
  bool IsCheap = true;
};

struct Goal {
  SmallVector<Term> Params;
  Term Statement;
  /// What the input has for each parameter: a variable or a declared constant.
  SmallVector<Term> Sources;
  /// If the input is Horn clauses: the one that it stands for.
  unsigned ClauseIndex = 0;
};

/// Reads a theorem, or Horn clauses without a predicate.
class Program {
public:
  explicit Program(const Module &Mod);

  /// Null if \p Name has no definition.
  const Function *find(Symbol Name) const;
  /// The number of constructors in \p Data, by functions that this adds.
  Term sizeOf(Term Data);
  bool isSize(Term T) const {
    return isCall(T) && T.args().size() == 1 &&
           Sizes.lookup(T[0].sort()) == T.symbol();
  }

  const Module &Mod;
  Context &Ctx;
  std::vector<std::unique_ptr<Function>> Functions;
  /// The functions that a proof must define.
  std::vector<Definition> Added;
  /// The assertions that are no goals, each as a lemma.
  std::vector<Lemma> Axioms;
  /// The axioms that no definition stands for, and the symbols in them.
  SmallVector<unsigned> FurtherAxioms;
  DenseSet<Symbol> Constrained;
  std::vector<Goal> Goals;
  /// The existential variables and the declared constants.
  llvm::SetVector<Term> Unknowns;
  /// One application of each function, and of each operator that builds data.
  std::vector<Term> Operations;
  /// The engine adds the terms that it meets.
  mutable Units Measures;
  bool IsTooLarge = false;
  /// Whether every function has a definition, and every axiom is a part of one.
  bool IsClosed = true;
  /// A list of integers and Booleans, for asking Z3 many values at once.
  Sort ValueList;

private:
  bool addCase(const Lemma &Axiom);
  void readGoals(ArrayRef<unsigned> Closed);
  void findOperations();
  Function &addFunction(Definition Def);
  void analyze(size_t First);

  DenseMap<Symbol, Function *> FunctionOf;
  /// The left sides of the unconditional axioms of each function.
  DenseMap<Symbol, SmallVector<Term>> Covered;
  DenseMap<Sort, Symbol> Sizes;
};

} // namespace catalia::contract

#endif // CATALIA_LIB_ENGINES_CONTRACT_RUNNING_PROGRAM_H
