//===- SolverProcess.h - One query to the catalia program -----------------===//

#ifndef CATALIA_LIB_TOOLS_ADAPTER_SOLVERPROCESS_H
#define CATALIA_LIB_TOOLS_ADAPTER_SOLVERPROCESS_H

#include "catalia/Witness/Witness.h"

namespace catalia {

struct SolverReply {
  Verdict Found = Verdict::Unknown;
  std::string Witness, Reason, Diagnostics;
  std::vector<std::pair<std::string, double>> Statistics;
};

class SolverProcess {
public:
  /// \p Configured is where the program was when the host was built.
  explicit SolverProcess(std::string Configured)
      : Configured(std::move(Configured)) {}

  Error setParameter(StringRef Name, StringRef Value);
  /// One line for each kind of parameter.
  static std::string describe();

  /// \p Assertions is a script without `check-sat`.
  Expected<SolverReply> solve(StringRef Assertions,
                              function_ref<bool()> IsInterrupted) const;

private:
  Expected<std::string> findExecutable() const;

  std::string Configured, Chosen;
  /// By the text before the `=`.
  std::map<std::string, std::string> Arguments;
};

} // namespace catalia

#endif // CATALIA_LIB_TOOLS_ADAPTER_SOLVERPROCESS_H
