//===- Axioms.h - Read definitions and axioms as functions ----------------===//
// The input's own functions are not guessed: each unfolding cites the axioms
// that it follows from. So it holds in every interpretation, whether or not the
// function terminates. Where the axioms leave a case open, the body calls an
// opaque function, which stands for the same term of the input.
//===----------------------------------------------------------------------===//

#ifndef CATALIA_LIB_ENGINES_INDUCT_RECOVERY_AXIOMS_H
#define CATALIA_LIB_ENGINES_INDUCT_RECOVERY_AXIOMS_H

#include "Recovery.h"
#include "catalia/Support/Graph.h"

namespace catalia::induct {

/// Defines the functions that Horn clauses call, and has the rules call those.
void readDefinitions(const Module &Mod, CandidateModel &Into);

/// A reading with one rule, which holds if the theorem does.
/// \p ForProof has only the functions that the conjecture needs, in the forms
/// that suit the prover.
std::unique_ptr<CandidateModel> readTheorem(const Module &Mod, bool ForProof,
                                            unsigned Seed);

/// A reading that defines each declared symbol, with a rule for each universal
/// assertion. \p OpenCases give the values that no axiom does; any other is the
/// default. Fails unless the functions seem to terminate.
Expected<std::unique_ptr<CandidateModel>>
readInterpretation(const Module &Mod, ArrayRef<Definition> OpenCases,
                   unsigned Seed);

/// Sets of formulas that never hold together if \p Formula is true.
std::vector<SmallVector<Term>> splitIntoClaims(Context &Ctx, Term Formula);

/// Drops the conditions in \p E that earlier ones decide, and writes a test for
/// a constant or for zero as the prover splits on it.
Expr simplifyConditions(ExprPool &P, Expr E);

/// A function as its axioms give it. It calls only opaque functions.
struct Equations {
  /// Over the parameters of its opaque function.
  Expr Body;
  Exprs Justification;
};

/// What one axiom says, if it is no part of a definition or says more.
struct FurtherAxiom {
  Exprs Literals;
  Expr Citation;
  bool IsInDefinition = false;
};

/// An axiom that applies a closure: a value of an opaque sort, which function
/// `Closure` makes of what it captures.
struct Reduction {
  unsigned Closure;
  Expr From, To, Citation;
};

struct AxiomReading {
  /// The groups of functions that call one another, callees first.
  std::vector<Component> findGroups(const ExprPool &P) const;
  void unfoldWithin(ExprPool &P, unsigned Caller, unsigned Callee);

  /// By the position of the opaque function.
  std::map<unsigned, Equations> Functions;
  std::vector<FurtherAxiom> Claims;
  std::vector<Reduction> Reductions;
};

/// Chooses for each function the axioms that define it, and merges them.
/// \p OpenCase gives the rest of an opaque function's body.
AxiomReading chooseEquations(ClauseSet &Clauses,
                             function_ref<Expr(unsigned)> OpenCase);

/// Replaces each call of \p Callee in \p E, innermost first.
Expr replaceCalls(ExprPool &P, Expr E, unsigned Callee,
                  function_ref<Expr(ArrayRef<Expr>)> Replace);

/// These add functions to \p Chosen, and have it and \p Roots call those.
void specializeOnClosures(ClauseSet &Clauses, AxiomReading &Chosen,
                          llvm::MutableArrayRef<Expr> Roots, Steps &Log);
void splitRecords(ClauseSet &Clauses, AxiomReading &Chosen,
                  llvm::MutableArrayRef<Expr> Roots);

} // namespace catalia::induct

#endif // CATALIA_LIB_ENGINES_INDUCT_RECOVERY_AXIOMS_H
