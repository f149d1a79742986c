//===- WorkerTasks.h - What the solver's workers do -----------------------===//

#ifndef CATALIA_LIB_PORTFOLIO_WORKERTASKS_H
#define CATALIA_LIB_PORTFOLIO_WORKERTASKS_H

#include "catalia/Solver/Solver.h"
#include "catalia/Support/Worker.h"
#include "catalia/Witness/Codec.h"

namespace catalia {

struct Problem {
  const Module &Input;
  /// What the engines get, and the way back from it.
  const Module &Prepared;
  const BackTranslatorChain &Back;
  const Registry &Known;
  const SolverOptions &Options;
};

/// The first byte of a worker's message.
enum class Message : char {
  Log = 'L',
  Status = 'S',
  /// A name, a space and a number.
  Count = 'C',
  /// A search's end: an encoded witness, or the reason why there is none.
  Witness = 'W',
  GaveUp = 'G',
  /// A check's end: the certificate, or else the reason. Only an invalid
  /// witness shows a bug.
  Accepted = 'A',
  Invalid = 'I',
  Unproved = 'U',
};

/// Each \p Copy of a strategy has another seed.
void runSearch(const Problem &Task, const Strategy &Chosen, unsigned Copy,
               const Watermark &Shared, const Channel &Out);

/// Runs in a process in which no engine has run. It uses up to \p Cores.
void runCheck(const Problem &Task, StringRef Witness, unsigned Cores,
              const Watermark &Shared, const Channel &Out);

} // namespace catalia

#endif // CATALIA_LIB_PORTFOLIO_WORKERTASKS_H
