//===- Inference.cpp - Grow candidates until they are inductive -----------===//
// Aim: for each predicate, the strongest inductive invariant of a fixed form.
// Source: Reps, Sagiv and Yorsh, "Symbolic Implementation of the Best
// Transformer" (2004). For the bounds, this is Flanagan and Leino's Houdini.
//
// While some clause derives an atom outside its head's candidate, the oracle
// supplies one and the candidate grows. For p(0, 0) and p(x+1, y+2) :- p(x, y):
//
//   false    --p(0, 0)-->    x = 0, y = 0    --p(1, 2)-->    y = 2x, ...
//
// Guarantee: the result satisfies every clause but the queries. A candidate
// that is not confirmed in time becomes `true`.
//===----------------------------------------------------------------------===//

#include "CandidateInvariant.h"
#include "catalia/Pass/PredicateGraph.h"
#include "llvm/ADT/SetVector.h"
#include <deque>

using namespace catalia;

/// The integer comparisons of \p C that speak only of the arguments of \p Atom.
static void collectConditions(Context &Ctx, const Clause &C, Term Atom,
                              ArrayRef<Term> Params,
                              llvm::SetVector<Term> &Into) {
  constexpr size_t MaxConditions = 6;
  Simplifier Rename(Ctx);
  llvm::SmallDenseSet<Term> Renamed;
  for (auto [Arg, Param] : llvm::zip_equal(Atom.args(), Params))
    if (Arg.isVariable() && Renamed.insert(Arg).second)
      Rename.bind(Arg, Param);
  walk(C.Constraint, [&](Term T) {
    if ((!T.is(Op::Le) && !T.is(Op::Eq)) || !T[0].sort().isInt())
      return Into.size() < MaxConditions;
    if (llvm::all_of(findFreeVariables(T),
                     [&](Term V) { return Renamed.contains(V); }))
      if (Term Own = Rename(T);
          Own.op() == T.op() && Into.size() < MaxConditions)
        Into.insert(Own);
    return false;
  });
}

namespace {
class Inference {
public:
  Inference(const Module &Mod, const OracleFactory &MakeOracle,
            const InferenceOptions &Options)
      : Mod(Mod), Ctx(Mod.context()), Options(Options), Uses(Mod),
        Result(Options.Known), Solver(MakeOracle()) {
    constexpr Seconds LongestQuery(1);
    Solver->setTimeLimit(Options.End.within(LongestQuery).remaining());
    for (Symbol Predicate : ArrayRef(Mod.Predicates).drop_front(Result.size()))
      Result.push_back({Ctx.makeVariables("x", Predicate.domain()), {}});
    std::vector<llvm::SetVector<Term>> Conditions(Result.size());
    for (const Clause &C :
         Options.Level > 0 ? ArrayRef(Mod.Clauses) : ArrayRef<Clause>())
      for (Term Atom : C.terms())
        if (Atom.is(Op::Predicate))
          collectConditions(Ctx, C, Atom, Result[indexOf(Atom)].Params,
                            Conditions[indexOf(Atom)]);
    ValueClasses Kinds(Mod, ValueClasses::ByArithmetic);
    for (auto [Predicate, Own, Suggested] :
         llvm::zip_equal(Mod.Predicates, Result, Conditions))
      Candidates.emplace_back(Ctx, Predicate, Own.Params, Kinds,
                              Suggested.getArrayRef(), Options);
  }

  Invariants run() {
    for (auto [Own, Needless] : llvm::zip_equal(Result, Candidates))
      if (Own.IsExact)
        Needless.giveUp();
    for (Term Atom : Options.Samples)
      Candidates[indexOf(Atom)].add(Atom.args());
    for (const Component &Group : findComponents(Uses.dependencies()))
      if (!stabilize(Group))
        for (unsigned Index : Group.Nodes)
          Candidates[Index].giveUp();
    for (auto [Own, Final] : llvm::zip_equal(Result, Candidates)) {
      llvm::SetVector<Term> Facts(Own.Facts.begin(), Own.Facts.end());
      for (Term Fact : Final.facts())
        Facts.insert(Fact);
      Own.Facts.assign(Facts.begin(), Facts.end());
    }
    return std::move(Result);
  }

private:
  unsigned indexOf(Term Atom) const { return Uses.indexOf(Atom.symbol()); }

  /// False if time runs out.
  bool stabilize(const Component &Group) {
    std::set<unsigned> Pending;
    for (unsigned Index : Group.Nodes)
      for (unsigned Position : Uses.definitionsOf(Mod.Predicates[Index]))
        Pending.insert(Position);
    for (unsigned Next = 0; !Pending.empty();) {
      if (Options.End.expired())
        return false;
      auto Chosen = Pending.lower_bound(Next);
      Next = Pending.extract(Chosen == Pending.end() ? Pending.begin() : Chosen)
                 .value();
      const Clause &C = Mod.Clauses[Next++];
      if (!cover(C))
        continue;
      for (unsigned User : Uses.usesOf(C.headPredicate()))
        if (Term Head = Mod.Clauses[User].Head;
            !Head.isFalse() && llvm::binary_search(Group.Nodes, indexOf(Head)))
          Pending.insert(User);
    }
    return true;
  }

  /// Grows the head's candidate until it covers what \p C derives from the
  /// present candidates. Returns whether it grew.
  bool cover(const Clause &C) {
    CandidateInvariant &Target = Candidates[indexOf(C.Head)];
    if (Target.formula().isTrue())
      return false;
    SmallVector<Term> Premises{C.Constraint};
    for (Term Atom : C.Body) {
      const Invariant &Known = Result[indexOf(Atom)];
      Substitution Fill(Ctx, Known.Params, Atom.args());
      Premises.append({Fill(Candidates[indexOf(Atom)].formula()),
                       Fill(Ctx.makeAnd(Known.Facts))});
    }
    if (Ctx.makeAnd(Premises).isFalse())
      return false;
    Solver->push();
    Solver->add(Ctx.makeAnd(Premises));
    Substitution Fill(Ctx, Result[indexOf(C.Head)].Params, C.Head.args());
    bool Grew = false;
    while (!Target.formula().isTrue()) {
      // Each candidate covers the last, so the negations can pile up.
      Solver->add(Ctx.makeNot(Fill(Target.formula())));
      Verdict Answer =
          Options.End.expired() ? Verdict::Unknown : Solver->check();
      if (Answer == Verdict::Unsat)
        break;
      Grew = true;
      if (Answer == Verdict::Unknown || !addHead(Target, C.Head))
        Target.giveUp();
    }
    Solver->pop();
    return Grew;
  }

  bool addHead(CandidateInvariant &Target, Term Head) {
    SmallVector<Term> Values(Head.args());
    for (auto [Position, Value] : llvm::enumerate(Values))
      if (Target.reads(Position) && !Value.isValue() &&
          !(Value = Solver->valueOf(Value)))
        return false;
    return Target.add(Values);
  }

  const Module &Mod;
  Context &Ctx;
  const InferenceOptions &Options;
  PredicateGraph Uses;
  Invariants Result;
  std::deque<CandidateInvariant> Candidates;
  std::unique_ptr<Oracle> Solver;
};
} // namespace

Invariants catalia::inferInvariants(const Module &Mod,
                                    const OracleFactory &MakeOracle,
                                    const InferenceOptions &Options) {
  return Inference(Mod, MakeOracle, Options).run();
}
