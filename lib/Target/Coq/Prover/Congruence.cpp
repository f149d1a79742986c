//===- Congruence.cpp - The consequences of equations ---------------------===//
// After Nieuwenhuis and Oliveras, "Proof-producing Congruence Closure" (2005).
// Each step is a clause of its own, which later conflicts can share. For
// `a = b`, `b = c` and `f a <> f c`, they are `a = b -> b = c -> a = c` and
// `a = c -> f a = f c`.
//===----------------------------------------------------------------------===//

#include "Congruence.h"

using namespace catalia;
using namespace catalia::coq;

size_t Congruence::hashOf(Term T, function_ref<Term(Term)> KeyOf) const {
  Term Head = Lib.unbox(T);
  llvm::hash_code Hash =
      llvm::hash_combine(Head.op(), Head.symbol().storage(), T.sort().id());
  for (Term Operand : Head.args())
    Hash = llvm::hash_combine(Hash, KeyOf(Operand).id());
  return Hash;
}

void Congruence::index(unsigned User) {
  size_t Hash = hashOf(Nodes[User].Own, [&](Term T) { return find(T); });
  if (auto [Entry, IsNew] = Signatures.try_emplace(Hash, User); !IsNew)
    Pending.push_back({User, {Entry->second}});
}

void Congruence::add(Term T) {
  if (Number.contains(T))
    return;
  ArrayRef<Term> Operands = Lib.unbox(T).args();
  for (Term Operand : Operands)
    add(Operand);
  unsigned Index = Number[T] = Nodes.size();
  Nodes.push_back({T, Index, {}, {Index}});
  for (Term Operand : Operands)
    Nodes[Nodes[Number[Operand]].Class].Users.push_back(Index);
  if (!Operands.empty())
    index(Index);
  propagate();
}

void Congruence::assume(Term Equation) {
  Pending.push_back({Number[Equation[0]], {Number[Equation[1]], Equation}});
  propagate();
}

void Congruence::guess(Term A, Term B) {
  Pending.push_back({Number[A], {Number[B], {}, /*IsGuess=*/true}});
  propagate();
}

void Congruence::propagate() {
  // NOLINTNEXTLINE(modernize-loop-convert): the queue grows meanwhile.
  for (size_t I = 0; I < Pending.size(); ++I)
    merge(Pending[I].first, Pending[I].second);
  Pending.clear();
}

void Congruence::makeRoot(unsigned Index) {
  for (Link Back; Index != None;) {
    Link Up = std::exchange(Nodes[Index].Up, Back);
    Back = {Index, Up.Equation, Up.IsGuess};
    Index = Up.To;
  }
}

void Congruence::merge(unsigned From, Link Why) {
  auto ClassOf = [&](unsigned N) -> Node & { return Nodes[Nodes[N].Class]; };
  if (Nodes[From].Class == Nodes[Why.To].Class)
    return;
  if (ClassOf(From).Members.size() > ClassOf(Why.To).Members.size())
    std::swap(From, Why.To);
  makeRoot(From);
  Nodes[From].Up = Why;
  Node &Small = ClassOf(From);
  Node &Large = ClassOf(Why.To);
  for (unsigned Member : Small.Members)
    Nodes[Member].Class = Large.Class;
  Large.Members.append(Small.Members);
  Large.Users.append(Small.Users);
  for (unsigned User : Small.Users)
    index(User);
}

SmallVector<std::pair<Term, Term>> Congruence::findIntegerLinks() const {
  SmallVector<std::pair<Term, Term>> Links;
  for (const Node &N : Nodes)
    if (N.Up.To != None && N.Own.sort().isInt() && !N.Up.Equation)
      Links.emplace_back(N.Own, Nodes[N.Up.To].Own);
  return Links;
}

SmallVector<Term> Congruence::findPath(Term A, Term B) const {
  SmallVector<Term> Halves[2];
  for (auto [Half, End] : {std::pair(&Halves[0], A), std::pair(&Halves[1], B)})
    for (unsigned N = Number.at(End); N != None; N = Nodes[N].Up.To)
      Half->push_back(Nodes[N].Own);
  Term Top;
  while (!Halves[0].empty() && !Halves[1].empty() &&
         Halves[0].back() == Halves[1].back()) {
    Top = Halves[0].pop_back_val();
    Halves[1].pop_back();
  }
  Halves[0].push_back(Top);
  llvm::append_range(Halves[0], llvm::reverse(Halves[1]));
  return Halves[0];
}

/// `x'0 = x'1 -> `, turned as \p Equation is, which has \p A for the first.
static std::string stateEquation(Term Equation, Term A, size_t First,
                                 size_t Second) {
  if (Equation[0] != A)
    std::swap(First, Second);
  return "x'" + std::to_string(First) + " = x'" + std::to_string(Second) +
         " -> ";
}

void Congruence::deduce(Term Equation) {
  Literal Goal = Clauses.literalOf(Equation);
  if (Equation[0] == Equation[1] || !Deduced.insert(Goal).second)
    return;
  SmallVector<Term> Path = findPath(Equation[0], Equation[1]);
  SmallVector<Literal> Literals;
  std::string Statement = "forall (A' : Set) (x'0";
  std::string Premises;
  for (size_t I = 1; I < Path.size(); ++I) {
    Literal L = deduceLink(Path[I - 1], Path[I]);
    if (L == Goal)
      return;
    Literals.push_back(L ^ 1);
    Statement += " x'" + std::to_string(I);
    Premises += stateEquation(Clauses.formulaOf(L), Path[I - 1], I - 1, I);
  }
  Literals.push_back(Goal);
  Statement += " : A'), " + Premises + "x'0 <> x'" +
               std::to_string(Path.size() - 1) + " -> False";
  Clauses.addClause(Literals, [&Lib = Lib, Statement, Path](TermPrinter &P) {
    return Lib.lemma(Statement, "subst; auto") + " " +
           Lib.Words.name(Path[0].sort()) + P.values(Path);
  });
}

Literal Congruence::deduceLink(Term A, Term B) {
  Link Why = Nodes[Number[A]].Up;
  if (Why.To != Number[B])
    Why = Nodes[Number[B]].Up;
  if (Why.Equation)
    return Clauses.literalOf(Why.Equation);
  Literal L = Clauses.equate(A, B);
  Term Equation = Clauses.formulaOf(L);
  if (!Linked.insert(L).second)
    return L;
  if (Why.IsGuess)
    UsedGuesses.push_back(Equation);
  else
    addCongruence(Equation[0], Equation[1], L);
  return L;
}

void Congruence::deduceAtom(Term From, Term To) {
  addCongruence(From, To, {Clauses.literalOf(From) ^ 1, Clauses.literalOf(To)});
}

/// \p Last are the literals of the clause that speak of \p A and \p B.
void Congruence::addCongruence(Term A, Term B, ArrayRef<Literal> Last) {
  SmallVector<Literal> Literals;
  SmallVector<Term> Holes, Pairs, Operands;
  std::string Sorts, Domain, Vars, Premises;
  std::string Calls[2] = {"f'", "f'"};
  for (auto [X, Y] :
       llvm::zip_equal(Lib.unbox(A).args(), Lib.unbox(B).args())) {
    Operands.push_back(X);
    if (X == Y)
      continue;
    Term Equation = Clauses.formulaOf(Clauses.equate(X, Y));
    deduce(Equation);
    Literals.push_back(Clauses.literalOf(Equation) ^ 1);
    size_t N = Pairs.size();
    Operands.back() = Holes.emplace_back(Lib.placeholder(X.sort(), N));
    Pairs.append({X, Y});
    std::string Type = "A'" + std::to_string(N);
    std::string First = " x'" + std::to_string(N);
    std::string Second = " x'" + std::to_string(N + 1);
    Sorts += " " + Type;
    Domain += Type + " -> ";
    Vars += " (" + First.substr(1) + Second + " : " + Type + ")";
    Premises += stateEquation(Equation, X, N, N + 1);
    Calls[0] += First;
    Calls[1] += Second;
  }
  llvm::append_range(Literals, Last);
  bool IsAtom = A.is(Op::Predicate);
  std::string Statement = "forall (" + Sorts.substr(1) + (IsAtom ? "" : " B'") +
                          " : Set) (f' : " + Domain +
                          (IsAtom ? "Prop)" : "B')") + Vars + ", " + Premises +
                          Calls[0] + (IsAtom ? " -> ~ " : " <> ") + Calls[1] +
                          " -> False";
  Term Pattern = Lib.Ctx.withArgs(Lib.unbox(A), Operands);
  Clauses.addClause(Literals, [=, &Lib = Lib](TermPrinter &P) {
    std::string Text = Lib.lemma(Statement, "subst; auto");
    for (Term Hole : Holes)
      Text += " " + Lib.Words.name(Hole.sort());
    if (!IsAtom)
      Text += " " + Lib.Words.name(A.sort());
    Text += " " + P.lambda(Holes, [&] {
      return IsAtom ? P.formula(Pattern) : P.value(Pattern);
    });
    return Text + P.values(Pairs);
  });
}
