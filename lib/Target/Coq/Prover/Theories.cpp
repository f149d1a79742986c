//===- Theories.cpp - Why a solution of the skeleton is no model ----------===//

#include "Prover.h"
#include "catalia/IR/OpTraits.h"
#include "catalia/IR/Simplifier.h"
#include "catalia/Support/Graph.h"
#include "llvm/ADT/SetVector.h"

using namespace catalia;
using namespace catalia::coq;

/// Splits and instances make new terms, so they could go on for ever.
static constexpr unsigned MaxSplitRounds = 200, MaxGuessRounds = 200;
static constexpr size_t MaxGuessesPerQuantifier = 40;

void Prover::checkEquations() {
  Congruence &Classes = Now->Classes;
  TermMap Holding;
  for (Term Atom : Now->Atoms)
    if (Atom.is(Op::Eq) && Clauses.holds(Atom))
      Classes.assume(Atom);
  for (Term Atom : Now->Atoms)
    if (Atom.is(Op::Predicate) && Clauses.holds(Atom))
      Holding[Classes.find(Atom)] = Atom;
  for (Term Atom : Now->Atoms) {
    if (Clauses.holds(Atom))
      continue;
    if (Atom.is(Op::Eq) && Classes.areEqual(Atom[0], Atom[1]))
      Classes.deduce(Atom);
    else if (Atom.is(Op::Predicate) && Holding.contains(Classes.find(Atom)))
      Classes.deduceAtom(Holding[Classes.find(Atom)], Atom);
    else
      continue;
    Progressed = true;
  }
}

void Prover::addAxioms() {
  for (Term T : Now->Terms) {
    if (!Expanded.insert(T).second)
      continue;
    for (const Premise &Axiom : Lib.findAxioms(T))
      attach(T, Axiom);
    // Flags that are not true are equal to one another.
    if (!T.is(Op::Ite) && !Lib.isBox(T))
      for (Term Arg : T.args())
        if (Arg.sort().isBool())
          attach(T, Lib.equation(Arg, Lib.flag(false)));
  }
  for (Term Q : Now->Quantifiers)
    if (Clauses.holds(Q) == Q.is(Op::Exists) && !Skolemized.contains(Q))
      skolemize(Q, Ctx.cloneVariable(Q[0]));
}

void Prover::checkArithmetic() {
  SmallVector<Term> Literals;
  for (Term Atom : Now->Atoms)
    if (!Atom.is(Op::Predicate) && Atom[0].sort().isInt())
      Literals.push_back(Clauses.holds(Atom) ? Atom : Lib.negation(Atom));
  DenseSet<Term> Links;
  for (auto [A, B] : Now->Classes.findIntegerLinks())
    Links.insert(Literals.emplace_back(Lib.equation(A, B)));
  Verdict Answer = Numbers.check(Literals);
  GaveUp = Answer == Verdict::Unknown;
  if (Answer != Verdict::Unsat)
    return;
  SmallVector<Literal> Clause;
  for (Term &T : Literals) {
    Literal L = Links.contains(T) ? Now->Classes.deduceLink(T[0], T[1])
                : T.is(Op::Not)   ? Clauses.literalOf(T[0]) ^ 1
                                  : Clauses.literalOf(T);
    T = Clauses.stateLiteral(L);
    Clause.push_back(L ^ 1);
  }
  Clauses.addClause(Clause, Numbers.refute(Literals));
  Progressed = true;
}

/// Data that holds itself would be smaller than itself.
void Prover::checkCycles() {
  DenseMap<Term, unsigned> Number;
  auto NodeOf = [&](Term T) {
    return Number.try_emplace(Now->Classes.find(T), Number.size())
        .first->second;
  };
  Graph Fields(Now->Terms.size());
  for (Term T : Now->Terms)
    for (Term Field : T.is(Op::Constructor) ? T.args() : ArrayRef<Term>())
      Fields[NodeOf(T)].push_back(NodeOf(Field));
  SmallVector<unsigned> GroupOf(Fields.size());
  for (const Component &Group : findComponents(Fields))
    for (unsigned Node : Group.Nodes)
      GroupOf[Node] = Group.Nodes[0];
  for (Term T : Now->Terms)
    if (T.is(Op::Constructor))
      for (auto [Index, Field] : llvm::enumerate(T.args()))
        if (GroupOf[NodeOf(T)] == GroupOf[NodeOf(Field)])
          attach(T, Lib.isSmaller(T, Index));
}

/// Guesses that operands with the same value are equal. Where that leads to a
/// conflict, the next solutions decide it (de Moura and Bjorner, "Model-based
/// Theory Combination", 2008).
void Prover::shareEquations() {
  Congruence &Classes = Now->Classes;
  auto KeyOf = [&](Term T) {
    return T.sort().isInt() ? Numbers.valueOf(T) : Classes.find(T);
  };
  for (bool Changed = true; std::exchange(Changed, false);) {
    std::unordered_map<size_t, Term> Applications;
    for (Term T : Now->Terms) {
      if (T.args().empty() || T.is(Op::Ite) || Lib.isBox(T) || !isSummand(T))
        continue;
      Term Twin =
          Applications.try_emplace(Classes.hashOf(T, KeyOf), T).first->second;
      for (auto [A, B] : llvm::zip_equal(T.args(), Twin.args())) {
        if (Classes.areEqual(A, B))
          continue;
        Classes.guess(A, B);
        Changed = true;
      }
    }
  }
  // A store and a read meet if their indices do, which the axioms test.
  checkEquations();
  TermMap Examples;
  for (Term T : Now->Terms) {
    if (!T.sort().isInt())
      continue;
    Term Other = Examples.try_emplace(Classes.find(T), T).first->second;
    if (Other != T && Numbers.valueOf(Other) != Numbers.valueOf(T)) {
      Classes.deduce(Clauses.formulaOf(Clauses.equate(Other, T)));
      Examples[Classes.find(T)] = T;
    }
  }
  for (Term Equation : Classes.UsedGuesses)
    attach(Equation[0], Equation);
}

/// Each index that is read of an array is also read of the stores that it is
/// equal to, or the base of.
void Prover::readArrays() {
  Congruence &Classes = Now->Classes;
  DenseMap<Term, SmallVector<Term>> Writes;
  DenseSet<std::pair<Term, Term>> Done;
  auto Read = [&](Term Owner, Term Array, Term Index) {
    Classes.add(Index);
    if (Done.insert({Array, Classes.find(Index)}).second)
      attach(Owner, Lib.explainRead(Ctx.make(Op::Select, {Array, Index})));
  };
  for (Term T : Now->Terms) {
    if (T.is(Op::Select))
      Done.insert({T[0], Classes.find(T[1])});
    if (T.is(Op::Store) || T.is(Op::ConstArray))
      Writes[Classes.find(T)].push_back(T);
    if (T.is(Op::Store))
      Writes[Classes.find(T[0])].push_back(T);
  }
  for (Term T : Now->Terms)
    if (T.is(Op::Select))
      for (Term Write : Writes.lookup(Classes.find(T[0])))
        Read(T, Write, T[1]);
  if (Progressed)
    return;
  // Constant arrays differ at an index beyond all stores, if anywhere.
  Integer Beyond(0);
  for (Term T : Now->Terms) {
    if (!T.is(Op::Store))
      continue;
    Read(T, T, T[1]);
    if (T[1].is(Op::Numeral))
      Beyond = std::max(Beyond, T[1].value() + 1);
  }
  for (Term T : Now->Terms)
    if (Sort Index = T.sort().index(); T.is(Op::ConstArray) && !Progressed)
      Read(T, T,
           Index.isInt() ? Ctx.getInt(Beyond)
                         : Lib.value(Ctx.getDefault(Index)));
}

/// Arrays that differ do so at some index.
void Prover::compareArrays() {
  for (Term Atom : Now->Atoms)
    if (Atom.is(Op::Eq) && Atom[0].sort().isArray() && !Clauses.holds(Atom))
      attach(Atom, Lib.explainDifference(Atom));
  if (Progressed)
    return;
  // Operands of applications that are known to differ may have to be equal.
  auto Compare = [&](auto &Self, Term A, Term B) -> void {
    if (Now->Classes.areEqual(A, B))
      return;
    if (A.sort().isArray())
      return attach(A, Clauses.formulaOf(Clauses.equate(A, B)));
    auto Built = [&](Term T) {
      const Term *Found = llvm::find_if(Now->Terms, [&](Term Other) {
        return Other.is(Op::Constructor) && Now->Classes.areEqual(T, Other);
      });
      return Found == Now->Terms.end() ? T : *Found;
    };
    A = Built(A);
    B = Built(B);
    if (A.symbol() && A.symbol() == B.symbol())
      for (auto [X, Y] : llvm::zip_equal(A.args(), B.args()))
        Self(Self, X, Y);
  };
  if (llvm::none_of(Now->Terms, [](Term T) { return T.sort().isArray(); }))
    return;
  for (Term Atom : Now->Atoms) {
    if (Clauses.holds(Atom))
      continue;
    if (Atom.is(Op::Eq) && Atom[0].sort().isDatatype())
      Compare(Compare, Atom[0], Atom[1]);
    for (Term Other : Atom.is(Op::Predicate) ? Now->Atoms : ArrayRef<Term>())
      if (Other.symbol() == Atom.symbol() && Clauses.holds(Other))
        Compare(Compare, Atom, Other);
  }
}

/// Data that nothing takes apart may still have too few values.
void Prover::splitData() {
  DenseSet<Term> Built;
  for (Term T : Now->Terms)
    if (T.is(Op::Constructor))
      Built.insert(Now->Classes.find(T));
  for (Term T : Now->Terms)
    if (T.sort().isDatatype() && !T.sort().datatype().IsRecursive &&
        NumSplits < MaxSplitRounds && Built.insert(Now->Classes.find(T)).second)
      attach(T, Lib.split(T));
  NumSplits += Progressed;
}

/// The values that make an application in the body match a term that matters,
/// or solve a comparison in it.
SmallVector<Term> Prover::guessValues(Term Quantified) {
  Term Var = Quantified[0];
  SmallVector<Term> Bound = findBoundVariables(Quantified);
  llvm::SetVector<Term> Values;
  auto Offer = [&](Term T) {
    if (T.sort() == Var.sort() &&
        llvm::none_of(Bound, [&](Term V) { return contains(T, V); }))
      Values.insert(T);
  };
  walk(Quantified.body(), [&](Term T) {
    if (T.is(Op::Eq) && !isConnective(T))
      for (auto [Solved, Value] : findSolutions(Ctx, simplify(Ctx, T)))
        if (Solved == Var)
          Offer(Lib.value(Value));
    for (auto [Index, Arg] : llvm::enumerate(T.args())) {
      if (Arg != Var || !isSummand(T))
        continue;
      if (T.is(Op::Eq) || hasTrait(T, Ordering))
        Offer(T[1 - Index]);
      for (Term Other : Now->Terms)
        if (Other.op() == T.op() && Other.symbol() == T.symbol())
          Offer(Other[Index]);
    }
    return true;
  });
  for (Term T : Now->Terms)
    if (Values.empty() && T.isVariable())
      Offer(T);
  if (Values.empty())
    Offer(Lib.value(Ctx.getDefault(Var.sort())));
  if (Var.sort().isBool())
    return {Lib.flag(true), Lib.flag(false)};
  return Values.takeVector();
}

/// The witness names no instance where the checker's solver found its own.
void Prover::guessInstances() {
  if (++NumGuesses > MaxGuessRounds)
    return;
  for (Term Q : Now->Quantifiers)
    if (Clauses.holds(Q) == Q.is(Op::Forall))
      for (Term Value : guessValues(Q))
        if (Attached.lookup(Q).size() < MaxGuessesPerQuantifier)
          instantiate(Q, Value);
}
