//===- CoqFile.h - The file that --coq writes -----------------------------===//

#ifndef CATALIA_LIB_TOOLS_DRIVER_COQFILE_H
#define CATALIA_LIB_TOOLS_DRIVER_COQFILE_H

#include "SolverFlags.h"

namespace catalia {

class CoqFile {
public:
  /// Adds an answer and rewrites the file, if \p Flags ask for one. If this or
  /// an earlier answer cannot be exported, it warns and leaves no file.
  Error add(const Module &Mod, const Outcome &Witness,
            const SolverFlags &Flags);
  /// What add() does when it cannot.
  void giveUp(const Twine &Why, const SolverFlags &Flags);

private:
  std::vector<std::string> Exports;
  bool HasFailed = false;
};

} // namespace catalia

#endif // CATALIA_LIB_TOOLS_DRIVER_COQFILE_H
