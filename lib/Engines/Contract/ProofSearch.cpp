//===- ProofSearch.cpp - Prove claims, and the lemmas that they need ------===//

#include "ProofSearch.h"
#include "Engines/Contract/Guessing/Invariants.h"
#include "Limits.h"
#include "catalia/Check/WellFormed.h"
#include "catalia/IR/Printer.h"
#include "catalia/IR/Termination.h"
#include "llvm/ADT/SetVector.h"

using namespace catalia;
using namespace catalia::contract;

ProofSearch::ProofSearch(Program &Prog, Search &S)
    : Prog(Prog), Ctx(Prog.Ctx), S(S), Tests(Prog, S.options().Seed),
      Guess(Prog, Tests) {
  Tests.grow(limits::FirstGrowth);
  for (const Lemma &Axiom : Prog.Axioms) {
    Axioms.emplace_back(Ctx, Axiom).State = Claim::Proved;
    ClaimOf[Axiom.Name] = &Axioms.back();
  }
  for (const Goal &G : Prog.Goals) {
    Claim &Own = addClaim(Goals, "goal", G.Params, G.Statement);
    Guess.exclude(Own.Statement);
    for (Term Kept : suggestInvariants(Prog, Own)) {
      SmallVector<Term> Vars = findFreeVariables(Kept);
      if (!S.isEnabled("invariants") ||
          Tests.satisfy(Vars, splitDenial(Ctx, Kept), 4 * limits::TestSteps,
                        /*OrOpen=*/false))
        continue;
      addClaim(Invariants, "invariant", Vars, Kept);
      break;
    }
  }
}

Claim &ProofSearch::addClaim(std::deque<Claim> &List, StringRef Name,
                             ArrayRef<Term> Vars, Term Statement) {
  SmallVector<Term> Params;
  for (Term Var : Vars)
    Params.push_back(Ctx.makeVariable(Var.name(), Var.sort()));
  Claim &New = List.emplace_back(
      Ctx, Lemma{Ctx.makeFunction(Name, getSorts(Params), Ctx.boolSort()),
                 Params, instantiate(Ctx, Statement, Vars, Params)});
  ClaimOf[New.Name] = &New;
  return New;
}

SmallVector<Claim *> ProofSearch::findCited(ArrayRef<Claim *> Roots) const {
  llvm::SetVector<Claim *> Found(Roots.begin(), Roots.end());
  for (size_t Next = 0; Next < Found.size(); ++Next)
    if (Next < Roots.size() || Found[Next]->State == Claim::Proved)
      for (const ProofStep &Step : Found[Next]->Proof)
        if (Claim *Cited = ClaimOf.lookup(Step.Call.symbol()))
          Found.insert(Cited);
  return llvm::to_vector(Found);
}

size_t ProofSearch::findLowestPremise(Claim &Own) const {
  SmallVector<Claim *> Cited = findCited(&Own);
  return llvm::find_if(
             Stack,
             [&](Claim *Each) { return llvm::is_contained(Cited, Each); }) -
         Stack.begin();
}

/// From this position on, no claim of the stack cites the next at larger
/// arguments. So the last may cite them at smaller ones.
size_t ProofSearch::findFirstHypothesis() const {
  size_t First = Stack.size() - 1;
  for (; First > 0; --First) {
    const Claim &Citing = *Stack[First - 1];
    if (llvm::any_of(Citing.Proof, [&](const ProofStep &Step) {
          return Step.Call.symbol() == Stack[First]->Name &&
                 compare(Citing.Lowers, *Stack[First], Step.Call.args()) ==
                     Change::Unknown;
        }))
      break;
  }
  return First;
}

bool ProofSearch::isWellFounded(Claim &Own) const {
  Model Proof;
  for (const Claim *Each : findCited(&Own))
    Proof.Lemmas.push_back(*Each);
  return !llvm::errorToBool(
      checkTermination(Ctx, readProofsAsFunctions(Ctx, Proof)));
}

/// Forgets the proof of \p Own, and those that rest on it.
void ProofSearch::retract(Claim &Own) {
  SmallVector<Claim *> Lost;
  for (Claim *Each : Proved)
    if (llvm::is_contained(findCited(Each), &Own))
      Lost.push_back(Each);
  for (Claim *Each : Lost) {
    Each->State = Claim::Open;
    llvm::erase(Proved, Each);
  }
  Own.Proof.clear();
}

bool ProofSearch::hasFailed(const Claim &Own, unsigned Depth) const {
  return Own.State == Claim::Refuted ||
         (Own.State == Claim::Open && Own.FailedRound == Round &&
          Own.FailedDepth >= Depth);
}

bool ProofSearch::findProof(Claim &Own, bool MayGuess, unsigned Depth,
                            SmallVectorImpl<Claim *> &Guesses, Deadline End) {
  unsigned Below = Depth - (Depth > 0);
  Attempt Try(Prog, Own, S.oracles()());
  for (unsigned Index : Prog.FurtherAxioms)
    Try.allow(Axioms[Index], /*AsHypothesis=*/false);
  SmallVector<const Claim *> Hypotheses;
  size_t First = findFirstHypothesis();
  for (Claim *Each : Proved)
    if (size_t Lowest = findLowestPremise(*Each); Lowest == Stack.size())
      Try.allow(*Each, /*AsHypothesis=*/false);
    else if (Lowest >= First)
      Hypotheses.push_back(Each);
  Hypotheses.append(Stack.begin() + First, Stack.end() - 1);
  for (const Claim *Each : Hypotheses)
    Try.allow(*Each, /*AsHypothesis=*/true);
  if (!Own.Lowers.empty())
    Try.allow(Own, /*AsHypothesis=*/true);
  llvm::erase_if(Guesses, [&](Claim *Each) {
    return Each->State != Claim::Open || hasFailed(*Each, Below);
  });
  for (const Claim *Each : Guesses)
    Try.allow(*Each, /*AsHypothesis=*/false);

  auto Accept = [&](Claim &Guessed, ArrayRef<Term> Args) {
    if (!Try.allows(Guessed)) {
      if (Guessed.State != Claim::Open || hasFailed(Guessed, Below))
        return false;
      if (S.options().Verbose)
        S.log(std::string(2 * Stack.size(), ' ') + "guessed " +
              toString(Guessed.Statement));
      ClaimOf[Guessed.Name] = &Guessed;
      Guesses.push_back(&Guessed);
      Try.allow(Guessed, /*AsHypothesis=*/false);
    }
    return Try.assume(Guessed, Args) || Guessed.Params.empty();
  };
  unsigned Generation = limits::FirstGeneration;
  unsigned Last = MayGuess ? limits::LastGeneration + Round
                           : Generation + Round + (Depth == 0);
  for (unsigned NumGuesses = 0;;) {
    Verdict Answer = Try.run(Generation, End);
    if (Answer == Verdict::Unsat)
      break;
    if (Answer == Verdict::Unknown)
      return false;
    if (Try.findCounterexample(Tests.Run)) {
      Own.State = Claim::Refuted;
      return false;
    }
    if (MayGuess && NumGuesses < limits::MaxGuesses * (Round + 1) &&
        Guess.guess(Try, Own.Lowers, End, Accept))
      ++NumGuesses;
    else if (++Generation > Last)
      return false;
  }
  SmallVector<const Claim *> Doubtful(Guesses.rbegin(), Guesses.rend());
  sortStably(Doubtful,
             [](const Claim *A, const Claim *B) { return A->Cost > B->Cost; });
  Doubtful.append(Hypotheses);
  Own.Proof = Try.findProof(Doubtful);
  return true;
}

bool ProofSearch::prove(Claim &Own, bool MayGuess, unsigned Depth) {
  SmallVector<Claim *> Guesses;
  for (const Definition &Size : llvm::drop_begin(Prog.Added, Sizes.size())) {
    addClaim(
        Sizes, "positive", Size.Params,
        Ctx.make(Op::Le, {Ctx.getInt(1), Ctx.apply(Size.Name, Size.Params)}));
  }
  for (Claim &Positive : Sizes)
    Guesses.push_back(&Positive);
  for (Claim &Kept : Invariants)
    if (Stack.size() == 1)
      Guesses.push_back(&Kept);
  Seconds Left = limits::FirstLemmaWork * (1 << Round) / (MayGuess ? 1 : 8);
  for (unsigned Try = 0; Try <= limits::MaxRetries * Depth; ++Try) {
    Deadline End = S.deadline().within(Left);
    if (!findProof(Own, MayGuess, Depth, Guesses, End))
      return false;
    Left = End.remaining();
    // The dearest guess is the likeliest to fail.
    SmallVector<Claim *> Needed = findCited(&Own);
    sortStably(Needed, [](const Claim *A, const Claim *B) {
      return A->Cost > B->Cost;
    });
    if (llvm::all_of(Needed, [&](Claim *Each) {
          return Each->State == Claim::Proved || Each->State == Claim::Active ||
                 establish(*Each, Depth - (Depth > 0));
        }))
      return isWellFounded(Own);
  }
  return false;
}

bool ProofSearch::establish(Claim &Own, unsigned Depth) {
  if (hasFailed(Own, Depth) || Ctx.terms().size() > limits::MaxTerms)
    return false;
  auto Log = [&](const Twine &Event) {
    if (S.options().Verbose)
      S.log(std::string(2 * Stack.size(), ' ') + Event + " " +
            toString(Own.Statement));
  };
  Log("proving");
  std::vector<Order> Orders = Own.findOrders(Prog);
  if (Stack.empty() || Orders.empty())
    Orders.emplace(Orders.begin());
  Own.State = Claim::Active;
  Stack.push_back(&Own);
  auto Attack = [&](bool MayGuess) {
    return llvm::any_of(Orders, [&](const Order &Each) {
      Own.Lowers = Each;
      if (Own.State == Claim::Active && prove(Own, MayGuess, Depth))
        return true;
      retract(Own);
      return false;
    });
  };
  bool Holds = (Depth == 0 || Orders.size() > 1) && Attack(/*MayGuess=*/false);
  // Without an induction, the first guess would be the claim itself.
  if (Orders[0].empty())
    std::rotate(Orders.begin(), Orders.begin() + 1, Orders.end());
  Holds = Holds || (Depth > 0 && Attack(/*MayGuess=*/true));
  Stack.pop_back();
  if (Own.State == Claim::Active)
    Own.State = Holds ? Claim::Proved : Claim::Open;
  Log(Holds ? "proved" : Own.State == Claim::Open ? "gave up on" : "refuted");
  if (Holds)
    Proved.push_back(&Own);
  else
    std::tie(Own.FailedRound, Own.FailedDepth) = std::pair(Round, Depth);
  return Holds;
}

Outcome ProofSearch::run() {
  auto IsProved = [](const Claim &Own) { return Own.State == Claim::Proved; };
  for (; !llvm::all_of(Goals, IsProved); ++Round) {
    if (Round == limits::NumRounds)
      return Reason{"found no contracts that prove the conjecture"};
    S.setStatus("guessing contracts, round " + Twine(Round + 1));
    Tests.grow(Round > 0 ? limits::FirstGrowth : 0);
    // One goal may be the lemma that another needs.
    for (size_t Before = SIZE_MAX;
         std::exchange(Before, Proved.size()) != Proved.size();)
      for (Claim &Own : Goals)
        if (!IsProved(Own)) {
          Own.FailedRound = Goals.size() > 1 ? UINT_MAX : Own.FailedRound;
          establish(Own,
                    S.isEnabled("guessing") ? limits::FirstDepth + Round : 0);
        }
  }
  Model Proof;
  Proof.Functions = Prog.Added;
  SmallVector<Claim *> Roots;
  for (auto [Own, G] : llvm::zip_equal(Goals, Prog.Goals)) {
    Roots.push_back(&Own);
    Proof.ClauseSteps.push_back(
        {Ctx.getTrue(), Ctx.apply(Own.Name, G.Sources)});
  }
  SmallVector<Claim *> Cited = findCited(Roots);
  for (Claim &Axiom : Axioms)
    if (llvm::is_contained(Cited, &Axiom))
      Proof.Lemmas.push_back(Axiom);
  for (Claim *Each : Proved)
    if (llvm::is_contained(Cited, Each))
      Proof.Lemmas.push_back(*Each);
  if (!Prog.Mod.IsTheorem)
    return Proof;
  return Derivation{{}, std::move(Proof)};
}
