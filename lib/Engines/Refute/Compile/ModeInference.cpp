//===- ModeInference.cpp - Guess which way the data flows -----------------===//
// Most relations are functions with the result first or last. Knowing which
// (its mode, in logic programming) lets the search run producers before
// consumers, and guess only true inputs. In `len(nil, 0). len(cons(x, l), n+1)
// :- len(l, n).` each rule computes the second argument from the first, but not
// `x` from the second. A wrong mode costs time, and changes no answer.
//===----------------------------------------------------------------------===//

#include "Rules.h"
#include "catalia/Support/Graph.h"

using namespace catalia;
using namespace catalia::refute;

static bool mayOverlapWithin(Term A, Term B, unsigned Depth) {
  if (A == B || A.isVariable() || B.isVariable() || Depth == 0)
    return true;
  if (!A.is(Op::Constructor) || A.symbol() != B.symbol())
    return false;
  return llvm::all_of(llvm::seq(A.args().size()), [&](size_t Index) {
    return mayOverlapWithin(A[Index], B[Index], Depth - 1);
  });
}

bool refute::mayOverlap(Term A, Term B) {
  constexpr unsigned MaxDepth = 4;
  return mayOverlapWithin(A, B, MaxDepth);
}

bool refute::inputsMayOverlap(const Relation &Owner, const ModedRule &A,
                              const ModedRule &B) {
  return llvm::all_of(llvm::seq(Owner.Arity), [&](unsigned Index) {
    return Owner.isOutput(Index) || mayOverlap(A.Head[Index], B.Head[Index]);
  });
}

namespace {
/// A set of variables, seen through the patterns that hold them.
class KnownVariables {
public:
  bool add(Term Pattern) {
    size_t Before = Vars.size();
    forEachVariable(Pattern, [&](Term Var) { Vars.insert(Var); });
    return Vars.size() != Before;
  }
  bool covers(Term Pattern) const {
    bool All = true;
    forEachVariable(Pattern, [&](Term Var) { All &= Vars.contains(Var); });
    return All;
  }
  SmallVector<unsigned> findMissing(ArrayRef<Term> Patterns) const {
    SmallVector<unsigned> Missing;
    for (auto [Index, Pattern] : llvm::enumerate(Patterns))
      if (!covers(Pattern))
        Missing.push_back(Index);
    return Missing;
  }

private:
  llvm::SmallDenseSet<Term, 32> Vars;
};
} // namespace

static bool canCompute(const RuleSet &Set, const Literal &L, unsigned Index) {
  if (L.isCall())
    return Set.Relations[L.Callee].isOutput(Index);
  return L.Kind == LiteralKind::Zero || L.Solves == int(Index);
}

static bool determines(const RuleSet &Set, const ModedRule &R,
                       unsigned Output) {
  KnownVariables Known;
  for (auto [Index, Pattern] : llvm::enumerate(R.Head))
    if (Index != Output)
      Known.add(Pattern);
  for (bool Grew = true; Grew;) {
    if (Known.covers(R.Head[Output]))
      return true;
    Grew = false;
    for (const Literal &L : R.Body)
      if (SmallVector<unsigned> Missing = Known.findMissing(L.Args);
          Missing.size() == 1 && canCompute(Set, L, Missing[0]))
        Grew |= Known.add(L.Args[Missing[0]]);
  }
  return false;
}

/// Whether two facts give different results for the same input.
static bool hasRivalFacts(const Relation &Owner, unsigned Output) {
  Relation Mode{Owner.Arity, {}, {Output}};
  ArrayRef<ModedRule> Rules =
      ArrayRef(Owner.Rules).take_front(RuleSet::MaxRules);
  for (auto [Index, A] : llvm::enumerate(Rules))
    for (const ModedRule &B : Rules.take_front(Index))
      if (A.Body.empty() && B.Body.empty() &&
          !mayOverlap(A.Head[Output], B.Head[Output]) &&
          inputsMayOverlap(Mode, A, B))
        return true;
  return false;
}

/// The pairs of rules that the other arguments do not tell apart.
static size_t countOverlaps(const Relation &Owner, unsigned Output) {
  Relation Mode{Owner.Arity, {}, {Output}};
  ArrayRef<ModedRule> Rules =
      ArrayRef(Owner.Rules).take_front(RuleSet::MaxRules);
  size_t Count = 0;
  for (auto [Index, A] : llvm::enumerate(Rules))
    for (const ModedRule &B : Rules.take_front(Index))
      Count += inputsMayOverlap(Mode, A, B);
  return Count;
}

void refute::inferOutputs(RuleSet &Set) {
  SmallVector<Relation *> Open;
  for (Relation &R : Set.Relations) {
    if (!R.Outputs.empty() || R.Arity == 0 ||
        (R.Arity == 1 && R.Rules.size() > 1))
      continue;
    Open.push_back(&R);
    for (unsigned End : {0U, R.Arity - 1})
      if (!R.isOutput(End) && !hasRivalFacts(R, End))
        R.Outputs.push_back(End);
  }
  // The result is only a guess, so it need not be a fixed point.
  constexpr unsigned MaxRounds = 4;
  bool Changed = true;
  for (unsigned Round = 0; Changed && Round < MaxRounds; ++Round) {
    Changed = false;
    for (Relation *R : Open)
      for (unsigned End : llvm::to_vector<2>(R->Outputs))
        if (!llvm::all_of(R->Rules, [&](const ModedRule &Each) {
              return determines(Set, Each, End);
            })) {
          llvm::erase(R->Outputs, End);
          Changed = true;
        }
  }
  for (Relation *R : Open) {
    if (R->Outputs.size() != 2)
      continue;
    size_t IfFirst = countOverlaps(*R, 0),
           IfLast = countOverlaps(*R, R->Arity - 1);
    if ((IfFirst == 0) != (IfLast == 0))
      R->Outputs = {IfFirst == 0 ? 0 : R->Arity - 1};
  }
  // Where both ends would still do, follow the habit of the other relations.
  int VotesForFirst = 0;
  for (Relation *R : Open)
    if (R->Arity > 1 && R->Outputs.size() == 1)
      VotesForFirst += R->isOutput(0) ? 1 : -1;
  for (Relation *R : Open)
    if (R->Outputs.size() == 2)
      R->Outputs = {R->Outputs[VotesForFirst > 0 ? 0 : 1]};
}

void refute::markLoops(RuleSet &Set) {
  Graph Calls(Set.Relations.size());
  for (auto [Index, Owner] : llvm::enumerate(Set.Relations))
    for (const ModedRule &R : Owner.Rules)
      for (const Literal &L : R.Body)
        if (L.isCall())
          Calls[Index].push_back(L.Callee);
  for (const Component &Group : findComponents(Calls)) {
    if (!Group.IsCyclic)
      continue;
    for (unsigned Member : Group.Nodes) {
      Relation &Owner = Set.Relations[Member];
      for (ModedRule &R : Owner.Rules) {
        KnownVariables Parts;
        for (auto [Index, Pattern] : llvm::enumerate(R.Head))
          if (!Owner.isOutput(Index) && !Pattern.isVariable())
            Parts.add(Pattern);
        auto IsPart = [&](Term Arg) {
          return Arg.sort().isDatatype() && Arg.sort().datatype().IsRecursive &&
                 !Arg.isValue() && Parts.covers(Arg);
        };
        R.MayLoop = llvm::any_of(R.Body, [&](const Literal &L) {
          return L.isCall() && llvm::binary_search(Group.Nodes, L.Callee) &&
                 llvm::none_of(L.Args, IsPart);
        });
      }
    }
  }
}

namespace {
/// Sorts a body so that values are made before they are used, tests first.
class BodyOrder {
public:
  BodyOrder(const RuleSet &Set, const Relation &Owner, const ModedRule &R)
      : Set(Set) {
    KnownVariables Made;
    for (const Literal &L : R.Body)
      for (auto [Index, Arg] : llvm::enumerate(L.Args))
        if (canCompute(Set, L, Index))
          Made.add(Arg);
    for (auto [Index, Pattern] : llvm::enumerate(R.Head))
      if (!Owner.isOutput(Index))
        Known.add(Pattern);
    for (const Literal &L : R.Body)
      for (Term Arg : L.Args)
        forEachVariable(Arg, [&](Term Var) {
          if (!Made.covers(Var))
            Known.add(Var);
        });
  }

  void sort(std::vector<Literal> &Body) {
    constexpr ptrdiff_t Window = 128;
    for (auto Next = Body.begin(); Next != Body.end(); ++Next) {
      auto Best = Next, End = Next + std::min(Window, Body.end() - Next);
      unsigned BestRank = rank(*Best);
      for (auto Other = Next + 1; Other != End && BestRank != 0; ++Other)
        if (unsigned Rank = rank(*Other); Rank < BestRank)
          std::tie(Best, BestRank) = std::pair(Other, Rank);
      std::rotate(Next, Best, Best + 1);
      if (Next->Kind == LiteralKind::Zero)
        for (unsigned Index : Known.findMissing(Next->Args))
          Next->Solves = Index;
      if (Next->isCall() || Next->Solves >= 0)
        for (Term Arg : Next->Args)
          Known.add(Arg);
    }
  }

private:
  unsigned rank(const Literal &L) const {
    enum : unsigned { Constraint, Test, Producer, Early, EarlyConstraint = 99 };
    SmallVector<unsigned> Missing = Known.findMissing(L.Args);
    unsigned NumInputs = llvm::count_if(
        Missing, [&](unsigned Index) { return !canCompute(Set, L, Index); });
    if (!L.isCall())
      return NumInputs == 0 && Missing.size() <= 1 ? Constraint
                                                   : EarlyConstraint;
    if (NumInputs != 0)
      return Early + NumInputs;
    return Missing.empty() ? Test : Producer;
  }

  const RuleSet &Set;
  KnownVariables Known;
};
} // namespace

void refute::orderBodies(RuleSet &Set) {
  for (Relation &Owner : Set.Relations)
    for (ModedRule &R : Owner.Rules)
      if (!R.Body.empty())
        BodyOrder(Set, Owner, R).sort(R.Body);
}
