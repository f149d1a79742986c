//===- Counterexample.cpp - Find values that falsify a conjecture ---------===//

#include "Counterexample.h"
#include "Engines/Contract/Proving/Attempt.h"
#include "Engines/Contract/Running/Tester.h"
#include "Limits.h"
#include "catalia/Witness/Checker.h"

using namespace catalia;
using namespace catalia::contract;

/// \p F with a default for each open case, and for each call of itself that
/// does not lower the natural number \p Measure. The checker sees that it ends.
static Definition makeTotal(Context &Ctx, const Function &F, Term Measure) {
  Definition Total = F.Def;
  Term Default = Ctx.getDefault(Total.Name.range());
  TermMap Cache{{Ctx.apply(Total.Name, Total.Params), Default}};
  Total.Body = rewrite(Total.Body, Cache, [&](Term T, ArrayRef<Term> Args) {
    T = Ctx.withArgs(T, Args);
    if (!Measure || !isCall(T) || T.symbol() != Total.Name)
      return T;
    Term Next = Substitution(Ctx, Total.Params, Args)(Measure);
    return Ctx.makeIte(Ctx.makeAnd({Ctx.make(Op::Le, {Ctx.getInt(0), Measure}),
                                    Ctx.make(Op::Lt, {Next, Measure})}),
                       T, Default);
  });
  return Total;
}

/// The ways to define the functions that axioms give: each takes its n-th
/// counter as its measure.
static std::vector<Model> defineFunctions(const Program &Prog) {
  Context &Ctx = Prog.Ctx;
  std::vector<Model> Ways(1);
  for (const std::unique_ptr<Function> &F : Prog.Functions)
    if (!F->IsStructural)
      Ways.resize(std::max(Ways.size(), F->Counters.size()));
  for (auto [Number, M] : llvm::enumerate(Ways)) {
    for (const std::unique_ptr<Function> &F : Prog.Functions) {
      if (F->Citations.empty())
        continue;
      Term Measure;
      if (!F->IsStructural && !F->Counters.empty())
        Measure = measureOf(
            Ctx, F->Def.Params[F->Counters[Number % F->Counters.size()]]);
      M.Functions.push_back(makeTotal(Ctx, *F, Measure));
    }
    for (const Lemma &Axiom : Prog.Axioms)
      walk(Axiom.Statement, [&](Term T) {
        if (isCall(T))
          M.ClauseSteps.push_back({Ctx.getTrue(), T});
        return !isCall(T);
      });
  }
  return Ways;
}

/// What \p Falsified does not speak of gets a default.
static void addValues(const Program &Prog, const Goal &Falsified,
                      ArrayRef<Term> Values, Model &M) {
  for (Term Source : Prog.Unknowns) {
    const auto *Own = llvm::find(Falsified.Sources, Source);
    Term Value = Own == Falsified.Sources.end()
                     ? Prog.Ctx.getDefault(Source.sort())
                     : Values[Own - Falsified.Sources.begin()];
    if (Source.isVariable())
      M.Values.emplace_back(Source, Value);
    else
      (Source.is(Op::Predicate) ? M.Predicates : M.Functions)
          .push_back({Source.symbol(), {}, Value});
  }
}

static Outcome makeWitness(const Program &Prog, const Goal &Falsified,
                           ArrayRef<Term> Values, Search &S) {
  if (!Prog.Mod.IsTheorem) {
    Step Only{.ClauseIndex = Falsified.ClauseIndex,
              .Fact = Prog.Ctx.getFalse()};
    for (auto [Var, Value] : llvm::zip_equal(Falsified.Sources, Values))
      Only.Where.emplace_back(Var, Value);
    return Derivation{{Only}};
  }
  for (Model &M : defineFunctions(Prog)) {
    addValues(Prog, Falsified, Values, M);
    // Axioms may contradict one another, or recurse without end.
    if (Prog.Axioms.empty() ||
        !checkModel(Prog.Mod, M, S.oracles(), limits::QueryTime).Why)
      return std::move(M);
  }
  return Reason{"found no functions that satisfy the axioms"};
}

/// The values in a case that unfolding leaves open. They falsify \p G if all
/// the calls that matter have been unfolded.
static std::optional<Assignment> solveForValues(const Program &Prog,
                                                const Goal &G, Tester &Tests,
                                                Search &S, unsigned Round) {
  Claim Own(Prog.Ctx, Lemma{{}, G.Params, G.Statement});
  Attempt Try(Prog, Own, S.oracles()());
  Deadline End = Deadline::after(limits::FirstSolveWork * (Round + 1));
  for (unsigned Generation = 0;
       Generation <= limits::LastGeneration * (Round + 2) &&
       Try.run(Generation, End) == Verdict::Sat;
       ++Generation) {
    if (std::optional<Assignment> Values = Try.findCounterexample(Tests.Run))
      return Values;
  }
  return std::nullopt;
}

Outcome contract::findCounterexample(const Module &Mod, Search &S) {
  Program Prog(Mod);
  if (!Prog.IsClosed || Prog.IsTooLarge)
    return Reason{"the conjecture cannot be run"};
  S.setStatus("testing the conjecture on data that meets its premises");
  Tester Tests(Prog, S.options().Seed);
  for (unsigned Round = 0; Prog.Ctx.terms().size() < limits::MaxTerms &&
                           Round < limits::MaxTestRounds;
       ++Round) {
    for (const Goal &G : Prog.Goals) {
      std::optional<Assignment> Values =
          Tests.satisfy(G.Params, splitDenial(Prog.Ctx, G.Statement),
                        limits::TestSteps, /*OrOpen=*/false);
      if (!Values && llvm::has_single_bit(Round))
        Values = solveForValues(Prog, G, Tests, S, llvm::Log2_32(Round));
      if (!Values)
        continue;
      Tests.shrink(G.Params, Prog.Ctx.makeNot(G.Statement), *Values);
      return makeWitness(Prog, G, *Values, S);
    }
    Tests.grow(limits::FirstGrowth / 4);
  }
  return Reason{"found no counterexample"};
}
