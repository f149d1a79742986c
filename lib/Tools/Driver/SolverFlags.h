//===- SolverFlags.h - The command line of catalia ------------------------===//

#ifndef CATALIA_LIB_TOOLS_DRIVER_SOLVERFLAGS_H
#define CATALIA_LIB_TOOLS_DRIVER_SOLVERFLAGS_H

#include "catalia/Solver/Solver.h"

namespace catalia {

/// Whose output forms, errors and exit statuses the program has.
enum class Dialect : uint8_t { Catalia, Z3 };

/// What `--dialect` says, or else the name by which the program was called.
Dialect findDialect(ArrayRef<const char *> Argv);

struct SolverFlags {
  Dialect Speaks = Dialect::Catalia;
  std::vector<std::string> Inputs;
  SolverOptions Solver;
  /// Z3's `-t:`, for each query.
  Seconds QueryTimeout = Seconds::max();
  bool PrintsModel = false, PrintsDerivation = false, PrintsStatistics = false;
  bool PrefersPlainModel = false, PrintsPlan = false;
  /// The allowance that `--effort` gives. It goes before Z3's bounds.
  std::optional<Seconds> Effort;
  /// For a unit of `--effort` or `rlimit`: about twice what Spacer takes.
  static constexpr Seconds TimePerUnit{1.5e-6};
  std::string CertificatePath, CoqPath, GraphPath, StatisticsPath, WitnessPath;
  /// What the real z3 gets of the command line: all in its spelling, except the
  /// input and `-T:`.
  std::vector<std::string> Z3Arguments;
  /// The parameters that Catalia has no use for, and has not yet said so.
  std::vector<std::string> IgnoredParameters;

  /// Takes a parameter of Z3's. Returns false if Catalia has no use for it.
  bool setZ3Parameter(StringRef Name, StringRef Value);
  void warnOfIgnoredParameters();
};

/// If \p Argv asks for something other than SMT-LIB that the program z3 does,
/// such as `-dimacs` or `-p`: the arguments for it.
std::optional<std::vector<std::string>>
findOtherModeOfZ3(ArrayRef<const char *> Argv);

/// Takes the arguments in Z3's own spellings, and returns the others.
Expected<std::vector<std::string>> takeZ3Arguments(ArrayRef<const char *> Argv,
                                                   SolverFlags &Flags);

Expected<SolverFlags> parseSolverFlags(ArrayRef<const char *> Argv);

/// Prints a warning on standard error.
void warn(const Twine &Text);

} // namespace catalia

#endif // CATALIA_LIB_TOOLS_DRIVER_SOLVERFLAGS_H
