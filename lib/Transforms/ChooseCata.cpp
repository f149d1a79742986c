//===- ChooseCata.cpp - Give the module a catamorphism --------------------===//

#include "PassSupport.h"
#include "catalia/IR/CataSpec.h"

using namespace catalia;

namespace {
struct Unchanged final : BackTranslator {
  Expected<Model> translateModel(Model M) const override { return M; }
  Expected<Derivation> translateDerivation(Derivation D) const override {
    return D;
  }
};

struct ChooseCata final : PassBase<ChooseCata> {
  static constexpr PassInfo Info{"choose-cata",
                                 "Record a catamorphism in the module", false};
  Option<std::string> Spec{*this, "cata",
                           "Named folds or cases; by default the module's own "
                           "catamorphism, or else size"};
  Option<std::string> Path{*this, "file", "A file that holds the same"};

  PassResult run(Module &Mod, PassEnvironment &Env) override {
    if (!(*Spec).empty() && !(*Path).empty())
      return failure("give a catamorphism or a file that holds one, not both");
    if ((*Spec).empty() && (*Path).empty() && !Mod.Cata.Folds.empty())
      return nullptr;
    auto File = std::make_unique<SourceFile>("<cata>",
                                             (*Spec).empty() ? "size" : *Spec);
    if (!(*Path).empty()) {
      CATALIA_ASSIGN(File, SourceFile::open(*Path));
      CATALIA_TRY(File->readAll());
    }
    CATALIA_ASSIGN(Mod.Cata,
                   parseCataSpec(Mod, Env.Known.folds(),
                                 Mod.context().adopt(std::move(File))));
    return std::make_unique<Unchanged>();
  }
};
} // namespace

void catalia::registerChooseCata(Registry &Known) {
  Known.addPass<ChooseCata>();
}
