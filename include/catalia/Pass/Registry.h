//===- Registry.h - The passes, folds and engines by name -----------------===//

#ifndef CATALIA_PASS_REGISTRY_H
#define CATALIA_PASS_REGISTRY_H

#include "catalia/IR/CataBuilder.h"
#include "catalia/Pass/Pass.h"

namespace catalia {

class Engine;

/// A name for a list of passes.
struct NamedPipeline {
  struct Parameter {
    std::string Name, Summary, Default;
  };
  std::string Summary;
  /// A pipeline, in which `$name` stands for the value of a parameter.
  std::string Text;
  std::vector<Parameter> Parameters = {};
};

/// Each tool or library user owns one. A later entry replaces one of its name.
class Registry {
public:
  template <typename T> using Table = std::map<std::string, T, std::less<>>;
  using PassFactory = std::function<std::unique_ptr<Pass>()>;

  template <typename P> void addPass() {
    addPass(P::Info.Name, [] { return std::make_unique<P>(); });
  }
  void addPass(StringRef Name, PassFactory Make) {
    Passes[Name.str()] = std::move(Make);
  }
  void addPipeline(StringRef Name, NamedPipeline Pipeline) {
    Pipelines[Name.str()] = std::move(Pipeline);
  }
  void addFold(StringRef Name, NamedFold Fold) {
    Folds[Name.str()] = std::move(Fold);
  }
  void addEngine(StringRef Name, std::shared_ptr<const Engine> Added) {
    Engines[Name.str()] = std::move(Added);
  }

  const Table<PassFactory> &passes() const { return Passes; }
  const Table<NamedPipeline> &pipelines() const { return Pipelines; }
  const FoldCatalogue &folds() const { return Folds; }
  const Table<std::shared_ptr<const Engine>> &engines() const {
    return Engines;
  }

private:
  Table<PassFactory> Passes;
  Table<NamedPipeline> Pipelines;
  FoldCatalogue Folds = getBuiltInFolds();
  Table<std::shared_ptr<const Engine>> Engines;
};

} // namespace catalia

#endif // CATALIA_PASS_REGISTRY_H
