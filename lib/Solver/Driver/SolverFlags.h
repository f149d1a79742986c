//===- SolverFlags.h - The command line of catalia ------------------------===//

#ifndef CATALIA_LIB_SOLVER_DRIVER_SOLVERFLAGS_H
#define CATALIA_LIB_SOLVER_DRIVER_SOLVERFLAGS_H

#include "catalia/Solver/Solver.h"

namespace catalia {

struct SolverFlags {
  std::vector<std::string> Inputs;
  SolverOptions Solver;
  /// Z3's `-t:`, for each query.
  Seconds QueryTimeout = Seconds::max();
  bool PrintsModel = false, PrintsDerivation = false, PrintsStatistics = false;
  std::string CertificatePath, GraphPath, StatisticsPath, WitnessPath;

  /// Takes a parameter of Z3's, or warns that it is ignored.
  void setZ3Parameter(StringRef Name, StringRef Value);
};

/// Takes the arguments in Z3's own spellings, and returns the others.
Expected<std::vector<std::string>> takeZ3Arguments(ArrayRef<const char *> Argv,
                                                   SolverFlags &Flags);

Expected<SolverFlags> parseSolverFlags(ArrayRef<const char *> Argv);

/// Prints a warning on standard error.
void warn(const Twine &Text);

} // namespace catalia

#endif // CATALIA_LIB_SOLVER_DRIVER_SOLVERFLAGS_H
