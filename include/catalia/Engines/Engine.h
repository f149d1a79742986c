//===- Engine.h - A way to search for a witness ---------------------------===//

#ifndef CATALIA_ENGINES_ENGINE_H
#define CATALIA_ENGINES_ENGINE_H

#include "catalia/Backend/Backend.h"
#include "catalia/Pass/PassManager.h"
#include <set>

namespace catalia {

/// What the user asks of the engines.
struct SearchOptions {
  unsigned Seed = 0;
  /// The `cata` engine as published, with no additions.
  bool PaperTemplates = false;
  /// A catamorphism to try first: its text, or a file that holds it.
  std::string CataSpec, CataFile;
  /// Where to save each round of refinement.
  std::string RoundsDirectory;
  /// Techniques to leave out, for measuring what they add.
  std::set<std::string, std::less<>> Disabled;
  /// A client's tuning of Spacer, and Z3's `rlimit` unless it is zero. One
  /// strategy follows them.
  Z3Parameters Parameters;
  /// A Horn solver and its arguments, to try on integer clauses before Spacer.
  std::vector<std::string> BackendCommand;
  bool Verbose = false;
  unsigned ResourceLimit = 0;
  /// Passes and pipelines after which the engines print the module.
  std::vector<std::string> PrintIRAfter;
  /// Whether they run the verifier after each pass.
  bool VerifyEach = false;
};

/// Hears what a search reports.
class SearchListener {
public:
  virtual ~SearchListener() = default;
  virtual void log(StringRef Line) = 0;
  virtual void setStatus(StringRef Status) = 0;
  /// Adds to a statistic. Those whose names end in `-time` are in seconds.
  virtual void count(StringRef Name, double Amount) = 0;
};

/// All that a strategy has besides its module. Its clock counts only the time
/// for which the strategy runs.
class Search {
public:
  Search(Context &Ctx, const Registry &Known, const SearchOptions &Options,
         Deadline End, SearchListener &Listener);

  const Registry &registry() const { return Known; }
  const SearchOptions &options() const { return Options; }
  const OracleFactory &oracles() const { return MakeOracle; }
  Deadline deadline() const { return End; }
  bool isEnabled(StringRef Technique) const {
    return !Options.Disabled.contains(Technique);
  }

  /// A line for `-v`.
  void log(const Twine &Line) const;
  /// What is being tried, in a few words. An `unknown` reports the last.
  void setStatus(const Twine &Status) const;
  /// Each call costs a message between processes, so count in batches.
  void count(StringRef Name, double Amount = 1) const {
    Listener.count(Name, Amount);
  }

  /// Adds the time that \p Work takes to the statistic `<Phase>-time`.
  template <typename Fn> auto timed(StringRef Phase, Fn Work) const {
    Stopwatch Timer;
    auto Result = Work();
    count((Phase + "-time").str(), Timer.elapsed().count());
    return Result;
  }

  /// Runs registered passes. A pipeline's parameter that has the name of a
  /// disabled technique is 0. Those that search stop after \p Budget.
  Expected<BackTranslatorChain>
  transform(Module &Mod, const Twine &Pipeline,
            Seconds Budget = Seconds::max()) const;
  /// Runs \p Pipeline, then \p Solve, and translates its witness back.
  Outcome solveAfter(Module Mod, const Twine &Pipeline,
                     function_ref<Outcome(const Module &)> Solve) const;
  /// Simplifies the clauses, which may call no function, and asks the back end.
  Outcome solveHorn(const Module &Mod, Seconds Budget,
                    HornOptions Horn = {}) const;

private:
  const Registry &Known;
  const SearchOptions &Options;
  Deadline End;
  SearchListener &Listener;
  OracleFactory MakeOracle;
};

/// One line of search. It runs in a process of its own, which is paused while
/// others have their turn and killed when the run ends. Its witness is checked,
/// so it need not be sure of it.
struct Strategy {
  /// Tells it from the engine's other strategies; may be empty.
  std::string Name;
  /// Takes normal clauses.
  std::function<Outcome(const Module &, Search &)> Run;
  /// Its share of the time, relative to the other strategies.
  double Weight = 1;
  /// False if it finds only derivations.
  bool CanProve = true;
  /// Whether another seed makes it search elsewhere. Cores that would be idle
  /// then run copies of it.
  bool UsesSeed = false;
  /// Whether it spends the effort that the client has allowed. The run goes on
  /// past `SolverOptions::Allowance` until it has done so.
  bool SpendsAllowance = false;
  /// For this long it goes before the strategies that have no head start left.
  Seconds HeadStart = Seconds::zero();
  /// Whether it mostly ends sooner than the others could start. They then wait
  /// for the end of its head start.
  bool StartsAlone = false;
  /// The registered pipeline that `Run` starts with, for `--print-plan`.
  std::string Pipeline = {};
  /// Whether it reports all its steps, as the built-in ones do. Its clock then
  /// shows its work, and it has no deadline.
  bool CountsWork = false;
};

class Engine {
public:
  virtual ~Engine() = default;
  /// The strategies for \p Mod, whose clauses are normal. Must be quick.
  virtual std::vector<Strategy> plan(const Module &Mod,
                                     const SearchOptions &Options) const = 0;
  /// The names that it looks for in `SearchOptions::Disabled`.
  virtual std::vector<std::string> techniques() const { return {}; }
  /// The strategies for a module that is a theorem, which get it as it is.
  virtual std::vector<Strategy> planTheorem(const Module &,
                                            const SearchOptions &) const {
    return {};
  }
};

/// Registers the built-in engines, and the passes that come with them.
void registerEngines(Registry &Known);

} // namespace catalia

#endif // CATALIA_ENGINES_ENGINE_H
