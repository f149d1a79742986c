//===- Routing.h - Which queries concern Catalia's engines ----------------===//

#ifndef CATALIA_LIB_TOOLS_STANDIN_ROUTING_H
#define CATALIA_LIB_TOOLS_STANDIN_ROUTING_H

#include "Tools/Driver/Transcript.h"
#include "catalia/Pass/Registry.h"

namespace catalia {

/// Whether \p Command shows that the script is meant as Horn clauses, or is in
/// the TIP dialect, whose conjectures z3 would skip. Rules are left to z3 where
/// the script \p ChoosesDatalog as its engine.
bool claimsScript(const RawCommand &Command, bool ChoosesDatalog);

/// Whether each assertion of \p Mod is a Horn clause, or a conjunction of such.
bool hasOnlyHornClauses(Module Mod, const Registry &Known);

/// Whether a script that does not say so is a system of Horn clauses.
bool looksLikeHorn(const Module &Mod, const Registry &Known);

/// Whether \p Mod speaks of a recursive datatype, or of a function that is
/// defined through itself, by a definition or by axioms.
bool isAboutRecursion(const Module &Mod);

} // namespace catalia

#endif // CATALIA_LIB_TOOLS_STANDIN_ROUTING_H
