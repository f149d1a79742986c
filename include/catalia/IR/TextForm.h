//===- TextForm.h - The IR as text ----------------------------------------===//

#ifndef CATALIA_IR_TEXTFORM_H
#define CATALIA_IR_TEXTFORM_H

#include "catalia/IR/Module.h"

namespace catalia {

/// The version that printIR() writes. parseIR() reads it and all before it.
constexpr unsigned TextFormVersion = 1;

void printIR(raw_ostream &OS, const Module &Mod, bool WithLocations = false);

/// Whether \p File starts as IR does. Reads its first command.
bool looksLikeIR(SourceFile &File);

/// Parses and verifies. Each header line starts a module.
Expected<std::vector<Module>> parseIR(Context &Ctx, SourceFile &File);

} // namespace catalia

#endif // CATALIA_IR_TEXTFORM_H
