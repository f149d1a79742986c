//===- Instrumentation.h - Dumps, timing, statistics and reproducers ------===//

#ifndef CATALIA_PASS_INSTRUMENTATION_H
#define CATALIA_PASS_INSTRUMENTATION_H

#include "catalia/Pass/PassManager.h"
#include "llvm/ADT/MapVector.h"

namespace catalia {

/// The pipeline that runs only \p P, with all its options.
std::string toPipeline(const Pass &P);

/// Prints the module around passes.
class IRDumper final : public PassInstrumentation {
public:
  struct Selection {
    std::vector<std::string> Before, After;
    bool BeforeAll = false, AfterAll = false;
    /// Skips the dump after a pass that changed nothing.
    bool OnlyOnChange = false;
    /// Prints the input of a pass that fails; its output is in no state.
    bool OnFailure = false;
    bool WithLocations = false;
  };

  IRDumper(raw_ostream &OS, Selection Wanted)
      : OS(OS), Wanted(std::move(Wanted)) {}
  void beforePass(const Pass &P, const Module &Mod) override;
  void afterPass(const Pass &P, const Module &Mod, bool Changed) override;
  void afterFailure(const Pass &P) override;
  void dump(const Twine &Title, const Module &Mod) const;

private:
  raw_ostream &OS;
  Selection Wanted;
  std::optional<Module> Input;
};

/// Adds up the time and the statistics of passes, over all their runs.
class PassProfile final : public PassInstrumentation {
public:
  /// Create it once \p Manager has all its passes.
  explicit PassProfile(const PassManager &Manager);
  void beforePass(const Pass &P, const Module &Mod) override;
  void afterPass(const Pass &P, const Module &Mod, bool Changed) override;
  void afterFailure(const Pass &P) override { finish(P); }

  /// With \p Merged, a row stands for all passes of one name.
  void printTiming(raw_ostream &OS, bool Merged) const;
  void printStatistics(raw_ostream &OS, bool Merged) const;

private:
  struct Counter {
    StringRef Summary;
    uint64_t Value = 0;
  };
  struct Row {
    StringRef Name;
    Seconds Time = Seconds::zero();
    unsigned Runs = 0;
    std::map<StringRef, Counter> Counters = {};
  };

  Row &rowOf(const Pass &P);
  void finish(const Pass &P);
  std::vector<Row> collect(bool Merged) const;

  DenseSet<const Pass *> Listed;
  /// The passes that the manager adds by itself share the null key.
  llvm::MapVector<const Pass *, Row> Rows;
  Stopwatch Total, Current;
};

/// Keeps what it takes to repeat a run: a module and a pipeline.
class Reproducer final : public PassInstrumentation {
public:
  /// A \p Local one holds only the last pass that started, and its input.
  Reproducer(const PassManager &Manager, const Module &Mod, bool Local);
  void beforePass(const Pass &P, const Module &Mod) override;

  /// Prints IR, with the pipeline in comments.
  void print(raw_ostream &OS) const;
  static Expected<std::string> readPipeline(const SourceFile &File);
  StringRef lastPass() const { return LastPass; }

private:
  Module Input;
  std::string Pipeline;
  StringRef LastPass;
  bool Local;
};

} // namespace catalia

#endif // CATALIA_PASS_INSTRUMENTATION_H
