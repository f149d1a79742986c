//===- WitnessText.h - Witnesses in and out of text -----------------------===//

#ifndef CATALIA_WITNESSTEXT_WITNESSTEXT_H
#define CATALIA_WITNESSTEXT_WITNESSTEXT_H

#include "catalia/Syntax/Scope.h"
#include "catalia/Witness/Checker.h"

namespace catalia {

/// Simplifies the definitions, orders them as \p Mod declares its predicates,
/// and drops what they do not need.
void tidyModel(const Module &Mod, Model &M);

/// Prints one list of definitions, with clamped folds. The proof follows them
/// in comments that start with `;!`.
void printModel(raw_ostream &OS, const Module &Mod, const Model &M);
void printDerivation(raw_ostream &OS, const Module &Mod, const Derivation &D);
/// Draws a derivation for Graphviz.
void printDerivationGraph(raw_ostream &OS, const Module &Mod,
                          const Derivation &D);

/// What printDerivation() prints for the proof of a theorem.
void printTheoremProof(raw_ostream &OS, const Module &Mod, const Model &Proof);

/// Reads a model or a derivation. \p Names is the scope that declared \p Mod.
/// A verdict may precede the witness; that of Z3's `query` is the opposite one.
Expected<Outcome> parseWitness(const Module &Mod, Scope Names, SourceFile &File,
                               bool AnswersQuery = false);

} // namespace catalia

#endif // CATALIA_WITNESSTEXT_WITNESSTEXT_H
