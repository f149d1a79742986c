//===- ExprPool.cpp - Build expressions in normal form --------------------===//
// Each builder returns an expression with the value of the one that was asked
// for, simplified as far as needs no assumption. Thus `2x < 2y + 1` and `!(x >
// y)` become one node, and `cons(a, l) = cons(b, l)` becomes `a - b = 0`.
//===----------------------------------------------------------------------===//

#include "Core.h"
#include "catalia/Support/Work.h"

namespace catalia::induct {

void Polynomial::add(Expr E, int64_t Factor) {
  if (!E->is(Kind::Num) && !E->is(Kind::Sum))
    return addTerm(E, Factor);
  Constant = multiplyAdd(E->Data, Factor, Constant);
  for (auto [Index, Atom] : llvm::enumerate(E->Args))
    addTerm(Atom, multiplyAdd(E->Coefficients[Index], Factor));
}

Polynomial Polynomial::times(int64_t Factor) const {
  Polynomial Result;
  Result.add(*this, Factor);
  return Result;
}

bool Polynomial::isNatural() const {
  return Constant >= 0 && llvm::all_of(Terms, [](const auto &Entry) {
           return Entry.second > 0 && Entry.first->Ty == NatType;
         });
}

ExprPool::ExprPool() : Table(1 << 10) {
  False = intern(Kind::Bool, BoolType, 0);
  True = intern(Kind::Bool, BoolType, 1);
}

void ExprPool::growTable() {
  std::vector<std::pair<uint64_t, Expr>> Old(Table.size() * 2);
  Old.swap(Table);
  for (auto Entry : Old) {
    if (!Entry.second)
      continue;
    size_t Slot = Entry.first & (Table.size() - 1);
    while (Table[Slot].second)
      Slot = (Slot + 1) & (Table.size() - 1);
    Table[Slot] = Entry;
  }
}

Expr ExprPool::intern(Kind Op, Type Ty, int64_t Data, ArrayRef<Expr> Args,
                      ArrayRef<int64_t> Coefficients) {
  work::spend(work::BuildExpr);
  uint64_t Head = mixHash(static_cast<uint64_t>(Op) + 1, uint64_t(Ty) << 8);
  uint64_t Hash = mixHash(Head, Data);
  for (Expr Arg : Args)
    Hash = mixHash(Hash, Arg->Id);
  for (int64_t Coefficient : Coefficients)
    Hash = mixHash(Hash, Coefficient);
  size_t Slot = Hash & (Table.size() - 1);
  for (; Table[Slot].second; Slot = (Slot + 1) & (Table.size() - 1))
    if (auto [Known, E] = Table[Slot];
        Known == Hash && E->Op == Op && E->Ty == Ty && E->Data == Data &&
        E->Args == Args &&
        std::equal(Coefficients.begin(), Coefficients.end(), E->Coefficients))
      return E;

  constexpr unsigned MaxSize = 1 << 20;
  bool Commutes = Op == Kind::Sum || Op == Kind::Product || Op == Kind::Eq;
  uint64_t Shape = mixHash(Head, Op == Kind::Var || Commutes ? 0 : Data);
  auto *New = new (Arena)
      Node{Op,
           Op == Kind::Call,
           Ty,
           Count++,
           1,
           0,
           Data,
           Args.empty() ? Args : Args.copy(Arena),
           Coefficients.empty() ? nullptr : Coefficients.copy(Arena).data()};
  for (Expr Arg : Args) {
    New->HasCall |= Arg->HasCall;
    New->Size = std::min(New->Size + Arg->Size, MaxSize);
    Shape = Commutes ? Shape + Arg->Shape : mixHash(Shape, Arg->Shape);
  }
  New->Shape = Shape;
  Table[Slot] = {Hash, New};
  if (size_t(Count) * 3 > Table.size() * 2)
    growTable();
  return New;
}

Expr ExprPool::alias(Expr Origin, Type Ty) {
  Expr &Var = Aliases[{Origin, Ty}];
  if (!Var) {
    Var = freshVariable(Ty);
    Origins[Var] = Origin;
  }
  return Var;
}

Expr ExprPool::resolveAliases(Expr E) {
  if (Expr Origin = originOf(E))
    return resolveAliases(Origin);
  Exprs Args;
  for (Expr Arg : E->Args)
    Args.push_back(resolveAliases(Arg));
  return rebuild(E, Args);
}

Expr ExprPool::number(int64_t Value) {
  return intern(Kind::Num, Value < 0 ? IntType : NatType, Value);
}

Expr ExprPool::defaultOf(Type Ty) {
  if (isData(Ty))
    return dataType(Ty).Default;
  return Ty == BoolType ? False : number(0);
}

Expr ExprPool::construct(unsigned Ctor, ArrayRef<Expr> Args) {
  return intern(Kind::Ctor, Ctors[Ctor].Ty, Ctor, Args);
}

Expr ExprPool::field(unsigned Ctor, unsigned Position, Expr Data) {
  if (Data->is(Kind::Ctor) && Data->Data == Ctor)
    return Data->Args[Position];
  return intern(Kind::Field, Ctors[Ctor].Fields[Position],
                Ctors[Ctor].FirstField + Position, Data);
}

Expr ExprPool::is(unsigned Ctor, Expr Data) {
  if (Data->is(Kind::Ctor))
    return boolean(Data->Data == Ctor);
  if (dataType(Data->Ty).Ctors.size() == 1)
    return True;
  return intern(Kind::Is, BoolType, Ctor, Data);
}

Expr ExprPool::call(unsigned Callee, ArrayRef<Expr> Args) {
  return intern(Kind::Call, Functions[Callee].Range, Callee, Args);
}

Expr ExprPool::cite(int64_t Lemma, ArrayRef<Expr> Args) {
  return intern(Kind::Cite, BoolType, Lemma, Args);
}

Expr ExprPool::negate(Expr A) {
  if (A->is(Kind::Bool))
    return boolean(!A->Data);
  return A->is(Kind::Not) ? A->Args[0] : intern(Kind::Not, BoolType, 0, A);
}

Expr ExprPool::ite(Expr Condition, Expr Then, Expr Else) {
  if (Condition->is(Kind::Bool))
    return Condition->Data ? Then : Else;
  if (Condition->is(Kind::Not))
    return ite(Condition->Args[0], Else, Then);
  if (Then == Else)
    return Then;
  if (Then->is(Kind::Bool) && Else->is(Kind::Bool))
    return Then->Data ? Condition : negate(Condition);
  return intern(Kind::Ite, Then->Ty == NatType ? Else->Ty : Then->Ty, 0,
                {Condition, Then, Else});
}

Expr ExprPool::all(ArrayRef<Expr> Conjuncts) {
  Expr Result = True;
  for (Expr Conjunct : llvm::reverse(Conjuncts))
    Result = both(Conjunct, Result);
  return Result;
}

static bool isBuiltAround(Expr Whole, Expr Part) {
  return Whole->is(Kind::Ctor) && llvm::any_of(Whole->Args, [&](Expr Arg) {
           return Arg == Part || isBuiltAround(Arg, Part);
         });
}

Expr ExprPool::equal(Expr A, Expr B) {
  if (A == B)
    return True;
  if (isNumeric(A->Ty))
    return isZero(Polynomial(add(A, B, -1)));
  if (A->Id > B->Id)
    std::swap(A, B);
  if (A->is(Kind::Bool))
    return A->Data ? B : negate(B);
  if (A->is(Kind::Not) || B->is(Kind::Not)) {
    Expr Same = equal(atomOf(A), atomOf(B));
    return A->Op == B->Op ? Same : negate(Same);
  }
  if (A->is(Kind::Ctor) && B->is(Kind::Ctor)) {
    if (A->Data != B->Data)
      return False;
    Exprs Parts;
    for (auto [Left, Right] : llvm::zip_equal(A->Args, B->Args))
      Parts.push_back(equal(Left, Right));
    return all(Parts);
  }
  return isBuiltAround(B, A) ? False : intern(Kind::Eq, BoolType, 0, {A, B});
}

Expr ExprPool::sum(const Polynomial &Sum) {
  if (Sum.Terms.empty())
    return number(Sum.Constant);
  if (Sum.Terms.size() == 1 && Sum.Terms[0].second == 1 && Sum.Constant == 0)
    return Sum.Terms[0].first;
  return intern(Kind::Sum, Sum.isNatural() ? NatType : IntType, Sum.Constant,
                Exprs(llvm::make_first_range(Sum.Terms)),
                SmallVector<int64_t>(llvm::make_second_range(Sum.Terms)));
}

Expr ExprPool::add(Expr A, Expr B, int64_t Factor) {
  Polynomial Sum(A);
  Sum.add(B, Factor);
  return sum(Sum);
}

Expr ExprPool::multiplyAtoms(Expr A, Expr B) {
  Exprs Factors;
  for (Expr Side : {A, B})
    llvm::append_range(Factors, Side->is(Kind::Product) ? Side->Args
                                                        : ArrayRef<Expr>(Side));
  llvm::sort(Factors, [](Expr X, Expr Y) { return X->Id < Y->Id; });
  bool IsNatural = A->Ty == NatType && B->Ty == NatType;
  return intern(Kind::Product, IsNatural ? NatType : IntType, 0, Factors);
}

Expr ExprPool::multiply(Expr A, Expr B) {
  Polynomial Left(A), Right(B);
  Polynomial Result = Right.times(Left.Constant);
  for (auto [Atom, Coefficient] : Left.Terms) {
    Polynomial Row;
    Row.add(Atom, Right.Constant);
    for (auto [Other, Factor] : Right.Terms)
      Row.add(multiplyAtoms(Atom, Other), Factor);
    Result.add(Row, Coefficient);
  }
  return sum(Result);
}

/// Whether the signs alone make \p Sum negative.
static bool isNegative(const Polynomial &Sum) {
  return Sum.Constant < 0 && Sum.times(-1).isNatural();
}

Expr ExprPool::isZero(Polynomial Sum) {
  if (Sum.Terms.empty())
    return boolean(Sum.Constant == 0);
  if (Sum.Terms[0].second < 0)
    Sum = Sum.times(-1);
  if (!Sum.reduce() || (Sum.Constant > 0 && Sum.isNatural()))
    return False;
  return intern(Kind::Zero, BoolType, 0, sum(Sum));
}

Expr ExprPool::nonNegative(Polynomial Sum) {
  Sum.reduce();
  if (Sum.isNatural() || isNegative(Sum))
    return boolean(Sum.Constant >= 0);
  if (Sum.Terms[0].second > 0)
    return intern(Kind::NonNegative, BoolType, 0, sum(Sum));
  return negate(
      intern(Kind::NonNegative, BoolType, 0, offset(sum(Sum.times(-1)), -1)));
}

Expr ExprPool::rebuild(Expr E, ArrayRef<Expr> Args) {
  if (Args == E->Args)
    return E;
  switch (E->Op) {
  case Kind::Sum: {
    Polynomial Sum;
    Sum.Constant = E->Data;
    for (auto [Index, Arg] : llvm::enumerate(Args))
      Sum.add(Arg, E->Coefficients[Index]);
    return sum(Sum);
  }
  case Kind::Product: {
    Expr Result = Args[0];
    for (Expr Arg : Args.drop_front())
      Result = multiply(Result, Arg);
    return Result;
  }
  case Kind::Not:
    return negate(Args[0]);
  case Kind::Eq:
    return equal(Args[0], Args[1]);
  case Kind::Zero:
    return isZero(Polynomial(Args[0]));
  case Kind::NonNegative:
    return nonNegative(Polynomial(Args[0]));
  case Kind::Is:
    return is(E->Data, Args[0]);
  case Kind::Field:
    return field(Fields[E->Data].Ctor, Fields[E->Data].Position, Args[0]);
  case Kind::Ite:
    return ite(Args[0], Args[1], Args[2]);
  default:
    return intern(E->Op, E->Ty, E->Data, Args);
  }
}

} // namespace catalia::induct
