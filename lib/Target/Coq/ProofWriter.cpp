//===- ProofWriter.cpp - What the proofs of both verdicts share -----------===//

#include "ProofWriter.h"

using namespace catalia;
using namespace catalia::coq;

/// For choosing among facts. Without an answer, all are kept.
static constexpr Seconds LongestCoreQuery(5);
/// Fewer facts are not worth a query.
static constexpr size_t FewestFactsToChoose = 8;
/// Each call takes Coq some lemmas, so more would take minutes.
static constexpr size_t MaxComputedCalls = 5000;

ProofWriter::ProofWriter(const Module &Mod, const Statement &Claim,
                         Vocabulary &Words, const OracleFactory &MakeOracle)
    : Mod(Mod), Claim(Claim), Words(Words), MakeOracle(MakeOracle),
      Ctx(Mod.context()), Lib(Words), Eval(Ctx, Mod.Functions) {
  for (const Definition &Def : Mod.Functions)
    Functions[Def.Name] = Def;
}

/// With \p Stable, the rest has that type, and is proved by contradiction.
std::string ProofWriter::refute(const Twine &Subject, ArrayRef<Term> Vars,
                                StringRef Hypotheses, Setup Assume,
                                Term Stable) {
  if (!Words.Refusal.empty())
    return "";
  Prover Search(Lib, MakeOracle);
  Assume(Search);
  if (!Search.refute()) {
    Words.refuse("it finds no explicit proof of " + Subject);
    return "";
  }
  TermPrinter P(Words, TermPrinter::Compact);
  std::string Head = P.binders(Vars) + Hypotheses.str();
  Head = Head.empty() ? "(" : "(fun" + Head + " =>\n";
  if (!Stable)
    return Head + Search.print(P, Vars) + ")";
  std::string Stability = Lib.proveStable(P, Stable);
  Head += P.takeLets() + Stability + " (fun not' =>\n";
  return Head + Search.print(P, Vars) + "))";
}

void ProofWriter::deny(Prover &Into, Term Goal) {
  Into.assume({Lib.negation(Goal), [](TermPrinter &) { return "not'"; }});
}

void ProofWriter::assumeRule(Prover &Into, Term Call) {
  Into.assume(Lib.instantiate(Rules[Call.symbol()], Lib.values(Call.args())));
}

/// The facts of \p Checked but the first, less those that are not needed.
static SmallVector<const Obligation::Fact *>
chooseFacts(Context &Ctx, const Obligation &Checked,
            const OracleFactory &MakeOracle) {
  auto All = llvm::to_vector(
      llvm::make_pointer_range(ArrayRef(Checked.Facts).drop_front()));
  if (All.size() < FewestFactsToChoose)
    return All;
  std::unique_ptr<Oracle> Solver = MakeOracle();
  Solver->setTimeLimit(LongestCoreQuery);
  Solver->add(Checked.Facts[0].Formula);
  DenseMap<const Obligation::Fact *, Term> Switches;
  SmallVector<Term> On;
  for (const Obligation::Fact *Fact : All) {
    // The solver would make its own instances, and so miss the need for these.
    if (Fact->Formula.has(Feature::Quantifier)) {
      Solver->add(Fact->Formula);
      continue;
    }
    On.push_back(Switches[Fact] = Ctx.makeVariable("on", Ctx.boolSort()));
    Solver->add(Ctx.makeImplies(On.back(), Fact->Formula));
  }
  if (Solver->check(On) != Verdict::Unsat)
    return All;
  SmallVector<Term> Core = Solver->findCore();
  llvm::erase_if(All, [&](const Obligation::Fact *Fact) {
    return Switches.contains(Fact) && !llvm::is_contained(Core, Switches[Fact]);
  });
  return All;
}

void ProofWriter::assumeFacts(Prover &Into, const Obligation &Checked,
                              function_ref<void(Term)> AssumeHypothesis) {
  // The facts speak of the variables that the checker has freed.
  SmallVector<Term> Freed =
      findFreeVariables(dropUniversals(Ctx, Checked.Goal));
  walk(Checked.Goal, [&](Term T) {
    if (T.isQuantifier() && llvm::any_of(T.boundVariables(), [&](Term Var) {
          return llvm::is_contained(Freed, Var);
        }))
      Into.skolemize(Lib.normal(T), T.boundVariables());
    return T.has(Feature::Quantifier);
  });
  for (const Obligation::Fact *Fact : chooseFacts(Ctx, Checked, MakeOracle)) {
    Term Source = Fact->Source;
    if (Fact->NamesCounterexample)
      Into.skolemize(Lib.normal(Source), Fact->Args);
    else if (Source.isQuantifier())
      Into.instantiate(Lib.normal(Source), Lib.values(Fact->Args));
    else if (Rules.contains(Source.symbol()))
      assumeRule(Into, Source);
    else
      AssumeHypothesis(Source);
  }
}

void ProofWriter::instantiateWithin(Prover &Into, Term Formula,
                                    const Bindings &Where) {
  TermMap Values;
  Substitution Bind(Ctx);
  for (auto [Var, Value] : Where)
    Bind.bind(Var, Values[Var] = Lib.value(Value));
  walk(Formula, [&](Term T) {
    if (!T.isQuantifier() || llvm::none_of(T.boundVariables(), [&](Term Var) {
          return Values.contains(Var);
        }))
      return T.has(Feature::Quantifier);
    SmallVector<Term> Args;
    for (Term Var : T.boundVariables())
      Args.push_back(Values.contains(Var)
                         ? Values[Var]
                         : Lib.value(Ctx.getDefault(Var.sort())));
    Into.instantiate(Bind(interpret(T)), Args);
    return true;
  });
}

void ProofWriter::assumeClause(Prover &Into, unsigned Index,
                               const Bindings &Where) {
  const ProvedFact &R = Hypotheses[Mod.Functions.size() + Index];
  TermMap Values(Where.begin(), Where.end());
  SmallVector<Term> Args;
  for (Term Var : R.Params)
    Args.push_back(Values.contains(Var) ? Values[Var]
                                        : Ctx.getDefault(Var.sort()));
  Into.assume(Lib.instantiate(R, Lib.values(Args)));
  instantiateWithin(Into, Mod.Clauses[Index].matrix(Ctx), Where);
}

void ProofWriter::assumeComputation(Prover &Into, Term Root) {
  DenseSet<Term> Seen;
  size_t NumCalls = 0;
  for (SmallVector<Term> Work{Root}; !Work.empty();) {
    Term T = Work.pop_back_val();
    if (!T.has(Feature::Function) || T.isQuantifier() || !Seen.insert(T).second)
      continue;
    if (T.is(Op::Ite)) {
      Work.push_back(T[0]);
      if (Term Test = Eval(T[0]); Test.isValue())
        Work.push_back(T[Test.isTrue() ? 1 : 2]);
      continue;
    }
    SmallVector<Term> Args;
    for (Term Arg : T.args()) {
      Work.push_back(Arg);
      Term Value = Args.emplace_back(Eval(Arg));
      if (T.is(Op::Or)
              ? Value.isTrue()
              : (T.is(Op::And) || T.is(Op::Implies)) && Value.isFalse())
        break;
    }
    if (!T.is(Op::Function) || !Functions.contains(T.symbol()) ||
        !llvm::all_of(Args, [](Term Arg) { return Arg.isValue(); }))
      continue;
    if (Term Call = Ctx.apply(T.symbol(), Args); Call != T) {
      Work.push_back(Call);
    } else if (++NumCalls > MaxComputedCalls) {
      return Words.refuse("the witness needs too many calls of functions");
    } else {
      assumeRule(Into, Call);
      Work.push_back(Functions[T.symbol()](Ctx, Args));
    }
  }
}

std::vector<Obligation> ProofWriter::takeObligations(CheckResult Checked) {
  if (Checked.Is != CheckResult::Valid)
    Words.refuse(Checked.Why->message());
  return std::move(Checked.Obligations);
}

void ProofWriter::writeLemma(const ProvedFact &R, const std::string &Proof) {
  Text += "Lemma " + R.Name + " : " +
          TermPrinter(Words).forall(R.Params, R.Statement) +
          ".\nProof. exact " + Proof + ". Qed.\n\n";
}
