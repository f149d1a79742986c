//===- Refinement.h - Counterexample-guided synthesis ---------------------===//
// The algorithm of Katsura, Kobayashi, Sakayori and Sato, "Automated
// Catamorphism Synthesis for Solving Constrained Horn Clauses over Algebraic
// Data Types" (2025). Each spurious counterexample constrains the coefficients
// of a template, such as `cons(x, l) => a*x + b*l + c`, and a solution is tried
// next. It is the baseline for the rest of the engine, so it gets no
// improvements. The paper runs three back ends side by side. Here several
// settings of Spacer take turns, and a round that none of them decides is put
// aside, to be taken up again with more effort.
//===----------------------------------------------------------------------===//

#ifndef CATALIA_LIB_ENGINES_CATA_PAPER_REFINEMENT_H
#define CATALIA_LIB_ENGINES_CATA_PAPER_REFINEMENT_H

#include "catalia/Engines/Engine.h"

namespace catalia::cata {

/// Procedures 1 and 2 of the paper, with its sequence of templates.
Outcome solveAsInPaper(const Module &Input, Search &S);

} // namespace catalia::cata

#endif // CATALIA_LIB_ENGINES_CATA_PAPER_REFINEMENT_H
