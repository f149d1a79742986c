//===- PassSupport.h - What the built-in passes share ---------------------===//

#ifndef CATALIA_LIB_TRANSFORMS_PASSSUPPORT_H
#define CATALIA_LIB_TRANSFORMS_PASSSUPPORT_H

#include "catalia/Pass/ModuleRewriter.h"
#include "catalia/Pass/Registry.h"
#include "catalia/Support/Diagnostic.h"

namespace catalia {

#define CATALIA_PASS(Name) void register##Name(Registry &Known);
#include "Passes.def"

/// Rewrites the subterms of \p C that have the feature \p Wanted, bottom-up. A
/// term that mentions the variable of an inner quantifier is only rebuilt, as
/// a new variable of the clause could not stand for it.
void rewriteClosedTerms(Context &Ctx, Clause &C, Feature Wanted,
                        RewriteRule Rule);

/// The equations between data that \p C needs to be false, at least sometimes.
DenseSet<Term> findNegatedEquations(const Clause &C);

/// Replaces \p Old by a predicate with other arguments. \p Args gives them for
/// the parameters \p Params of the old one.
Symbol replacePredicate(ModuleRewriter &Rewriter, Symbol Old,
                        ArrayRef<Term> Params, ArrayRef<Term> Args);

} // namespace catalia

#endif // CATALIA_LIB_TRANSFORMS_PASSSUPPORT_H
