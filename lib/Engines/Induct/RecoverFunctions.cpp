//===- RecoverFunctions.cpp - The recovered functions, as passes ----------===//

#include "RecoverFunctions.h"
#include "Lowering.h"
#include "Match.h"
#include "Show.h"
#include "catalia/Support/Diagnostic.h"

namespace catalia::induct {

std::vector<std::string> describeReading(Recovered &Reading) {
  Problem &Clauses = *Reading.Clauses;
  Program &P = Clauses.P;
  std::vector<std::string> Lines;
  Exprs Meanings;
  for (const Relation &R : Clauses.Relations) {
    Meanings.push_back(P.both(R.Domain, R.Graph));
    Exprs Conjuncts{R.Domain, R.Graph};
    if (R.Domain->isTrue())
      Conjuncts.erase(Conjuncts.begin());
    Lines.push_back("predicate " +
                    showDefinition(P, R.Source.name(), R.Params, Conjuncts));
  }
  for (unsigned Callee : findCallees(P, Meanings)) {
    const Function &F = P.Functions[Callee];
    Lines.push_back("function " + showDefinition(P, F.Name, F.Params, F.Body));
    if (F.Measure)
      Lines.push_back("measure of " +
                      showDefinition(P, F.Name, F.Params, F.Measure));
  }
  return Lines;
}

namespace {
struct PrintFunctions final : PassBase<PrintFunctions> {
  static constexpr PassInfo Info{
      "print-functions", "Report the function that each predicate computes"};
  Option<bool> ExactDomains{*this, "exact-domains",
                            "Keep the domains of partial functions"};

  PassResult run(Module &Mod, PassEnvironment &) override {
    CATALIA_ASSIGN(auto Reading,
                   Recovered::from(Mod, *ExactDomains, /*Seed=*/0));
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
                   Recovered::from(Mod, *ExactDomains, /*Seed=*/0));
    Problem &Clauses = *Reading->Clauses;
    if (!Reading->Unknown.empty()) {
      Symbol Culprit = Clauses.Relations[Reading->Unknown.front()].Source;
      return errorAt(Culprit.location(), quoted(Culprit.name()) +
                                             " is no function that terminates");
    }
    Lowering Lower(Ctx, Clauses.P);
    auto Back = std::make_unique<RestorePredicates>();
    Back->Predicates = Lower.definePredicates(Mod, Clauses);
    Back->Functions = Lower.defineAll();
    for (const auto &[Numbers, Both] : Lower.Conversions)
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
