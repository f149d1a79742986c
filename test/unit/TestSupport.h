//===- TestSupport.h - What the unit tests share --------------------------===//

#ifndef CATALIA_TEST_UNIT_TESTSUPPORT_H
#define CATALIA_TEST_UNIT_TESTSUPPORT_H

#include "catalia/SMTLIB/SMTLIB.h"
#include "catalia/Solver/Solver.h"
#include <gtest/gtest.h>

namespace catalia {

/// The module of a script that must be free of errors.
inline Module readModule(Context &Ctx, StringRef Script) {
  Expected<std::vector<Module>> Modules = readModules(
      Ctx, Ctx.adopt(std::make_unique<SourceFile>("<test>", Script.str())));
  if (Modules)
    return Modules->front();
  ADD_FAILURE() << llvm::toString(Modules.takeError());
  return Module(Ctx);
}

} // namespace catalia

#endif // CATALIA_TEST_UNIT_TESTSUPPORT_H
