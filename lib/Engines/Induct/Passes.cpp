//===- Passes.cpp - The recovered functions, as passes --------------------===//

#include "Stages.h"
#include "catalia/Pass/Registry.h"
#include "catalia/Support/Diagnostic.h"

namespace catalia::induct {

namespace {
struct PrintFunctions final : PassBase<PrintFunctions> {
  static constexpr PassInfo Info{
      "print-functions", "Report the function that each predicate computes"};
  Option<bool> ExactDomains{*this, "exact-domains",
                            "Keep the domains of partial functions"};

  PassResult run(Module &Mod, PassEnvironment &) override {
    CATALIA_ASSIGN(auto Reading,
                   CandidateModel::from(Mod, *ExactDomains, /*Seed=*/0));
    for (const std::string &Line : describeReading(*Reading))
      llvm::errs() << Line << '\n';
    return nullptr;
  }
};

/// The output says that the meanings satisfy the input's clauses.
struct RestorePredicates final : BackTranslator {
  std::vector<Definition> Functions, Predicates;

  Expected<Model> translateModel(Model M) const override {
    M.Functions.insert(M.Functions.begin(), Functions.begin(), Functions.end());
    M.Predicates = Predicates;
    return M;
  }
  Expected<Derivation> translateDerivation(Derivation) const override {
    return failure("a conjecture fails, which shows only that these functions "
                   "are no model");
  }
};

struct RecoverFunctions final : PassBase<RecoverFunctions> {
  static constexpr PassInfo Info{
      "recover-functions",
      "Replace predicates by recursive functions, and clauses by conjectures"};
  Option<bool> ExactDomains{*this, "exact-domains", "As for print-functions"};
  Statistic NumFunctions{*this, "num-functions", "Functions defined"};

  PassResult run(Module &Mod, PassEnvironment &) override {
    if (Mod.Predicates.empty())
      return nullptr;
    Context &Ctx = Mod.context();
    CATALIA_ASSIGN(auto Reading,
                   CandidateModel::from(Mod, *ExactDomains, /*Seed=*/0));
    ClauseSet &Clauses = *Reading->Clauses;
    if (!Reading->NonFunctions.empty()) {
      Symbol Culprit = Clauses.Relations[Reading->NonFunctions.front()].Source;
      return errorAt(Culprit.location(), quoted(Culprit.name()) +
                                             " is no function that terminates");
    }
    Exporter Export(Ctx, Clauses.P);
    auto Back = std::make_unique<RestorePredicates>();
    Back->Predicates = Export.definePredicates(Mod, Clauses);
    Back->Functions = Export.defineAll();
    for (const auto &[Numbers, Both] : Export.Conversions)
      Back->Functions.insert(Back->Functions.begin(),
                             {Both.ToInt, Both.FromInt});
    NumFunctions += Back->Functions.size();
    llvm::append_range(Mod.Functions, Back->Functions);
    Interpretation Interpret(Ctx, Back->Predicates);
    for (Clause &C : Mod.Clauses) {
      SmallVector<Term> Violation(C.Body.begin(), C.Body.end());
      Violation.append({C.Constraint, Ctx.makeNot(C.Head)});
      C.Constraint = Interpret(Ctx.makeAnd(Violation));
      C.Body.clear();
      C.Head = Ctx.getFalse();
    }
    Mod.Predicates.clear();
    return Back;
  }
};
} // namespace

void registerFunctionPasses(Registry &Known) {
  Known.addPass<PrintFunctions>();
  Known.addPass<RecoverFunctions>();
}

} // namespace catalia::induct
