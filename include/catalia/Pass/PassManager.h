//===- PassManager.h - Run passes, and undo them last first ---------------===//

#ifndef CATALIA_PASS_PASSMANAGER_H
#define CATALIA_PASS_PASSMANAGER_H

#include "catalia/Pass/Registry.h"

namespace catalia {

/// The way back through a sequence of passes.
class BackTranslatorChain final : public BackTranslator {
public:
  void append(std::unique_ptr<BackTranslator> Back) {
    Steps.push_back(std::move(Back));
  }
  /// The number of passes that changed the module.
  size_t size() const { return Steps.size(); }

  Expected<Model> translateModel(Model M) const override;
  Expected<Derivation> translateDerivation(Derivation D) const override;

private:
  std::vector<std::unique_ptr<BackTranslator>> Steps;
};

/// Its name in release 0.1.
using Trail = BackTranslatorChain;

/// Watches the passes of a manager.
class PassInstrumentation {
public:
  virtual ~PassInstrumentation() = default;
  virtual void beforePass(const Pass &, const Module &) {}
  virtual void afterPass(const Pass &, const Module &, bool /*Changed*/) {}
  virtual void afterFailure(const Pass &) {}
};

class PassManager {
public:
  /// \p Known must outlive the manager.
  explicit PassManager(const Registry &Known) : Known(Known) {}

  void add(std::unique_ptr<Pass> Added);
  /// Adds passes that run until they change nothing, or \p MaxRounds times.
  void addRepeated(PassManager Body, unsigned MaxRounds);
  /// Adds a pipeline such as `a,b{option=value},repeat(c,d)`.
  Error parse(StringRef Pipeline);
  /// Prints what parse() reads, with named pipelines expanded.
  void print(raw_ostream &OS) const;

  /// \p Watcher must outlive the runs.
  void instrument(PassInstrumentation &Watcher) {
    Watchers.push_back(&Watcher);
  }
  void setVerifyEach(bool Enabled) { VerifyEach = Enabled; }
  void forEachPass(function_ref<void(const Pass &)> Visit) const;

  Expected<BackTranslatorChain> run(Module &Mod, PassEnvironment &Env);

private:
  /// A pass, or else a loop.
  struct Entry {
    std::unique_ptr<Pass> Single = {};
    std::vector<Entry> Body = {};
    unsigned MaxRounds = 0;
  };

  Error runEntries(ArrayRef<Entry> List, Module &Mod, PassEnvironment &Env,
                   BackTranslatorChain &Back);
  Error runPass(Pass &P, Module &Mod, PassEnvironment &Env,
                BackTranslatorChain &Back);
  static void printEntries(raw_ostream &OS, ArrayRef<Entry> List);

  const Registry &Known;
  std::vector<Entry> Entries;
  SmallVector<PassInstrumentation *> Watchers;
  bool VerifyEach = false;
};

/// Writes \p Value so that a pipeline reads it as one option's value.
std::string quoteOptionValue(StringRef Value);

} // namespace catalia

#endif // CATALIA_PASS_PASSMANAGER_H
