//===- SMTLIB.h - Modules from and to SMT-LIB -----------------------------===//

#ifndef CATALIA_SMTLIB_SMTLIB_H
#define CATALIA_SMTLIB_SMTLIB_H

#include "catalia/IR/Module.h"

namespace catalia {

/// Reads an SMT-LIB script or the IR's text form. A script gives one module
/// for each query, and one more if assertions follow the last.
Expected<std::vector<Module>> readModules(Context &Ctx, SourceFile &File);

/// Writes a script in the logic HORN that ends with `(check-sat)`.
void writeSMTLIB(raw_ostream &OS, const Module &Mod);

} // namespace catalia

#endif // CATALIA_SMTLIB_SMTLIB_H
