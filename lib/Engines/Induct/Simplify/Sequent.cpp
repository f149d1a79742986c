//===- Sequent.cpp - Simplify literals by one another ---------------------===//
// Each literal in turn is rewritten with the others assumed, as in Boyer and
// Moore's prover, until none changes. So {x = cons(a, l), len(x) = 0} loses the
// variable x, becomes {len(l) + 1 = 0}, and is a contradiction. Values that
// satisfied the literals before still do, with each alias read as its origin.
//===----------------------------------------------------------------------===//

#include "Simplify.h"

namespace catalia::induct {

Sequent::Sequent(Theory &Known, Steps &Log, ArrayRef<Expr> Literals)
    : Known(&Known), Log(&Log) {
  for (Expr Literal : Literals)
    assume(Literal);
}

Exprs Sequent::literals() const {
  Exprs Result;
  for (const Fact &F : Facts)
    Result.push_back(F.Literal);
  return Result;
}

void Sequent::assumeConstructor(Expr Data, unsigned Ctor, Source From) {
  ExprPool &P = Known->P;
  Exprs Fields;
  for (auto [Position, Ty] : llvm::enumerate(P.Ctors[Ctor].Fields))
    Fields.push_back(P.alias(P.field(Ctor, Position, Data), Ty));
  if (Data->isVar())
    substitute(Data, P.construct(Ctor, Fields));
  else
    assume(P.equal(Data, P.construct(Ctor, Fields)), From);
}

void Sequent::substitute(Expr Var, Expr Value) {
  ExprPool &P = Known->P;
  Binding Replace(Var, Value);
  for (Fact &F : Facts)
    if (occursIn(Var, F.Literal))
      F = {Replace.apply(P, F.Literal), F.From};
  Current = Replace.apply(P, Current);
  Cited = Replace.apply(P, Cited);
}

Rewriter Sequent::makeRewriter(size_t Except) const {
  Rewriter Result(*Known, *Log);
  Known->Work += Facts.size();
  for (auto [Index, F] : llvm::enumerate(Facts)) {
    if (Index == Except || !F.Subject)
      continue;
    Result.assume(F.Subject, F.Value);
    if (F.Subject->isComparison())
      Result.arithmetic().assume(F.Literal);
    else if (F.Subject->Ty == NatType && F.Value->Ty == IntType)
      Result.arithmetic().assumeNonNegative(Polynomial(F.Value));
  }
  return Result;
}

void Sequent::orient(Fact &F) const {
  ExprPool &P = Known->P;
  F.Subject = atomOf(F.Literal);
  F.Value = P.boolean(F.Subject == F.Literal);
  Expr Best = nullptr;
  for (auto [From, To] : findOrientations(P, F.Literal)) {
    // A constructor lets calls unfold, so it is what the other side becomes.
    if (occursIn(From, To) || (From->is(Kind::Ctor) && !occursIn(To, From)) ||
        From->is(Kind::Product) ||
        (Best && !isGreater(P, From, Best, /*Ground=*/true)))
      continue;
    Best = F.Subject = From;
    F.Value = To;
  }
}

bool Sequent::eliminateVariable(Expr Literal) {
  ExprPool &P = Known->P;
  Expr Subject = atomOf(Literal);
  bool Holds = Subject == Literal;
  if (Subject->isVar()) {
    substitute(Subject, P.boolean(Holds));
    return true;
  }
  if (!Holds && Subject->is(Kind::Eq) && Subject->Args[0]->Ty == BoolType)
    for (auto [Var, Value] : findOrientations(P, Subject))
      if (Var->isVar() && !occursIn(Var, Value)) {
        substitute(Var, P.negate(Value));
        return true;
      }
  for (auto [Var, Value] : findOrientations(P, Literal))
    if (Var->isVar() && !occursIn(Var, Value) &&
        (Var->Ty != NatType || Value->Ty == NatType)) {
      substitute(Var, Value);
      return true;
    }
  if (!Subject->isComparison())
    return false;
  // A variable with a lower bound is that bound plus a natural number.
  Polynomial Sum(Subject->Args[0]);
  Expr Var = Sum.Terms[0].first;
  if (Sum.Terms.size() != 1 || !Var->isVar())
    return false;
  int64_t Bound = -Sum.Constant;
  if (Subject->is(Kind::Zero) && !Holds && Var->Ty == NatType && Bound == 0)
    Bound = 1;
  else if (Subject->is(Kind::Zero) || !Holds || Bound < 0)
    return false;
  substitute(Var, P.offset(P.alias(P.offset(Var, -Bound), NatType), Bound));
  return true;
}

bool Sequent::decompose(Expr Literal, Source From, Rewriter &Others) {
  ExprPool &P = Known->P;
  Expr Subject = atomOf(Literal);
  bool Holds = Subject == Literal;
  if (Literal->isTrue() || eliminateVariable(Literal))
    return true;
  if (Subject->is(Kind::Ite)) {
    for (unsigned Side : {1, 2})
      if (Subject->Args[Side] == P.boolean(!Holds)) {
        assume(P.equal(Subject->Args[0], P.boolean(Side == 2)), From);
        assume(P.equal(Subject->Args[3 - Side], P.boolean(Holds)), From);
        return true;
      }
  } else if (Subject->is(Kind::Is)) {
    ArrayRef<unsigned> Ctors = P.dataType(Subject->Args[0]->Ty).Ctors;
    if (!Holds && Ctors.size() > 2)
      return false;
    assumeConstructor(Subject->Args[0],
                      Holds ? Subject->Data : Ctors[Ctors[0] == Subject->Data],
                      From);
    return true;
  } else if (Subject->is(Kind::NonNegative)) {
    Polynomial Sum(Subject->Args[0]);
    Sum.Constant += !Holds;
    if (Others.arithmetic().impliesNonNegative(Sum.times(Holds ? -1 : 1))) {
      assume(P.isZero(Sum), From);
      return true;
    }
  } else if (Literal->is(Kind::Zero) && Literal->Args[0]->is(Kind::Sum) &&
             Literal->Args[0]->Ty == NatType) {
    for (Expr Summand : Literal->Args[0]->Args)
      assume(P.equal(Summand, P.number(0)), From);
    return true;
  }
  return false;
}

bool Sequent::simplify() {
  size_t Index = 0, Stable = 0;
  for (unsigned Changes = 0;
       Stable < Facts.size() && Changes < limits::MaxSequentChanges;) {
    auto *New = llvm::find_if(Facts, [](const Fact &F) { return !F.Subject; });
    Index =
        New == Facts.end() ? (Index + 1) % Facts.size() : New - Facts.begin();
    Fact Old = Facts[Index];
    size_t Mark = Log->size();
    Rewriter Others = makeRewriter(Index);
    Expr Literal = Others(Old.Literal);
    if (Literal->isFalse())
      return true;
    if (Literal == Old.Literal)
      Log->resize(Mark);
    Facts[Index].Literal = Literal;
    if (decompose(Literal, Old.From, Others)) {
      Facts.erase(Facts.begin() + Index);
    } else if (Literal == Old.Literal && Old.Subject) {
      ++Stable;
      continue;
    } else {
      orient(Facts[Index]);
    }
    Stable = 0;
    ++Changes;
  }
  return false;
}

std::optional<Exprs> simplifyLiterals(Theory &Known, Steps &Log,
                                      ArrayRef<Expr> Literals) {
  Sequent G(Known, Log, Literals);
  return G.simplify() ? std::nullopt : std::optional(G.literals());
}

} // namespace catalia::induct
