//===- Proof.cpp - The facts that a proof needs ---------------------------===//

#include "catalia/Analysis/Invariants.h"
#include "catalia/IR/Walk.h"
#include "catalia/Pass/PredicateGraph.h"
#include "llvm/ADT/SetVector.h"

using namespace catalia;

namespace {
/// Works back from the queries. The core of each proof says which facts of the
/// body are needed, and those must be proved in turn.
class FactSelector {
public:
  FactSelector(const Module &Mod, const Invariants &All,
               const OracleFactory &MakeOracle, Deadline End)
      : Mod(Mod), Ctx(Mod.context()), All(All), Uses(Mod), Solver(MakeOracle()),
        Needed(All.size()), NumProved(Mod.Clauses.size()) {
    Solver->setTimeLimit(End.remaining());
  }

  std::optional<Model> run() {
    for (unsigned Index : Uses.queries())
      if (!prove(Mod.Clauses[Index], Ctx.getFalse()))
        return std::nullopt;
    // Callers first, so that each predicate is visited few times.
    std::vector<Component> Groups = findComponents(Uses.dependencies());
    for (const Component &Group : llvm::reverse(Groups)) {
      for (bool Again = true; std::exchange(Again, false);) {
        for (unsigned Member : Group.Nodes) {
          for (unsigned Index : Uses.definitionsOf(Mod.Predicates[Member])) {
            ArrayRef<Term> New =
                Needed[Member].getArrayRef().drop_front(NumProved[Index]);
            if (New.empty())
              continue;
            Again = true;
            NumProved[Index] += New.size();
            const Clause &C = Mod.Clauses[Index];
            if (!prove(C, Substitution(Ctx, All[Member].Params,
                                       C.Head.args())(Ctx.makeAnd(New))))
              return std::nullopt;
          }
        }
      }
    }
    Model Result;
    for (auto [Predicate, Own, Facts] :
         llvm::zip_equal(Mod.Predicates, All, Needed))
      Result.Predicates.push_back(
          {Predicate, Own.Params, Ctx.makeAnd(Facts.getArrayRef())});
    return Result;
  }

private:
  bool prove(const Clause &C, Term Goal) {
    Solver->push();
    Solver->add(Ctx.makeAnd({C.Constraint, Ctx.makeNot(Goal)}));
    SmallVector<Term> Switches;
    DenseMap<Term, std::pair<unsigned, Term>> FactOf;
    SmallVector<Term> Optional;
    for (Term Atom : C.Body) {
      unsigned Index = Uses.indexOf(Atom.symbol());
      Substitution Fill(Ctx, All[Index].Params, Atom.args());
      for (Term Fact : All[Index].Facts) {
        if (Needed[Index].contains(Fact)) {
          Solver->add(Fill(Fact));
          continue;
        }
        Term Switch =
            Switches.emplace_back(Ctx.makeVariable("on", Ctx.boolSort()));
        FactOf[Switch] = {Index, Fact};
        Optional.push_back(Ctx.makeImplies(Switch, Fill(Fact)));
      }
    }
    bool Proved = !C.isQuery() && Solver->check() == Verdict::Unsat;
    if (!Proved) {
      Solver->add(Ctx.makeAnd(Optional));
      Proved = Solver->check(Switches) == Verdict::Unsat;
      for (Term Switch : Proved ? Solver->findCore() : SmallVector<Term>())
        Needed[FactOf[Switch].first].insert(FactOf[Switch].second);
    }
    Solver->pop();
    return Proved;
  }

  const Module &Mod;
  Context &Ctx;
  const Invariants &All;
  PredicateGraph Uses;
  std::unique_ptr<Oracle> Solver;
  std::vector<llvm::SetVector<Term>> Needed;
  /// For each clause, how many of its head's needed facts it is known to keep.
  std::vector<size_t> NumProved;
};
} // namespace

std::optional<Model> catalia::proveByInvariants(const Module &Mod,
                                                const Invariants &All,
                                                const OracleFactory &MakeOracle,
                                                Deadline End) {
  return FactSelector(Mod, All, MakeOracle, End).run();
}
