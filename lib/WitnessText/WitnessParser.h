//===- WitnessParser.h - The two halves of reading a witness --------------===//

#ifndef CATALIA_LIB_WITNESSTEXT_WITNESSPARSER_H
#define CATALIA_LIB_WITNESSTEXT_WITNESSPARSER_H

#include "catalia/Syntax/TermParser.h"
#include "catalia/Witness/Witness.h"

namespace catalia {

/// \p Items are the definitions, and then the lemmas and proofs of clauses.
Expected<Model> parseModel(const Module &Mod, Scope &Names,
                           ArrayRef<SExpr> Items);

/// The same for the items of `(proof ...)`.
Expected<Model> parseTheoremProof(const Module &Mod, Scope &Names,
                                  ArrayRef<SExpr> Items);
/// \p E is `(derivation ...)`.
Expected<Derivation> parseDerivation(const Module &Mod, Scope &Names,
                                     const SExpr &E);

/// The position of the clause that \p E numbers from 1.
Expected<unsigned> parseClauseNumber(const Module &Mod, const SExpr &E);

} // namespace catalia

#endif // CATALIA_LIB_WITNESSTEXT_WITNESSPARSER_H
