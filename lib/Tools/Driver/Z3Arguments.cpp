//===- Z3Arguments.cpp - The flags and parameters of z3 -------------------===//

#include "SolverFlags.h"
#include "llvm/Support/CommandLine.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Path.h"

using namespace catalia;
namespace cl = llvm::cl;

Dialect catalia::findDialect(ArrayRef<const char *> Argv) {
  StringRef Name = llvm::sys::path::filename(Argv[0]);
  for (size_t I = 1; I < Argv.size() && StringRef(Argv[I]) != "--"; ++I) {
    StringRef Arg = Argv[I];
    auto [Flag, Value] = Arg.ltrim('-').split('=');
    if (Arg.starts_with("-") && Flag == "dialect")
      Name = Arg.contains('=') || I + 1 == Argv.size() ? Value : Argv[++I];
  }
  return Name == "z3" ? Dialect::Z3 : Dialect::Catalia;
}

/// The allowance that all strategies get from Z3's bounds on effort. One of
/// them goes on until Spacer has reached the bound itself.
static Seconds findAllowance(const SearchOptions &Search) {
  constexpr Seconds PerLevel(0.1), Least(1);
  Seconds Allowance = Seconds::max();
  for (const auto &[Name, Value] : Search.Parameters)
    if (Name == "fp.spacer.max_level")
      Allowance = PerLevel * std::stod(Value);
  if (Search.ResourceLimit != 0)
    Allowance =
        std::min(Allowance, SolverFlags::TimePerUnit * Search.ResourceLimit);
  return std::max(Allowance, Least);
}

bool SolverFlags::setZ3Parameter(StringRef Name, StringRef Value) {
  uint32_t Number = 0;
  bool IsNumber = !Value.getAsInteger(10, Number);
  std::string Full = Name.starts_with("fixedpoint.")
                         ? "fp." + Name.split('.').second.str()
                         : Name.str();
  if (IsNumber && (Full == "timeout" || Full == "fp.timeout"))
    QueryTimeout = Number == 0 ? Seconds::max() : Seconds(Number / 1000.0);
  else if (IsNumber && (Name.ends_with("random_seed") || Name == "random-seed"))
    Solver.Search.Seed = Number;
  else if (IsNumber &&
           (Name == "rlimit" || Name == "reproducible-resource-limit"))
    Solver.Search.ResourceLimit = Number;
  else if (IsNumber && Name == "memory_max_size")
    Solver.MemoryLimitBytes = uint64_t(Number) << 20;
  else if (Name == "dump_models" || Name == "dump-models")
    PrintsModel = Value == "true";
  else if (Full == "fp.print_certificate" || Full == "fp.print_answer")
    PrintsModel = PrintsDerivation = Value == "true";
  else if (isSpacerParameter(Full, Value))
    Solver.Search.Parameters.emplace_back(Full, Value);
  // Witnesses are always kept and checked, and Spacer is always the back end.
  else if (!(Full == "fp.engine" && Value == "spacer") &&
           !(StringRef(Full).starts_with("fp.xform.") && Value == "false") &&
           !Name.starts_with("produce-") &&
           !llvm::is_contained(
               {"model", "proof", "model_validate", "fp.validate"}, Full))
    return false;
  Solver.Allowance = Effort.value_or(findAllowance(Solver.Search));
  return true;
}

void SolverFlags::warnOfIgnoredParameters() {
  for (const std::string &Name : std::exchange(IgnoredParameters, {}))
    warn("ignoring the parameter " + quoted(Name));
}

/// z3 takes each flag with one dash or with two.
static StringRef withOneDash(StringRef Arg) {
  return Arg.starts_with("--") ? Arg.drop_front() : Arg;
}

std::optional<std::vector<std::string>>
catalia::findOtherModeOfZ3(ArrayRef<const char *> Argv) {
  static constexpr StringRef Modes[] = {
      "-dl",   "-dimacs", "-wcnf",    "-opb",         "-pbo",   "-lp", "-log",
      "-tptp", "-h",      "-?",       "-help",        "-p",     "-pd", "-pm",
      "-pmmd", "-pp",     "-tactics", "-simplifiers", "-probes"};
  static constexpr StringRef Extensions[] = {
      ".datalog", ".dl", ".dimacs", ".cnf", ".wcnf", ".opb", ".lp",
      ".log",     ".p",  ".tptp",   ".fof", ".tff",  ".thf", ".drat"};
  std::vector<std::string> Arguments;
  bool IsOther = false;
  bool NamesOtherFile = false;
  bool SaysSMTLIB = false;
  for (size_t I = 1; I < Argv.size(); ++I) {
    StringRef Flag = withOneDash(Argv[I]);
    if (Flag.split('=').first == "-dialect") {
      I += Flag.contains('=') ? 0 : 1;
      continue;
    }
    Arguments.emplace_back(Argv[I]);
    IsOther |= llvm::is_contained(Modes, Flag.split(':').first);
    SaysSMTLIB |= Flag == "-smt2";
    NamesOtherFile |=
        (Flag.starts_with("-file:") ||
         !(Flag.starts_with("-") || Flag.contains('='))) &&
        llvm::is_contained(Extensions, llvm::sys::path::extension(Flag));
  }
  if (IsOther || (NamesOtherFile && !SaysSMTLIB))
    return Arguments;
  return std::nullopt;
}

Expected<std::vector<std::string>>
catalia::takeZ3Arguments(ArrayRef<const char *> Argv, SolverFlags &Flags) {
  std::vector<std::string> Rest{Argv[0]};
  auto Set = [&](StringRef Name, StringRef Value) {
    Flags.Z3Arguments.push_back((Name + "=" + Value).str());
    if (!Flags.setZ3Parameter(Name, Value))
      Flags.IgnoredParameters.emplace_back(Name);
  };
  for (size_t I = 1; I < Argv.size(); ++I) {
    StringRef Arg = Argv[I];
    if (llvm::is_contained({"-T", "-t", "-memory", "-v", "-file", "-in", "-st",
                            "-nw", "-smt2", "-model"},
                           withOneDash(Arg).split(':').first))
      Arg = withOneDash(Arg);
    auto [Flag, Value] = Arg.split(':');
    auto [Name, Setting] = Arg.split('=');
    bool TakesNumber =
        llvm::is_contained({"-T", "-t", "-memory", "-v", "-rs"}, Flag) &&
        Flag != Arg;
    if (double Number = 0;
        TakesNumber && (Value.getAsDouble(Number) || Number < 0))
      return failure(quoted(Flag.str() + ":") + " needs a number, not " +
                     quoted(Value));
    // In `--cata nil=>0`, the second argument belongs to the first.
    const cl::Option *Previous = Rest.back().starts_with('-')
                                     ? cl::getRegisteredOptions().lookup(
                                           StringRef(Rest.back()).ltrim('-'))
                                     : nullptr;
    bool IsValue =
        Previous && Previous->getValueExpectedFlag() == cl::ValueRequired;
    if (Arg == "--") {
      Rest.insert(Rest.end(), Argv.begin() + I, Argv.end());
      break;
    }
    if (llvm::is_contained({"-st", "-nw", "-model"}, Arg) ||
        (TakesNumber && llvm::is_contained({"-t", "-memory", "-v"}, Flag)))
      Flags.Z3Arguments.emplace_back(Arg);
    if (TakesNumber && (Flag == "-T" || Flag == "-memory"))
      Rest.push_back(
          ((Flag == "-T" ? "--timeout=" : "--memory-limit=") + Value).str());
    else if (TakesNumber && Flag == "-v")
      Rest.emplace_back(Value == "0" ? "-v=false" : "-v");
    else if (TakesNumber && Flag == "-t")
      Flags.setZ3Parameter("timeout", Value);
    else if (TakesNumber)
      Set("smt.random_seed", Value);
    else if (Flag == "-file")
      Rest.emplace_back(Value);
    else if (Arg == "-in" || Arg == "-st")
      Rest.emplace_back(Arg == "-in" ? "-" : "--stats");
    else if (!IsValue && Name != Arg && !Arg.starts_with("-") &&
             !Name.contains('/') && !llvm::sys::fs::exists(Arg))
      Set(Name, Setting);
    else if (!llvm::is_contained({"-smt2", "-nw"}, Arg))
      Rest.emplace_back(Arg);
  }
  return Rest;
}
