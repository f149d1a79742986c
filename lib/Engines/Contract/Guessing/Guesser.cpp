//===- Guesser.cpp - A likely lemma that closes an open case --------------===//

#include "Guesser.h"
#include "Engines/Contract/Limits.h"
#include "Engines/Shared/Separator.h"
#include "catalia/Support/Work.h"

using namespace catalia;
using namespace catalia::contract;

static constexpr unsigned Hopeless = UINT_MAX / 4;

Term Guesser::getVariable(Sort Type, unsigned Number) {
  Term &Var = Variables[{Type, Number}];
  if (!Var)
    Var = Ctx.makeVariable("x", Type);
  return Var;
}

Samples &Guesser::getTable(ArrayRef<Term> Chosen) {
  SmallVector<Term> Vars;
  DenseMap<Sort, unsigned> Counts;
  for (Term Class : Chosen)
    Vars.push_back(getVariable(Class.sort(), Counts[Class.sort()]++));
  return Tables.try_emplace(Vars, Tests, Vars).first->second;
}

void Guesser::findClause(Candidate &Own) {
  // Of literals that no test tells apart, the cheapest is enough.
  SmallVector<unsigned> Kept, Costs;
  DenseSet<ArrayRef<uintptr_t>> Seen;
  for (auto [Index, Each] : llvm::enumerate(Own.Literals)) {
    Each.test(*Own.Table);
    if (Each.Cost != Hopeless && !Each.MayHold.all() &&
        Seen.insert(Each.MayHold.getData()).second) {
      Kept.push_back(Index);
      Costs.push_back(Each.Cost);
    }
  }
  std::vector<Row> Rows(Own.Table->size(), Row(Kept.size()));
  work::spend(work::ScanWord, Rows.size() * Kept.size());
  for (auto [Column, Index] : llvm::enumerate(Kept))
    for (unsigned Test : Own.Literals[Index].MayHold.set_bits())
      Rows[Test].set(Column);
  Own.Clause.clear();
  std::optional<Separator> Best;
  if (!Kept.empty())
    Best = separate(Rows, Row(Kept.size(), true), Costs, limits::MaxLiterals,
                    limits::MaxClauseCost);
  Own.Cost = Best ? Best->Cost + (Own.Chosen.size() + 1) / 2 : Hopeless;
  for (unsigned Column : Best ? ArrayRef(Best->Atoms) : ArrayRef<unsigned>())
    Own.Clause.push_back(Kept[Column]);
}

/// The literals of the clause, each bound as loose as the tests allow.
SmallVector<Term> Guesser::strengthen(const Candidate &Own) {
  SmallVector<Literal> Chosen;
  for (unsigned Index : Own.Clause)
    Chosen.push_back(Own.Literals[Index]);
  SmallVector<Term> Formulas;
  for (Literal &Each : Chosen) {
    while (!Each.Formula && Each.Relation == Literal::AtLeast) {
      Literal Looser = Each;
      Looser.Bound = std::min(Each.Bound - 1, limits::MaxBound);
      Looser.MayHold.clear();
      Looser.test(*Own.Table);
      llvm::BitVector Together = Looser.MayHold;
      for (const Literal &Other : Chosen)
        if (&Other != &Each)
          Together &= Other.MayHold;
      if (Together.any() || Looser.Bound < -limits::MaxBound)
        break;
      Each = std::move(Looser);
    }
    Formulas.push_back(Each.toTerm(Ctx));
  }
  return Formulas;
}

/// Whether the clause has one conclusion. If not, the cut loses a literal.
bool Guesser::isPlausible(Candidate &Own) const {
  SmallVector<unsigned> Conclusions;
  for (unsigned Index : Own.Clause)
    if (Own.Literals[Index].IsConclusion)
      Conclusions.push_back(Index);
  if (Conclusions.size() < 2)
    return true;
  // The simpler equation is the one that serves as a premise.
  Own.Literals[Conclusions[0]].Cost = Hopeless;
  return false;
}

/// Sets out from Z3's own values, and from the tests that come closest.
std::optional<Assignment>
Guesser::refute(const Candidate &Own, ArrayRef<Term> Literals, Oracle &Solver) {
  Samples &Table = *Own.Table;
  std::vector<Assignment> Starts(1);
  for (Term Origin : Own.Chosen) {
    Term Value = Solver.valueOf(Origin);
    Starts[0].push_back(Value ? Value : Tests.draw(Origin.sort()));
  }
  for (size_t Row = 0; Row < Table.size(); ++Row)
    if (llvm::count_if(Own.Clause, [&](unsigned Index) {
          return !Own.Literals[Index].MayHold[Row];
        }) == 1) {
      Starts.emplace_back();
      for (Term Var : Table.Vars)
        Starts.back().push_back(Table.columnOf(Var)[Row]);
    }
  return Tests.satisfy(Table.Vars, Literals,
                       limits::TestSteps * Literals.size(),
                       /*OrOpen=*/true, Starts);
}

/// Equal for terms that differ in their variables alone.
static uint64_t hashShape(Term T) {
  uint64_t Hash = T.isValue()  ? T.id()
                  : T.symbol() ? T.symbol().id()
                               : T.sort().id();
  uint64_t Arguments = 0;
  for (Term Arg : T.args())
    Arguments =
        Arguments * (T.is(Op::Add) || T.is(Op::Eq) ? 1 : 31) + hashShape(Arg);
  Hash = (Hash * 256 + static_cast<uint64_t>(T.op()) + (Arguments << 20)) *
         0x9e3779b97f4a7c15;
  return Hash ^ Hash >> 31;
}

SmallVector<Term> Guesser::normalize(SmallVector<Term> &Literals) {
  auto Rank = [](Term T) {
    return std::tuple(hasCall(T), priceOf(T), hashShape(T));
  };
  sortStably(Literals, [&](Term A, Term B) { return Rank(A) > Rank(B); });
  SmallVector<Term> Vars = findFreeVariables(Literals);
  Simplifier Rename(Ctx);
  DenseMap<Sort, unsigned> Counts;
  for (Term Var : Vars)
    Rename.bind(Var, getVariable(Var.sort(), Counts[Var.sort()]++));
  for (Term &Each : Literals)
    Each = Rename(Each);
  // The dearest literal comes last, and becomes the conclusion.
  llvm::sort(Literals, [&](Term A, Term B) {
    return std::pair(Rank(A), A) < std::pair(Rank(B), B);
  });
  return Vars;
}

void Guesser::exclude(Term Statement) {
  SmallVector<Term> Literals = splitDenial(Ctx, Statement);
  if (Statement.has(Feature::Quantifier) ||
      countNodes(Statement) > limits::MaxClauseCost)
    return;
  normalize(Literals);
  Excluded.insert(Ctx.makeAnd(Literals));
}

bool Guesser::guess(Attempt &Stuck, const Order &Own, Deadline End,
                    function_ref<bool(Claim &, ArrayRef<Term>)> Accept) {
  const Case &Now = Stuck.openCase();
  Prog.Measures.learn(Now.terms());
  auto GenerationOf = [&](Term T) { return Stuck.generationOf(T); };
  std::vector<Candidate> All;
  for (Classes &Chosen : findCuts(Now, Own, GenerationOf)) {
    Samples &Table = getTable(Chosen);
    // A late cut waits until the early ones have nothing cheap.
    unsigned Least = limits::LiteralCost + 2 + All.size() / 6;
    All.push_back(
        {.Chosen = std::move(Chosen), .Table = &Table, .Cost = Least});
  }
  for (unsigned Tries = 0;
       Tries < limits::MaxGuessTests && !All.empty() && !End.expired();) {
    Candidate &Best =
        *llvm::min_element(All, [](const Candidate &A, const Candidate &B) {
          return A.Cost < B.Cost;
        });
    if (Best.Cost == Hopeless)
      break;
    Samples &Table = *Best.Table;
    if (!std::exchange(Best.IsRead, true)) {
      Best.Literals = findLiterals(
          Prog, Now, Cut(Prog, Now, Own, Best.Chosen, Table.Vars, GenerationOf),
          Table, Tests);
      sortStably(Best.Literals, [](const Literal &A, const Literal &B) {
        return A.Cost < B.Cost;
      });
    }
    // Another cut may have added a test.
    if (Best.Clause.empty() || Best.Literals[0].MayHold.size() < Table.size()) {
      findClause(Best);
      continue;
    }
    ++Tries;
    if (!isPlausible(Best)) {
      Best.Clause.clear();
      continue;
    }
    SmallVector<Term> Literals = strengthen(Best);
    SmallVector<Term> Normal = Literals;
    SmallVector<Term> Used = normalize(Normal);
    Term Denial = Ctx.makeAnd(Normal);
    std::unique_ptr<Claim> &Known = Claims[Denial];
    std::optional<Assignment> Failure;
    bool IsNew = !Known && !Excluded.contains(Denial);
    if (IsNew)
      Failure = refute(Best, Literals, Stuck.solver());
    if (Failure && Table.size() < limits::MaxRows) {
      Table.addRow(*Failure);
      continue;
    }
    if (IsNew && !Failure && hasCall(Denial)) {
      SmallVector<Term> Vars, Params;
      DenseMap<Sort, unsigned> Counts;
      for (Term Var : Used) {
        Vars.push_back(getVariable(Var.sort(), Counts[Var.sort()]++));
        Params.push_back(Ctx.makeVariable(
            StringRef("abcdefgh").substr(Params.size(), 1), Var.sort()));
      }
      Normal = Substitution(Ctx, Vars, Params)(Normal);
      Term Conclusion = Ctx.makeNot(Normal.pop_back_val());
      Known = std::make_unique<Claim>(
          Ctx,
          Lemma{Ctx.makeFunction("lemma", getSorts(Params), Ctx.boolSort()),
                Params, Ctx.makeImplies(Ctx.makeAnd(Normal), Conclusion)});
      Known->Cost = Best.Cost;
    }
    if (Known &&
        Accept(*Known, Substitution(Ctx, Table.Vars, Best.Chosen)(Used)))
      return true;
    Best.Literals[Best.Clause.back()].Cost = Hopeless;
    Best.Clause.clear();
  }
  return false;
}
