//===- Z3Forms.h - Witnesses as the clients of z3 read them ---------------===//

#ifndef CATALIA_TARGET_Z3FORMS_H
#define CATALIA_TARGET_Z3FORMS_H

#include "catalia/Witness/Witness.h"

namespace catalia {

/// The same predicates, in definitions that stand alone: they call none of the
/// model's functions, and use no tester and no extension of a bit-vector.
/// Nothing if a predicate needs a recursive function.
std::optional<std::vector<Definition>> makePlain(const Module &Mod,
                                                 const Model &M);

/// Prints one list of `define-fun`s.
void printPlainModel(raw_ostream &OS, const Module &Mod,
                     ArrayRef<Definition> Predicates);

/// Prints the reply to `get-proof`: a term of `hyper-res` steps.
void printProofTerm(raw_ostream &OS, const Module &Mod, const Derivation &D);

/// Prints the answer to a `query`: the bare term, whose last fact has the
/// values of the query's variables.
void printQueryAnswer(raw_ostream &OS, const Module &Mod, const Derivation &D);

} // namespace catalia

#endif // CATALIA_TARGET_Z3FORMS_H
