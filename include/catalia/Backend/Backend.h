//===- Backend.h - SMT queries and Horn queries ---------------------------===//

#ifndef CATALIA_BACKEND_BACKEND_H
#define CATALIA_BACKEND_BACKEND_H

#include "catalia/Witness/Oracle.h"

namespace catalia {

/// Solvers that share one Z3 context, which is made at the first use.
OracleFactory makeZ3Oracles(Context &Ctx, unsigned Seed = 0);

std::string getZ3Version();

/// Names and values, as Z3's command line has them: `fp.spacer.global=true`.
using Z3Parameters = std::vector<std::pair<std::string, std::string>>;

/// Whether Catalia can pass this parameter on to Spacer. It cannot pass those
/// that would lose the witness.
bool isSpacerParameter(StringRef Name, StringRef Value);

struct HornOptions {
  /// `fp.spacer.global`: the best first try, though it diverges on some tasks.
  bool GlobalGuidance = true;
  /// The options in the appendix of the paper.
  bool AsInPaper = false;
  unsigned Seed = 0;
  Z3Parameters Parameters = {};
  /// Z3's `rlimit`. Zero means no limit.
  unsigned ResourceLimit = 0;
};

/// Runs Spacer in a process of its own. The clauses must be normal and call no
/// function. The witness is not checked.
Outcome solveHorn(const Module &Mod, const HornOptions &Options,
                  Seconds Budget);

} // namespace catalia

#endif // CATALIA_BACKEND_BACKEND_H
