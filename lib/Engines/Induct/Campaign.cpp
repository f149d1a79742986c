//===- Campaign.cpp - Prove all that a reading of the clauses claims ------===//

#include "Campaign.h"
#include "Expansions.h"
#include "Explorer.h"
#include "Invention.h"
#include "ModelBuilder.h"
#include "Show.h"
#include "Signs.h"
#include "Sorting.h"
#include "Summaries.h"

namespace catalia::induct {

namespace {
/// The violation of a rule, which is yet to be refuted.
struct OpenRule {
  Exprs Literals;
  /// Another way: to refute all of these, after the steps in `Detour`.
  std::vector<Exprs> Parts = {};
  Steps Detour = {};
  bool HasInventions = false;
};

class Campaign {
public:
  Campaign(Recovered &Reading, Search &S)
      : Reading(Reading), Clauses(*Reading.Clauses), P(Clauses.P), S(S),
        Known(P), Proofs(Known, Reading.Tests, S.deadline(),
                         [&S](const Twine &Line) { S.log(Line); }) {
    for (const Rule &R : Clauses.Rules)
      Open.push_back({findViolation(Clauses, Reading.Measures, R)});
    for (const OpenRule &Rule : Open)
      logExpansions(Known, ClauseSteps, Rule.Literals);
    sortStably(Open, [](const OpenRule &A, const OpenRule &B) {
      return sizeOf(A.Literals) < sizeOf(B.Literals);
    });
  }

  Outcome run(const Module &Mod, const BorrowedInvariants &Assumed) {
    constexpr unsigned FirstSize = 5, NumRounds = 16, AppendRound = 2,
                       SignRound = 2, BorrowingRound = 3;
    uint64_t Work = 60'000;
    for (unsigned Round = 0; Round < NumRounds && !Proofs.mustStop();
         ++Round, Work *= 2) {
      Effort Limits{1 + (Round + 1) / 2, 2 + Round / 3, Work};
      Proofs.reconsider();
      bool Terminates = proveTermination(Limits);
      if (Terminates && proveRules(Limits)) {
        S.count("induct-lemmas", Known.Lemmas.size());
        return buildModel(Mod, Clauses, Known, ClauseSteps, Assumed);
      }
      if (Round == AppendRound)
        addAppends();
      if (Round == SignRound && S.isEnabled("signs"))
        addSignSplits();
      if (Round == BorrowingRound && S.isEnabled("borrowing"))
        borrowLemmas(Mod, Limits);
      // Each size is explored twice, since lemmas of one size need one another.
      unsigned Size =
          FirstSize + (Round + 1) * 2 / 3 - (Round == 0 && !Terminates);
      S.setStatus("looking for lemmas of up to " + Twine(Size) +
                  " symbols, to prove " + describeOpen());
      if (S.isEnabled("exploration"))
        explore(Known, Proofs, findRelevantFunctions(), Size, 16 * Work,
                S.options().Seed + Round);
    }
    return Reason{"found no proof of " + describeOpen()};
  }

private:
  std::string describeOpen() {
    for (const Function &F : P.Functions)
      if (F.Body && !F.isUsable())
        return "the termination of " + F.Name;
    const OpenRule &First = Open.front();
    const Exprs &Literals =
        First.Parts.empty() ? First.Literals : First.Parts.front();
    Steps Scratch;
    return showClaim(
        P, simplifyLiterals(Known, Scratch, Literals).value_or(Literals));
  }

  /// \p Step over the variables that its aliases stand for.
  Expr resolveAliases(Expr Step) {
    if (Expr Origin = P.originOf(Step))
      return resolveAliases(Origin);
    Exprs Args;
    for (Expr Arg : Step->Args)
      Args.push_back(resolveAliases(Arg));
    return P.rebuild(Step, Args);
  }

  bool proveTermination(Effort Limits) {
    bool AllTerminate = true;
    for (Function &F : P.Functions) {
      if (!F.Body)
        continue;
      std::vector<Exprs> Left;
      for (const Exprs &Descent : F.Descents) {
        Steps Log;
        if (!Proofs.refute(Descent, Log, Limits))
          Left.push_back(Descent);
        for (Expr Step : Log)
          F.DescentProof.push_back(resolveAliases(Step));
      }
      F.Descents = std::move(Left);
      AllTerminate &= F.isUsable();
    }
    return AllTerminate;
  }

  void addInventions(OpenRule &Rule) {
    std::optional<Exprs> Simple =
        simplifyLiterals(Known, Rule.Detour, Rule.Literals);
    if (!Simple || !S.isEnabled("invention"))
      return;
    Inventions Made = invent(P, Reading.Tests, Reading.Measures, *Simple);
    adopt(std::move(Made), Rule);
  }

  void addSignSplits() {
    for (OpenRule &Rule : Open)
      if (Rule.Parts.empty())
        if (auto Simple = simplifyLiterals(Known, Rule.Detour, Rule.Literals))
          adopt(splitBySigns(P, Reading.Tests, Reading.Measures, *Simple),
                Rule);
  }

  /// The prover shows them again for its functions, so they hold of any call.
  void borrowLemmas(const Module &Mod, Effort Limits) {
    S.setStatus("borrowing the invariants of sizes");
    auto Borrowed = BorrowedInvariants::find(Mod, Reading, S, /*Level=*/1);
    size_t Before = Known.Lemmas.size();
    for (const Exprs &Literals : Borrowed.proposeLemmas(Reading))
      Proofs.establish(Literals, {1, Limits.Unrollings, Limits.Work / 16});
    S.count("borrowed-lemmas", Known.Lemmas.size() - Before);
    if (Known.Lemmas.size() > Before)
      llvm::append_range(Invented, llvm::make_second_range(Borrowed.Sizes));
  }

  void adopt(Inventions Made, OpenRule &Rule) {
    for (const Exprs &Literals : Made.Conjectures)
      S.log("conjecture: " + showClaim(P, Literals));
    llvm::append_range(Invented, Made.Calls);
    llvm::append_range(Conjectures, Made.Conjectures);
    Rule.Parts = std::move(Made.Parts);
  }

  /// Makes a lemma of a violation that speaks of any element.
  bool proveForAllElements(ArrayRef<Expr> Literals, Effort Limits) {
    Exprs Vars = variablesOf(Literals);
    std::swap(*llvm::find(Vars, Clauses.AnyElement), Vars.back());
    ProvedLemma Whole{};
    for (Expr Var : Vars)
      Whole.Params.push_back(P.freshVariable(Var->Ty));
    Whole.Literals = Binding(Vars, Whole.Params).apply(P, Literals);
    if (!Proofs.refute(Whole.Literals, Whole.Proof, Limits))
      return false;
    ClauseSteps.push_back(P.cite(Known.Lemmas.size(), Vars));
    Known.Lemmas.push_back(std::move(Whole));
    return true;
  }

  bool proveRule(OpenRule &Rule, Effort Limits) {
    if (llvm::is_contained(variablesOf(Rule.Literals), Clauses.AnyElement))
      return proveForAllElements(Rule.Literals, Limits);
    Effort Direct = Limits;
    Direct.Work /= Rule.Parts.empty() ? 1 : 4;
    if (Proofs.refute(Rule.Literals, ClauseSteps, Direct))
      return true;
    if (!std::exchange(Rule.HasInventions, true))
      addInventions(Rule);
    llvm::erase_if(Conjectures, [&](const Exprs &Literals) {
      return Proofs.establish(Literals, Limits);
    });
    if (Rule.Parts.empty())
      return false;
    llvm::erase_if(Rule.Parts, [&](const Exprs &Part) {
      return Proofs.refute(Part, Rule.Detour, Limits);
    });
    if (Rule.Parts.empty())
      llvm::append_range(ClauseSteps, Rule.Detour);
    return Rule.Parts.empty();
  }

  bool proveRules(Effort Limits) {
    std::vector<OpenRule> Left;
    for (OpenRule &Rule : Open)
      if (!proveRule(Rule, Limits))
        Left.push_back(std::move(Rule));
    Open = std::move(Left);
    return Open.empty();
  }

  /// The functions that the open claims reach, simplest first.
  SmallVector<unsigned> findRelevantFunctions() {
    Exprs Roots;
    for (const Function &F : P.Functions)
      for (const Exprs &Descent : F.Descents)
        if (F.Body)
          llvm::append_range(Roots, Descent);
    if (Roots.empty()) {
      Roots = Invented;
      for (const OpenRule &Rule : Open) {
        if (Rule.Parts.empty())
          llvm::append_range(Roots, Rule.Literals);
        for (const Exprs &Part : Rule.Parts)
          llvm::append_range(Roots, Part);
      }
    }
    SmallVector<unsigned> Found = findCallees(P, Roots);
    llvm::erase_if(Found, [&](unsigned Callee) {
      return !P.Functions[Callee].isUsable();
    });
    return Found;
  }

  void addAppends() {
    for (unsigned Callee : findRelevantFunctions())
      if (Type Ty = P.Functions[Callee].Range; Reading.Measures.isList(Ty) &&
                                               Invented.empty() &&
                                               S.isEnabled("invention"))
        Invented.push_back(
            Reading.Measures.append(P.freshVariable(Ty), P.freshVariable(Ty)));
  }

  Recovered &Reading;
  Problem &Clauses;
  Program &P;
  Search &S;
  Theory Known;
  Prover Proofs;
  std::vector<OpenRule> Open;
  Exprs Invented;
  std::vector<Exprs> Conjectures;
  Steps ClauseSteps;
};
} // namespace

Outcome proveRules(const Module &Mod, Recovered &Reading, Search &S,
                   const BorrowedInvariants &Assumed) {
  return Campaign(Reading, S).run(Mod, Assumed);
}

} // namespace catalia::induct
