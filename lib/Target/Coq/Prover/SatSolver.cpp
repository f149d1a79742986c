//===- SatSolver.cpp - A SAT solver that explains its refutation ----------===//
// The search is that of Een and Sorensson, "An Extensible SAT-solver" (2003).
// Each learned clause keeps the unit propagations that show it, which are as
// easy to print as a proof term as they are to check.
//===----------------------------------------------------------------------===//

#include "SatSolver.h"

using namespace catalia;
using namespace catalia::coq;

Literal SatSolver::addVariable() {
  Literal Positive = 2 * Variables.size();
  Variables.push_back({Positive ^ 1});
  Watches.resize(2 * Variables.size());
  enqueue(Positive / 2);
  return Positive;
}

void SatSolver::enqueue(unsigned Var) {
  if (!std::exchange(Variables[Var].IsQueued, true))
    Queue.emplace(Variables[Var].Activity, Var);
}

void SatSolver::assign(Literal L, unsigned Because) {
  Variable &V = Variables[L / 2];
  V.Last = L;
  V.IsAssigned = true;
  V.Level = Decisions.size();
  V.Because = Because;
  Trail.push_back(L);
}

void SatSolver::backtrack(unsigned Level) {
  if (Level >= Decisions.size())
    return;
  for (; Trail.size() > Decisions[Level]; Trail.pop_back()) {
    Variables[Trail.back() / 2].IsAssigned = false;
    enqueue(Trail.back() / 2);
  }
  Decisions.resize(Level);
  NumPropagated = Trail.size();
}

void SatSolver::watch(unsigned Clause) {
  if (literalsOf(Clause).size() > 1)
    for (Literal L : literalsOf(Clause).take_front(2))
      Watches[L].push_back(Clause);
}

unsigned SatSolver::addClause(ArrayRef<Literal> Literals) {
  SmallVector<Literal, 3> Own(Literals);
  llvm::sort(Own);
  Own.erase(llvm::unique(Own), Own.end());
  Clauses.push_back({std::move(Own)});
  Added.push_back(Clauses.size() - 1);
  return Clauses.size() - 1;
}

unsigned SatSolver::propagate() {
  while (NumPropagated < Trail.size()) {
    Literal False = Trail[NumPropagated++] ^ 1;
    SmallVector<unsigned> &Watching = Watches[False];
    for (size_t I = 0; I < Watching.size();) {
      unsigned Clause = Watching[I];
      llvm::MutableArrayRef<Literal> Own = Clauses[Clause].Literals;
      if (Own[0] == False)
        std::swap(Own[0], Own[1]);
      Literal *Other = std::find_if(Own.begin() + 2, Own.end(),
                                    [&](Literal L) { return !isFalse(L); });
      if (Other != Own.end() && !isTrue(Own[0])) {
        std::swap(Own[1], *Other);
        Watches[Own[1]].push_back(Clause);
        Watching[I] = Watching.back();
        Watching.pop_back();
        continue;
      }
      if (isFalse(Own[0]))
        return Clause;
      if (!isTrue(Own[0]))
        assign(Own[0], Clause);
      ++I;
    }
  }
  return None;
}

void SatSolver::learn(unsigned Conflict) {
  constexpr double Growth = 1.05, Largest = 1e100;
  SmallVector<Literal, 3> Learned(1);
  Explanation Why{{}, Conflict};
  DenseSet<unsigned> Seen;
  unsigned NumOpen = 0;
  size_t Position = Trail.size();
  for (unsigned Clause = Conflict;;) {
    for (Literal L : literalsOf(Clause)) {
      Variable &V = Variables[L / 2];
      if (V.Level == 0 || !Seen.insert(L / 2).second)
        continue;
      V.Activity += Reward;
      V.IsQueued = false;
      if (V.Level == Decisions.size())
        ++NumOpen;
      else
        Learned.push_back(L);
    }
    while (!Seen.contains(Trail[--Position] / 2)) {
    }
    if (--NumOpen == 0)
      break;
    Clause = Variables[Trail[Position] / 2].Because;
    Why.Steps.push_back({Clause, Trail[Position]});
  }
  Learned[0] = Trail[Position] ^ 1;
  std::reverse(Why.Steps.begin(), Why.Steps.end());
  llvm::sort(Learned, [&](Literal A, Literal B) {
    return Variables[A / 2].Level > Variables[B / 2].Level;
  });
  backtrack(Learned.size() > 1 ? Variables[Learned[1] / 2].Level : 0);
  Clauses.push_back({Learned, std::move(Why)});
  watch(Clauses.size() - 1);
  assign(Learned[0], Clauses.size() - 1);
  if ((Reward *= Growth) > Largest) {
    Reward /= Largest;
    Queue = {};
    for (auto [Index, V] : llvm::enumerate(Variables)) {
      V.Activity /= Largest;
      V.IsQueued = false;
      enqueue(Index);
    }
  }
}

bool SatSolver::solve() {
  backtrack(0);
  for (Literal L : std::exchange(Preferred, {}))
    if (!Variables[L / 2].IsAssigned)
      Variables[L / 2].Last = L;
  for (unsigned Clause : std::exchange(Added, {})) {
    SmallVector<Literal, 3> &Own = Clauses[Clause].Literals;
    auto NumOpen = std::partition(Own.begin(), Own.end(),
                                  [&](Literal L) { return !isFalse(L); }) -
                   Own.begin();
    if (NumOpen == 0) {
      FinalConflict = Clause;
      return false;
    }
    if (NumOpen == 1 && !isTrue(Own[0]))
      assign(Own[0], Clause);
    watch(Clause);
  }
  while (true) {
    if (unsigned Conflict = propagate(); Conflict != None) {
      if (Decisions.empty()) {
        FinalConflict = Conflict;
        return false;
      }
      learn(Conflict);
    } else if (Queue.empty()) {
      return true;
    } else {
      Variable &V = Variables[Queue.top().second];
      Queue.pop();
      V.IsQueued = false;
      if (!V.IsAssigned) {
        Decisions.push_back(Trail.size());
        assign(V.Last, None);
      }
    }
  }
}

const Explanation *SatSolver::explain(unsigned Clause) const {
  return Clauses[Clause].Why ? &*Clauses[Clause].Why : nullptr;
}

Explanation SatSolver::explainRefutation() const {
  // A false literal that a clause neither assumes nor propagates is one that
  // holds at level 0.
  std::vector<bool> NeedsVariable(Variables.size());
  DenseSet<unsigned> Visited;
  std::vector<unsigned> Work;
  auto Use = [&](unsigned Clause, const DenseSet<unsigned> &Local) {
    for (Literal L : literalsOf(Clause))
      if (!Local.contains(L / 2) && !NeedsVariable[L / 2]) {
        NeedsVariable[L / 2] = true;
        Work.push_back(Variables[L / 2].Because);
      }
  };
  std::vector<unsigned> Cited;
  Work.push_back(FinalConflict);
  while (!Work.empty() || !Cited.empty()) {
    if (!Work.empty()) {
      Cited.push_back(Work.back());
      Work.pop_back();
      Use(Cited.back(), {});
      continue;
    }
    unsigned Clause = Cited.back();
    Cited.pop_back();
    const Explanation *Why = explain(Clause);
    if (!Why || !Visited.insert(Clause).second)
      continue;
    DenseSet<unsigned> Local;
    for (Literal L : literalsOf(Clause))
      Local.insert(L / 2);
    for (Propagation Step : Why->Steps) {
      Local.insert(Step.Implied / 2);
      Use(Cited.emplace_back(Step.Because), Local);
    }
    Use(Cited.emplace_back(Why->Conflict), Local);
  }
  Explanation Whole{{}, FinalConflict};
  for (Literal L : Trail)
    if (NeedsVariable[L / 2])
      Whole.Steps.push_back({Variables[L / 2].Because, L});
  return Whole;
}
