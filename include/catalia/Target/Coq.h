//===- Coq.h - A verdict and its proof as a file for Coq ------------------===//

#ifndef CATALIA_TARGET_COQ_H
#define CATALIA_TARGET_COQ_H

#include "catalia/Witness/Oracle.h"

namespace catalia {

/// States \p Mod in Coq, and proves the verdict of \p Witness. Fails with the
/// reason if it cannot. It recurses over terms, so it belongs in a worker.
Expected<std::string> exportToCoq(const Module &Mod, const Outcome &Witness,
                                  const OracleFactory &MakeOracle);

/// The file that holds \p Exports. Of several, each is a module `query'N`.
std::string joinCoqExports(ArrayRef<std::string> Exports);

} // namespace catalia

#endif // CATALIA_TARGET_COQ_H
