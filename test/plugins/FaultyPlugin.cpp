//===- FaultyPlugin.cpp - Passes that go wrong, each in its own way -------===//

#include "catalia/Pass/ModuleRewriter.h"
#include "catalia/Pass/PassManager.h"
#include "catalia/Pass/Plugin.h"
#include "llvm/ADT/IntEqClasses.h"

using namespace catalia;

namespace {
struct Crash final : PassBase<Crash> {
  static constexpr PassInfo Info{"test-crash", "Abort"};
  PassResult run(Module &, PassEnvironment &) override { std::abort(); }
};

struct Corrupt final : PassBase<Corrupt> {
  static constexpr PassInfo Info{"test-corrupt", "Undeclare the predicates"};
  PassResult run(Module &Mod, PassEnvironment &) override {
    Mod.Predicates.clear();
    return std::make_unique<BackTranslatorChain>();
  }
};

struct DropQueries final : PassBase<DropQueries> {
  static constexpr PassInfo Info{"test-drop-queries", "Erase the queries"};
  PassResult run(Module &Mod, PassEnvironment &) override {
    ModuleRewriter Rewriter(Mod);
    Rewriter.updateEach([](Clause &C, Bindings &) { return !C.isQuery(); });
    return Rewriter.finish();
  }
};

struct LoudAnalysis {
  explicit LoudAnalysis(const Module &) { llvm::errs() << "analysed\n"; }
};

/// Has the name of one of the tool's options.
struct Analyse final : PassBase<Analyse> {
  static constexpr PassInfo Info{"timing", "Ask for an analysis"};
  PassResult run(Module &Mod, PassEnvironment &Env) override {
    Env.Analyses.get<LoudAnalysis>(Mod);
    // A part of LLVM that the tools have no use for themselves.
    llvm::IntEqClasses(2).compress();
    return nullptr;
  }
};
} // namespace

CATALIA_PLUGIN(Known) {
  Known.addPass<Crash>();
  Known.addPass<Corrupt>();
  Known.addPass<DropQueries>();
  Known.addPass<Analyse>();
}
