//===- Learner.cpp - Grow guesses into an inductive invariant -------------===//

#include "Learner.h"
#include "Limits.h"
#include "catalia/Check/Propagator.h"
#include "catalia/Pass/PredicateGraph.h"
#include "llvm/Support/FormatVariadic.h"
#include <deque>

using namespace catalia;
using namespace catalia::learn;

namespace {
using LemmaId = unsigned;
/// Stands for the head of a query.
constexpr LemmaId NoLemma = ~0U - 2;

struct Candidate {
  unsigned Predicate;
  Disjunction Literals;
  Term Formula;
  /// Assumed in a query to switch the lemma on.
  Term Switch;
  bool IsAlive = true;
  /// Whether the proof of a query rests on it.
  bool IsNeeded = false;
  /// Whether every query assumes it, needed or not.
  bool IsEager = false;
  /// The state that ended it, if one did.
  State Counterexample = {};
};

/// The samples and the lemmas of one predicate.
struct Knowledge {
  const TrainingData *Given;
  TruthTable Table;
  DenseMap<Term, Literal> LiteralOf{};
  std::vector<LemmaId> Lemmas = {};
  std::map<Disjunction, LemmaId> ByLiterals = {};
};

/// The solver of one clause, and what it has been told.
struct ClauseSolver {
  std::unique_ptr<Oracle> Solver;
  DenseSet<LemmaId> Told;
  /// Lemmas that no proof needs yet, but that ruled out one of its states.
  DenseSet<LemmaId> Tried;
  /// The lemmas of the body from which each lemma of the head follows.
  DenseMap<LemmaId, SmallVector<LemmaId, 4>> Supports;
};

} // namespace

class Learner::Impl {
public:
  Impl(const Module &Mod, std::vector<TrainingData> Given, unsigned MaxLiterals,
       OracleFactory MakeOracle)
      : Mod(Mod), Ctx(Mod.context()), Graph(Mod), Simplify(Ctx), Propagate(Ctx),
        Data(std::move(Given)), MaxLiterals(MaxLiterals),
        MakeOracle(std::move(MakeOracle)), Solvers(Mod.Clauses.size()) {
    for (const TrainingData &Own : Data)
      Known.push_back(study(Own));
    for (unsigned Predicate = 0; Predicate < Known.size(); ++Predicate)
      assumeEquations(Predicate);
    restart();
  }

  std::string describeEffort() const {
    return llvm::formatv("{0} queries, {1} lemmas, {2} dropped", NumQueries,
                         Lemmas.size(), NumDropped);
  }

  void setSamples(std::vector<std::vector<State>> Samples) {
    for (auto [Given, Own, New] : llvm::zip_equal(Data, Known, Samples)) {
      Given.Samples = std::move(New);
      Own.Table.forgetColumns();
      for (LemmaId Id : Own.Lemmas)
        Lemmas[Id].IsAlive =
            Lemmas[Id].IsAlive && Own.Table.admits(Lemmas[Id].Literals);
    }
    restart();
  }

  std::optional<Outcome> run(Deadline Until) {
    End = Until;
    while (!Open.empty()) {
      auto [ClauseIndex, Goal] = Open.front();
      Open.pop_front();
      Verdict Answer = discharge(ClauseIndex, Goal);
      if (Answer == Verdict::Unknown) {
        Open.emplace_front(ClauseIndex, Goal);
        return std::nullopt;
      }
      if (Answer == Verdict::Sat && Goal == NoLemma)
        return Reason{"no invariant of this form"};
      if (Answer == Verdict::Sat)
        restart();
    }
    Model Result;
    for (auto [Predicate, Own] : llvm::zip_equal(Mod.Predicates, Known)) {
      SmallVector<Term> Facts;
      for (LemmaId Id : Own.Lemmas)
        if (Lemmas[Id].IsNeeded)
          Facts.push_back(Lemmas[Id].Formula);
      Result.Predicates.push_back(
          {Predicate, Own.Given->Params, Ctx.makeAnd(Facts)});
    }
    return Result;
  }

private:
  Knowledge study(const TrainingData &Given) {
    Knowledge Own{&Given, TruthTable(Ctx, Given)};
    for (auto [Index, Each] : llvm::enumerate(Given.Atoms))
      Own.LiteralOf[Each.Formula] = 2 * Index + 1;
    return Own;
  }

  /// An equation or a cheap literal of all samples is seldom false, and can
  /// turn a hard query into an easy one.
  void assumeEquations(unsigned Predicate) {
    Knowledge &Own = Known[Predicate];
    if (Own.Table.rows().empty())
      return;
    for (auto [Index, Each] : llvm::enumerate(Own.Given->Atoms)) {
      bool Holds = Own.Table.rows()[0][Index];
      Literal Same = 2 * Index + Holds;
      if ((Each.Formula.is(Op::Eq)
               ? Holds
               : Each.Costs[Holds] <= limits::MaxEagerCost) &&
          Own.Table.admits(Same))
        Lemmas[makeLemma(Predicate, {Same})].IsEager = true;
    }
  }

  Knowledge &knowledgeOf(Term Atom) {
    return Known[Graph.indexOf(Atom.symbol())];
  }

  Term instanceOf(LemmaId Id, Term Atom) {
    return Substitution(Ctx, knowledgeOf(Atom).Given->Params,
                        Atom.args())(Lemmas[Id].Formula);
  }

  /// Finds what the queries need now, since a lemma has been dropped.
  void restart() {
    Open.clear();
    for (Candidate &Each : Lemmas)
      Each.IsNeeded = false;
    std::vector<Task> Queries;
    for (unsigned Index : Graph.queries())
      Queries.emplace_back(Index, NoLemma);
    require(std::move(Queries));
  }

  /// A clause, and the lemma that its head is to satisfy.
  using Task = std::pair<unsigned, LemmaId>;

  /// Marks what these tasks rest on, and queues those that have no proof.
  void require(std::vector<Task> Work) {
    for (size_t Next = 0; Next < Work.size(); ++Next) {
      auto [ClauseIndex, Goal] = Work[Next];
      auto &Supports = Solvers[ClauseIndex].Supports;
      auto Support = Supports.find(Goal);
      if (Support == Supports.end() ||
          llvm::any_of(Support->second,
                       [&](LemmaId Id) { return !Lemmas[Id].IsAlive; })) {
        // A fact is the cheapest way to find that a lemma is false.
        if (Mod.Clauses[ClauseIndex].Body.empty())
          Open.push_front(Work[Next]);
        else
          Open.push_back(Work[Next]);
        continue;
      }
      for (LemmaId Id : Support->second)
        if (!std::exchange(Lemmas[Id].IsNeeded, true))
          for (unsigned Index :
               Graph.definitionsOf(Mod.Predicates[Lemmas[Id].Predicate]))
            Work.emplace_back(Index, Id);
    }
  }

  LemmaId makeLemma(unsigned Predicate, const Disjunction &Literals) {
    Knowledge &Own = Known[Predicate];
    auto [Entry, IsNew] = Own.ByLiterals.try_emplace(Literals, Lemmas.size());
    if (!IsNew)
      return Entry->second;
    SmallVector<Term> Cases;
    for (Literal L : Literals) {
      Term Formula = Own.Given->Atoms[L / 2].Formula;
      Cases.push_back(L % 2 != 0 ? Formula : Ctx.makeNot(Formula));
    }
    Candidate &Added =
        Lemmas.emplace_back(Candidate{Predicate, Literals, Ctx.makeOr(Cases),
                                      Ctx.makeVariable("on", Ctx.boolSort())});
    Added.IsAlive = Own.Table.admits(Literals);
    LemmaOfSwitch[Added.Switch] = Entry->second;
    Own.Lemmas.push_back(Entry->second);
    return Entry->second;
  }

  /// The literal that says of \p Premise what \p L says of \p Head, if any.
  std::optional<Literal> carryBack(Literal L, Term Head, Term Premise) {
    const TrainingData &From = *knowledgeOf(Head).Given;
    Knowledge &To = knowledgeOf(Premise);
    Substitution Rename(Ctx);
    for (unsigned Position : From.Atoms[L / 2].Reads) {
      // The last choice is the cell that a store has left as it was.
      Term Arg = Head[Position];
      while (Arg.is(Op::Ite) && !llvm::is_contained(Premise.args(), Arg))
        Arg = Arg[2];
      const Term *Same = llvm::find(Premise.args(), Arg);
      if (Same == Premise.args().end() && !Arg.isValue())
        return std::nullopt;
      Rename.bind(From.Params[Position],
                  Arg.isValue()
                      ? Arg
                      : To.Given->Params[Same - Premise.args().begin()]);
    }
    Term Formula = Simplify(Rename(From.Atoms[L / 2].Formula));
    if (To.LiteralOf.contains(Formula))
      return To.LiteralOf[Formula] - 1 + L % 2;
    if (Term Negated = Simplify(Ctx.makeNot(Formula));
        To.LiteralOf.contains(Negated))
      return To.LiteralOf[Negated] - L % 2;
    return std::nullopt;
  }

  /// As much of \p Goal as can be said of \p Premise. Most clauses leave most
  /// arguments alone.
  Disjunction carryLemmaBack(LemmaId Goal, Term Head, Term Premise) {
    Disjunction Literals;
    for (Literal L : Goal == NoLemma ? Disjunction() : Lemmas[Goal].Literals)
      if (std::optional<Literal> Same = carryBack(L, Head, Premise))
        Literals.push_back(*Same);
    llvm::sort(Literals);
    Literals.erase(llvm::unique(Literals), Literals.end());
    return Literals;
  }

  /// That the body is in the state which ended a lemma of the last proof. The
  /// goal probably fails from there too, and no lemma can rule that state out.
  Term recallCounterexample(unsigned ClauseIndex, LemmaId Goal) {
    SmallVector<Term> Cases;
    for (LemmaId Id : Solvers[ClauseIndex].Supports.lookup(Goal)) {
      const Candidate &Dropped = Lemmas[Id];
      if (Dropped.Counterexample.empty() || !Cases.empty())
        continue;
      for (Term Premise : Mod.Clauses[ClauseIndex].Body) {
        if (Premise.symbol() != Mod.Predicates[Dropped.Predicate])
          continue;
        SmallVector<Term> Equal;
        for (auto [Arg, Value] :
             llvm::zip_equal(Premise.args(), Dropped.Counterexample))
          if (Value != NoValue)
            Equal.push_back(Ctx.makeEq(Arg, decode(Ctx, Value, Arg.sort())));
        Cases.push_back(Ctx.makeAnd(Equal));
      }
    }
    return Cases.empty() ? Ctx.getTrue() : Ctx.makeOr(Cases);
  }

  /// The switches of the lemmas to assume in a query about a clause.
  SmallVector<Term> chooseAssumptions(unsigned ClauseIndex) {
    const Clause &C = Mod.Clauses[ClauseIndex];
    ClauseSolver &Own = Solvers[ClauseIndex];
    SmallVector<Term> Switches;
    SmallVector<Term> Unproved;
    DenseSet<Symbol> Seen;
    for (Term Premise : C.Body) {
      if (!Seen.insert(Premise.symbol()).second)
        continue;
      for (LemmaId Id : knowledgeOf(Premise).Lemmas) {
        const Candidate &Each = Lemmas[Id];
        if (!Each.IsAlive ||
            !(Each.IsNeeded || Each.IsEager || Own.Tried.contains(Id)))
          continue;
        (Each.IsNeeded ? Switches : Unproved).push_back(Each.Switch);
        if (Own.Told.insert(Id).second)
          for (Term Atom : C.Body)
            if (Atom.symbol() == Premise.symbol())
              Own.Solver->add(
                  Ctx.makeImplies(Each.Switch, instanceOf(Id, Atom)));
      }
    }
    llvm::append_range(Switches, Unproved);
    return Switches;
  }

  /// Proves that a clause preserves \p Goal (`Unsat`), or drops \p Goal
  /// (`Sat`), or runs out of time.
  Verdict discharge(unsigned ClauseIndex, LemmaId Goal) {
    const Clause &C = Mod.Clauses[ClauseIndex];
    ClauseSolver &Own = Solvers[ClauseIndex];
    auto Conclude = [&](SmallVector<LemmaId, 4> Support) {
      Own.Supports[Goal] = std::move(Support);
      require({{ClauseIndex, Goal}});
      return Verdict::Unsat;
    };
    Term Claim = Goal == NoLemma ? Ctx.getFalse() : instanceOf(Goal, C.Head);
    auto FollowsAtOnce = [&](Term Given) {
      unsigned Budget = limits::CasesAtAGlance;
      return countNodes(C.Constraint) <= limits::NodesAtAGlance &&
             Propagate.refute({C.Constraint, Given, Ctx.makeNot(Claim)},
                              Budget);
    };
    if (Goal != NoLemma && FollowsAtOnce(Ctx.getTrue()))
      return Conclude({});
    std::vector<Disjunction> Carried;
    for (Term Premise : C.Body) {
      Carried.push_back(carryLemmaBack(Goal, C.Head, Premise));
      if (Carried.back().empty())
        continue;
      LemmaId Same = makeLemma(Graph.indexOf(Premise.symbol()), Carried.back());
      if (Lemmas[Same].IsAlive &&
          (Simplify(instanceOf(Same, Premise)) == Simplify(Claim) ||
           (C.Body.size() == 1 && FollowsAtOnce(instanceOf(Same, Premise)))))
        return Conclude({Same});
      Own.Tried.insert(Same);
    }
    Term Hint = recallCounterexample(ClauseIndex, Goal);
    std::vector<std::vector<Row>> BadStates(C.Body.size());
    if (!Own.Solver) {
      Own.Solver = MakeOracle();
      Own.Solver->setTimeLimit(limits::QueryTime);
      Own.Solver->add(C.Constraint);
    }
    while (!End.expired()) {
      SmallVector<Term> Switches = chooseAssumptions(ClauseIndex);
      Own.Solver->push();
      Own.Solver->add(Ctx.makeAnd({Ctx.makeNot(Claim), Hint}));
      ++NumQueries;
      Verdict Answer = Own.Solver->check(Switches);
      Own.Solver->pop();
      if (Answer != Verdict::Sat && !Hint.isTrue()) {
        Hint = Ctx.getTrue();
        continue;
      }
      if (Answer == Verdict::Unsat) {
        SmallVector<LemmaId, 4> Support;
        for (Term Switch : Own.Solver->findCore())
          Support.push_back(LemmaOfSwitch.lookup(Switch));
        return Conclude(std::move(Support));
      }
      if (Answer == Verdict::Sat &&
          block(ClauseIndex, Claim, Carried, BadStates))
        continue;
      if (Goal == NoLemma)
        return Verdict::Sat;
      if (Answer == Verdict::Sat)
        addSample(C.Head, *Own.Solver);
      Lemmas[Goal].IsAlive = false;
      ++NumDropped;
      return Verdict::Sat;
    }
    return Verdict::Unknown;
  }

  static State readState(Term Atom, Oracle &Solver,
                         DenseMap<Term, Word> &Values) {
    State Args;
    for (Term Arg : Atom.args()) {
      auto [Entry, IsNew] = Values.try_emplace(Arg);
      if (IsNew)
        Entry->second = encode(Solver.valueOf(Arg));
      Args.push_back(Entry->second);
    }
    return Args;
  }

  void addSample(Term Head, Oracle &Solver) {
    DenseMap<Term, Word> Values;
    Knowledge &Own = knowledgeOf(Head);
    State Reached = readState(Head, Solver, Values);
    const Row &Truths = Own.Table.addSample(Reached);
    for (LemmaId Id : Own.Lemmas) {
      if (Lemmas[Id].IsAlive && !satisfies(Truths, Lemmas[Id].Literals)) {
        Lemmas[Id].IsAlive = false;
        Lemmas[Id].Counterexample = Reached;
      }
    }
  }

  /// What each atom of \p Premise costs in a lemma against the last of its
  /// \p BadStates. The cause is seldom in an argument that the clause does not
  /// read, or in an atom on which those states disagree.
  std::vector<unsigned> priceAtoms(Term Premise, ArrayRef<Row> BadStates,
                                   const DenseSet<Term> &InClaim,
                                   const DenseSet<Term> &InConstraint) {
    constexpr unsigned Indirect = 1;
    constexpr unsigned Unrelated = 3;
    constexpr unsigned MaxDissent = 4;
    constexpr unsigned RecentStates = 16;
    SmallVector<unsigned> Penalties;
    for (Term Arg : Premise.args()) {
      bool IsRead =
          InConstraint.contains(Arg) || Arg.isValue() ||
          (!Arg.is(Op::Select) &&
           llvm::any_of(findFreeVariables(Arg), [&](Term Var) {
             return InClaim.contains(Var) || InConstraint.contains(Var);
           }));
      Penalties.push_back(InClaim.contains(Arg) ? 0
                          : IsRead              ? Indirect
                                                : Unrelated);
    }
    const Row &Bad = BadStates.back();
    std::vector<unsigned> Costs;
    for (auto [Index, Each] :
         llvm::enumerate(knowledgeOf(Premise).Given->Atoms)) {
      Costs.push_back(Each.Costs[!Bad[Index]]);
      for (unsigned Position : Each.Reads)
        Costs.back() += Penalties[Position];
      unsigned Dissent = 0;
      for (const Row &Earlier : BadStates.take_back(RecentStates))
        Dissent += Earlier[Index] != Bad[Index];
      Costs.back() += std::min<unsigned>(Dissent, MaxDissent);
    }
    return Costs;
  }

  static DenseSet<Term> subtermsOf(Term Root) {
    DenseSet<Term> Found;
    walk(Root, [&](Term T) { return Found.insert(T).second; });
    return Found;
  }

  /// Assumes a lemma that the solver's state of the body violates, if any does.
  /// \p BadStates has those that each premise has had for this claim.
  bool block(unsigned ClauseIndex, Term Claim, ArrayRef<Disjunction> Carried,
             llvm::MutableArrayRef<std::vector<Row>> BadStates) {
    const Clause &C = Mod.Clauses[ClauseIndex];
    ClauseSolver &Own = Solvers[ClauseIndex];
    DenseMap<Term, Word> Values;
    DenseSet<Term> InClaim = subtermsOf(Claim);
    DenseSet<Term> InConstraint = subtermsOf(C.Constraint);
    unsigned MaxCost = UINT_MAX / 2;
    std::optional<std::pair<unsigned, Disjunction>> Best;
    for (auto [Premise, States, Same] :
         llvm::zip_equal(C.Body, BadStates, Carried)) {
      TruthTable &Table = knowledgeOf(Premise).Table;
      const Row &Bad = States.emplace_back(
          Table.rowOf(readState(Premise, *Own.Solver, Values)));
      std::vector<unsigned> Costs =
          priceAtoms(Premise, States, InClaim, InConstraint);
      // Halfway through an update, a lemma holds but for the cell in hand.
      Disjunction Start = Same;
      llvm::erase_if(Start, [&](Literal L) { return satisfies(Bad, L); });
      unsigned Position = Graph.indexOf(Premise.symbol());
      if (!Start.empty() && Start.size() <= MaxLiterals)
        if (auto Found = Table.exclude(Bad, Start, 1, Costs, MaxCost))
          Best = {Position, *Found};
      if (auto Found = Table.exclude(Bad, {}, MaxLiterals, Costs, MaxCost))
        Best = {Position, *Found};
    }
    if (!Best)
      return false;
    LemmaId Id = makeLemma(Best->first, Best->second);
    if (Lemmas[Id].IsEager)
      return false;
    Lemmas[Id].IsEager = Best->second.size() <= limits::MaxEagerLiterals;
    // It is none of these unless a value could not be read or computed.
    return Lemmas[Id].IsAlive && !Lemmas[Id].IsNeeded &&
           Own.Tried.insert(Id).second;
  }

  const Module &Mod;
  Context &Ctx;
  PredicateGraph Graph;
  Simplifier Simplify;
  Propagator Propagate;
  std::vector<TrainingData> Data;
  unsigned MaxLiterals;
  OracleFactory MakeOracle;
  Deadline End;
  unsigned NumQueries = 0, NumDropped = 0;
  std::vector<Knowledge> Known;
  std::vector<ClauseSolver> Solvers;
  std::vector<Candidate> Lemmas;
  DenseMap<Term, LemmaId> LemmaOfSwitch;
  std::deque<Task> Open;
};

Learner::Learner(const Module &Mod, std::vector<TrainingData> Given,
                 unsigned MaxLiterals, OracleFactory MakeOracle)
    : Work(std::make_unique<Impl>(Mod, std::move(Given), MaxLiterals,
                                  std::move(MakeOracle))) {}

Learner::~Learner() = default;

std::optional<Outcome> Learner::run(Deadline End) { return Work->run(End); }

void Learner::setSamples(std::vector<std::vector<State>> Samples) {
  Work->setSamples(std::move(Samples));
}

std::string Learner::describeEffort() const { return Work->describeEffort(); }
