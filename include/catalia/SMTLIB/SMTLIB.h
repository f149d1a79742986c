//===- SMTLIB.h - Modules from and to SMT-LIB -----------------------------===//

#ifndef CATALIA_SMTLIB_SMTLIB_H
#define CATALIA_SMTLIB_SMTLIB_H

#include "catalia/IR/Module.h"
#include "catalia/Support/Diagnostic.h"
#include <functional>

namespace catalia {

/// Reads an SMT-LIB script or the IR's text form. A script gives one module
/// for each query, and one more if assertions follow the last.
Expected<std::vector<Module>> readModules(Context &Ctx, SourceFile &File);
/// The same, and tells \p Warn of text that is valid and most likely a mistake.
Expected<std::vector<Module>>
readModules(Context &Ctx, SourceFile &File,
            std::function<void(const Diagnostic &)> Warn);

/// Writes a script in the logic HORN that ends with `(check-sat)`.
void writeSMTLIB(raw_ostream &OS, const Module &Mod);

} // namespace catalia

#endif // CATALIA_SMTLIB_SMTLIB_H
