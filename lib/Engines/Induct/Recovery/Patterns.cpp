//===- Patterns.cpp - One form for testers, selectors and patterns --------===//
// Recovery reads `x = cons(a, l)` in either direction: it takes an argument
// apart, or it builds a result. So a tested variable gets that equation, and
// its fields become aliases. The reader has made `match` into `ite`, and
// `normalize` has split the clauses where atoms stand under one.
//===----------------------------------------------------------------------===//

#include "ClauseSet.h"
#include "Engines/Induct/Core/Match.h"

namespace catalia::induct {

/// The variable and the constructor that \p Literal says builds it, if any.
static std::optional<std::pair<Expr, unsigned>> readTest(const ExprPool &P,
                                                         Expr Literal) {
  Expr Test = atomOf(Literal), Data = nullptr;
  int64_t Ctor = Test->Data;
  if (Test->is(Kind::Is))
    Data = Test->Args[0];
  for (unsigned Side : {0, 1})
    if (Test->is(Kind::Eq) && Test->Args[Side]->is(Kind::Ctor) &&
        Test->Args[Side]->Args.empty() && Test != Literal)
      std::tie(Data, Ctor) =
          std::pair(Test->Args[1 - Side], Test->Args[Side]->Data);
  if (!Data || !Data->isVar())
    return std::nullopt;
  ArrayRef<unsigned> Ctors = P.dataType(Data->Ty).Ctors;
  if (Test != Literal && Ctors.size() != 2)
    return std::nullopt;
  return std::pair(Data, Test == Literal ? Ctor : Ctors[Ctors[0] == Ctor]);
}

namespace {
class PatternMaker {
public:
  PatternMaker(ExprPool &P, ExprClause &R) : P(P), Constraints(R.Constraints) {
    for (Atom &A : R.Body)
      Lists.push_back(&A.Args);
    if (R.Head)
      Lists.push_back(&R.Head->Args);
    Lists.push_back(&Constraints);
  }

  void run() {
    while (openTested() || openRecord() || openNumber())
      ;
    llvm::erase(Constraints, P.boolean(true));
  }

private:
  Exprs collectAll(Kind Wanted) const {
    Exprs Roots;
    for (const Exprs *List : Lists)
      llvm::append_range(Roots, *List);
    return collect(Roots, Wanted);
  }

  void replace(const Binding &Replacement) {
    for (Exprs *List : Lists)
      *List = Replacement.apply(P, *List);
  }

  /// Returns the equation that then says how \p Data is built.
  Expr open(Expr Data, unsigned Ctor) {
    Binding Known;
    Exprs Fields;
    for (auto [Position, Ty] : llvm::enumerate(P.Ctors[Ctor].Fields)) {
      Expr Field = P.field(Ctor, Position, Data);
      Known.bind(Field, Fields.emplace_back(P.alias(Field, Ty)));
    }
    for (unsigned Other : P.dataType(Data->Ty).Ctors)
      Known.bind(P.is(Other, Data), P.boolean(Other == Ctor));
    replace(Known);
    return P.equal(Data, P.construct(Ctor, Fields));
  }

  bool openTested() {
    for (size_t Index : llvm::seq(Constraints.size()))
      if (auto Tested = readTest(P, Constraints[Index]);
          Tested && (atomOf(Constraints[Index])->is(Kind::Is) ||
                     llvm::any_of(collectAll(Kind::Field), [&](Expr Field) {
                       return Field->Args[0] == Tested->first;
                     }))) {
        Expr Equation = open(Tested->first, Tested->second);
        Constraints[Index] = Equation;
        return true;
      }
    return false;
  }

  bool openRecord() {
    for (Expr Field : collectAll(Kind::Field))
      if (Expr Data = Field->Args[0];
          Data->isVar() && P.dataType(Data->Ty).Ctors.size() == 1) {
        Expr Equation = open(Data, P.dataType(Data->Ty).Ctors[0]);
        Constraints.push_back(Equation);
        return true;
      }
    return false;
  }

  /// A Peano number is zero, or one more than an alias of its predecessor.
  bool openNumber() {
    for (size_t Index : llvm::seq(Constraints.size())) {
      Expr Literal = Constraints[Index], Test = atomOf(Literal);
      if (!isCounterTest(Test))
        continue;
      Expr N = variablesOf(Test)[0], Positive = P.less(P.number(0), N);
      Expr IsZero = P.equal(N, P.number(0));
      if (N->Ty != NatType)
        continue;
      if (Literal == P.negate(Positive)) {
        Constraints[Index] = IsZero;
        return true;
      }
      if (Literal == Positive || Literal == P.negate(IsZero)) {
        // The alias is the selector's term, if the clause has that.
        Expr Before = P.alias(P.offset(N, -1), NatType);
        for (Expr Choice : collectAll(Kind::Ite))
          if (Choice->Args[0] == Positive &&
              Choice->Args[1] == P.offset(N, -1) &&
              Choice->Args[2]->is(Kind::Call))
            replace(
                Binding(Choice, Before = P.alias(Choice->Args[2], NatType)));
        Constraints[Index] = P.equal(N, P.offset(Before, 1));
        return true;
      }
    }
    return false;
  }

  ExprPool &P;
  Exprs &Constraints;
  SmallVector<Exprs *> Lists;
};
} // namespace

void introducePatterns(ExprPool &P, ExprClause &R) { PatternMaker(P, R).run(); }

} // namespace catalia::induct
