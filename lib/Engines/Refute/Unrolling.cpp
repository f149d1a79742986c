//===- Unrolling.cpp - Ask the solver for a derivation of bounded height --===//

#include "Unrolling.h"
#include "Limits.h"
#include "catalia/Support/Diagnostic.h"
#include "catalia/Witness/DerivationBuilder.h"

using namespace catalia;
using namespace catalia::refute;

namespace {
/// A copy of a clause. If `IsUsed`, it derives the fact that owns it.
struct ClauseCopy {
  unsigned ClauseIndex;
  Term IsUsed;
  SmallVector<Term> Values = {};
  /// The facts that may be its premises, and the conditions that they are.
  SmallVector<std::pair<unsigned, Term>, 1> Premises = {};
};

struct UnknownFact {
  unsigned Level;
  Term Holds;
  SmallVector<Term> Args;
  std::vector<ClauseCopy> Ways = {};
};

class Unrolling {
public:
  Unrolling(const Module &Mod, const Search &S)
      : Mod(Mod), Ctx(Mod.context()), S(S), Solver(S.oracles()()),
        IsLinear(llvm::all_of(
            Mod.Clauses, [](const Clause &C) { return C.Body.size() < 2; })) {}

  Outcome run() {
    for (Level = 0; !S.deadline().expired(); ++Level) {
      size_t First = Facts.size();
      std::optional<unsigned> Query = addLevel();
      if (First == Facts.size())
        return Reason{"unrolled every path and found no derivation"};
      if (NumCopies > limits::MaxUnrolledClauses)
        return Reason{"no derivation has " + counted(Level, "level")};
      if (!Query)
        continue;
      if (llvm::isPowerOf2_32(Level))
        S.setStatus("unrolling " + counted(Level, "level") + " and more");
      Verdict Answer = Solver->check(Facts[*Query].Holds);
      if (Answer == Verdict::Sat) {
        Expected<Derivation> Bug = derive(*Query);
        return Bug ? std::move(*Bug) : toOutcome(Bug.takeError());
      }
      if (Answer == Verdict::Unknown)
        return Reason{"the solver cannot decide the unrolled clauses"};
      Solver->add(Ctx.makeNot(Facts[*Query].Holds));
    }
    return Reason{"timeout"};
  }

private:
  /// The facts that \p Atom of \p C may be, at this level.
  SmallVector<unsigned> candidatesFor(const Clause &C, Term Atom) const {
    SmallVector<unsigned> Ids = FactsOf.lookup(Atom.symbol());
    llvm::erase_if(Ids, [&](unsigned Id) {
      return Facts[Id].Level == Level ||
             (C.Body.size() == 1 && Facts[Id].Level + 1 != Level);
    });
    return Ids;
  }

  /// Returns the fact `false`, if a query applies.
  std::optional<unsigned> addLevel() {
    size_t First = Facts.size();
    DenseMap<Symbol, unsigned> Current;
    std::optional<unsigned> Query;
    for (auto [Index, C] : llvm::enumerate(Mod.Clauses)) {
      if ((C.Body.empty() && IsLinear && Level > 0) ||
          llvm::any_of(C.Body, [&, &Own = C](Term Atom) {
            return candidatesFor(Own, Atom).empty();
          }))
        continue;
      if (C.isQuery() && !Query)
        Query = addFact(C.Head);
      if (!C.isQuery() && !Current.contains(C.Head.symbol()))
        FactsOf[C.Head.symbol()].push_back(Current[C.Head.symbol()] =
                                               addFact(C.Head));
      addCopy(Index, Facts[C.isQuery() ? *Query : Current[C.Head.symbol()]]);
    }
    for (const UnknownFact &Fact : ArrayRef(Facts).drop_front(First))
      Solver->add(Ctx.makeImplies(
          Fact.Holds, Ctx.makeOr(llvm::to_vector(llvm::map_range(
                          Fact.Ways, std::mem_fn(&ClauseCopy::IsUsed))))));
    return Query;
  }

  unsigned addFact(Term Head) {
    Facts.push_back({Level, Ctx.makeVariable("holds", Ctx.boolSort()),
                     Ctx.makeVariables("x", getSorts(Head.args()))});
    return Facts.size() - 1;
  }

  void addCopy(unsigned ClauseIndex, UnknownFact &Head) {
    const Clause &C = Mod.Clauses[ClauseIndex];
    ClauseCopy Copy{ClauseIndex, Ctx.makeVariable("used", Ctx.boolSort())};
    // Variables that are shared need no equations.
    TermMap Shared;
    auto Share = [&](Term Atom, const UnknownFact &Fact) {
      for (auto [Arg, Own] : llvm::zip_equal(Atom.args(), Fact.Args))
        Shared.try_emplace(Arg, Own);
    };
    if (C.Body.size() == 1)
      Share(C.Body[0], Facts[candidatesFor(C, C.Body[0])[0]]);
    Share(C.Head, Head);
    for (Term Var : C.Vars)
      Copy.Values.push_back(Shared.contains(Var) ? Shared[Var]
                                                 : Ctx.cloneVariable(Var));
    Substitution Rename(Ctx, C.Vars, Copy.Values);
    SmallVector<Term> Conditions{
        Rename(C.Constraint), Ctx.makeAllEq(Rename(C.Head.args()), Head.Args)};
    for (Term Atom : C.Body) {
      SmallVector<Term> Cases;
      for (unsigned Id : candidatesFor(C, Atom)) {
        Cases.push_back(
            Ctx.makeAnd({Facts[Id].Holds,
                         Ctx.makeAllEq(Rename(Atom.args()), Facts[Id].Args)}));
        Copy.Premises.emplace_back(Id, Cases.back());
      }
      Conditions.push_back(Ctx.makeOr(Cases));
    }
    Solver->add(Ctx.makeImplies(Copy.IsUsed, Ctx.makeAnd(Conditions)));
    NumCopies += 1 + Copy.Premises.size() / 2;
    Head.Ways.push_back(std::move(Copy));
  }

  Expected<Derivation> derive(unsigned Query) {
    auto IsTrue = [&](Term T) { return Solver->valueOf(T) == Ctx.getTrue(); };
    // A premise is at an earlier level, so it has a smaller number.
    std::vector<const ClauseCopy *> Steps;
    std::set<unsigned, std::greater<>> Needed{Query};
    for (unsigned Id : Needed) {
      auto Way = llvm::find_if(Facts[Id].Ways, [&](const ClauseCopy &Copy) {
        return IsTrue(Copy.IsUsed);
      });
      if (Way == Facts[Id].Ways.end())
        return failure("the solver's model is incomplete");
      Steps.push_back(&*Way);
      for (auto [Premise, Condition] : Way->Premises)
        if (Way->Premises.size() == 1 || IsTrue(Condition))
          Needed.insert(Premise);
    }
    DerivationBuilder Builder(Mod);
    for (const ClauseCopy *Copy : llvm::reverse(Steps)) {
      SmallVector<Term> Values;
      for (Term Var : Copy->Values)
        Values.push_back(Solver->valueOf(Var));
      if (llvm::is_contained(Values, Term()))
        return failure("no term spells a value of the counterexample");
      CATALIA_TRY(Builder.add(Copy->ClauseIndex, Values).takeError());
    }
    return Builder.finish();
  }

  const Module &Mod;
  Context &Ctx;
  const Search &S;
  std::unique_ptr<Oracle> Solver;
  bool IsLinear;
  unsigned Level = 0;
  size_t NumCopies = 0;
  std::vector<UnknownFact> Facts;
  DenseMap<Symbol, SmallVector<unsigned>> FactsOf;
};
} // namespace

Outcome refute::unrollClauses(const Module &Mod, const Search &S) {
  return Unrolling(Mod, S).run();
}
