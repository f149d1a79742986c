//===- Show.h - Expressions as text ---------------------------------------===//

#ifndef CATALIA_LIB_ENGINES_INDUCT_SHOW_H
#define CATALIA_LIB_ENGINES_INDUCT_SHOW_H

#include "Program.h"

namespace catalia::induct {

/// The claim that \p Literals do not all hold, as an implication.
std::string showClaim(Program &P, ArrayRef<Expr> Literals);
std::string showDefinition(Program &P, StringRef Name, ArrayRef<Expr> Params,
                           ArrayRef<Expr> Conjuncts);

} // namespace catalia::induct

#endif // CATALIA_LIB_ENGINES_INDUCT_SHOW_H
