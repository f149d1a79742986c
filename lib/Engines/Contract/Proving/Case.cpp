//===- Case.cpp - One case of a proof, as a model of Z3's chooses it ------===//

#include "Case.h"
#include "catalia/IR/ConstantFold.h"
#include "catalia/IR/OpTraits.h"
#include "catalia/Support/Work.h"

using namespace catalia;
using namespace catalia::contract;

bool contract::isConnective(Term T) {
  return T.is(Op::Not) || T.is(Op::And) || T.is(Op::Or) || T.is(Op::Implies) ||
         (T.is(Op::Ite) && T.sort().isBool()) ||
         (T.is(Op::Eq) && T[0].sort().isBool());
}

Term Case::valueOf(Term T) const {
  if (T.isValue())
    return T;
  if (Term Given = Values.lookup(T))
    return Given;
  if (auto Known = Evaluated.find(T); Known != Evaluated.end())
    return Known->second;
  Term Value = evaluate(T);
  return Evaluated[T] = Value;
}

Term Case::evaluate(Term T) const {
  work::spend(work::VisitTerm);
  if (T.is(Op::Ite)) {
    Term Condition = valueOf(T[0]);
    return Condition ? valueOf(T[Condition.isTrue() ? 1 : 2]) : Term();
  }
  if (T.is(Op::Tester)) {
    Term Shape = shapeOf(T[0]);
    return Shape ? Ctx.getBool(Shape.symbol() == constructorOf(T.symbol()).Make)
                 : Term();
  }
  if (T.is(Op::Eq) && !T[0].sort().isInt() && !T[0].sort().isBool())
    return agree(T[0], T[1]) ? Ctx.getTrue() : Term();
  if (!isConnective(T) && !T.is(Op::Eq) && !hasTrait(T, Ordering | RingOp)) {
    for (Term Member : membersOf(classOf(T)))
      if (Term Value = Member.isValue() ? Member : Values.lookup(Member))
        return Value;
    return {};
  }
  // An argument without a value stays, and may turn out not to matter.
  SmallVector<Term> Args;
  for (Term Arg : T.args()) {
    Term Value = valueOf(Arg);
    if (!Value && !isConnective(T))
      return {};
    if (Value &&
        (T.is(Op::And) ? Value.isFalse() : T.is(Op::Or) && Value.isTrue()))
      return Value;
    Args.push_back(Value ? Value : Arg);
  }
  Term Folded = foldConstants(Ctx, T, Args);
  return Folded.isValue() ? Folded : Term();
}

bool Case::agree(Term A, Term B) const {
  if (Term Class = classOf(A); A == B || (Class && Class == classOf(B)))
    return true;
  return A.sort().isInt() && valueOf(A) && valueOf(A) == valueOf(B);
}

void Case::addTerm(Term T) {
  if (!Positions.try_emplace(T, Terms.size()).second)
    return;
  Terms.push_back(T);
  Parents[T] = T;
}

bool Case::visit(Term T) {
  if (T.isQuantifier() || !Visited.insert(T).second)
    return false;
  work::spend(work::VisitTerm, 4);
  ArrayRef<Term> Parts = T.args();
  Term Chosen;
  if (Term Condition = T.is(Op::Ite) ? valueOf(T[0]) : Term()) {
    visit(T[0]);
    Parts = Chosen = T[Condition.isTrue() ? 1 : 2];
  } else if (Term Truth = T.is(Op::And) || T.is(Op::Or) ? valueOf(T) : Term();
             Truth && Truth.isTrue() == T.is(Op::Or)) {
    for (Term Arg : T.args())
      if (valueOf(Arg) == Truth && (!Chosen || Visited.contains(Arg)))
        Chosen = Arg;
    Parts = Chosen;
  }
  for (Term Part : Parts)
    visit(Part);
  if (isConnective(T) && T.args().size() > 1 && T.args().size() <= 3 &&
      llvm::all_of(T.args(), [](Term Arg) {
        Term Atom = Arg.is(Op::Not) ? Arg[0] : Arg;
        return !isConnective(Atom) && !isCall(Atom);
      }))
    Junctions.push_back(T);
  if (!isConnective(T)) {
    // A formula that is an argument needs a class too.
    for (Term Part : Parts)
      addTerm(Part);
    addTerm(T);
    if (T.is(Op::Ite) && Chosen)
      merge(T, Chosen);
    if (T.sort().isBool() && !T.isValue() && valueOf(T))
      Atoms.push_back(T);
  }
  if (auto Own = Facts.find(T); Own != Facts.end())
    for (Term Fact : Own->second)
      visit(Fact);
  return true;
}

Term Case::leaderOf(Term T) const {
  Term Parent = Parents.lookup(T);
  if (!Parent || Parent == T)
    return Parent;
  Term Leader = leaderOf(Parent);
  return Parents[T] = Leader;
}

bool Case::merge(Term A, Term B) {
  A = leaderOf(A);
  B = leaderOf(B);
  if (!A || !B || A == B)
    return false;
  if (Positions[B] < Positions[A])
    std::swap(A, B);
  Parents[B] = A;
  return true;
}

/// A collision would only mislead the search.
uint64_t Case::signatureOf(Term T, ArrayRef<Term> Classes) const {
  uint64_t Hash =
      static_cast<uint64_t>(T.op()) +
      256 * (T.symbol() ? T.symbol().id() : T.index() + 64 * T.sort().id());
  for (Term Class : Classes)
    Hash = (Hash ^ Hash >> 29) * 0x9e3779b97f4a7c15 + Class.id();
  return Hash & INT64_MAX;
}

Term Case::classOf(Term T) const {
  if (Term Leader = leaderOf(T); Leader || T.args().empty() || T.isQuantifier())
    return Leader;
  work::spend(work::VisitTerm);
  if (Term Truth = T.sort().isBool() && isConnective(T) ? valueOf(T) : Term())
    return leaderOf(Truth);
  if (Term Condition = T.is(Op::Ite) ? valueOf(T[0]) : Term())
    return classOf(T[Condition.isTrue() ? 1 : 2]);
  SmallVector<Term> Classes;
  for (Term Arg : T.args())
    if (!Classes.emplace_back(classOf(Arg)))
      return {};
  if (Term Shape = T.is(Op::Selector) ? Shapes.lookup(Classes[0]) : Term();
      Shape && Shape.symbol() == constructorOf(T.symbol()).Make)
    return leaderOf(Shape[T.symbol().fieldIndex()]);
  Term Same = BySignature.lookup(signatureOf(T, Classes));
  return Same ? leaderOf(Same) : Term();
}

ArrayRef<Term> Case::membersOf(Term Class) const {
  auto Found = Members.find(Class);
  return Found == Members.end() ? ArrayRef<Term>() : Found->second;
}

void Case::inferShape(Term Data, const Constructor &Ctor) {
  SmallVector<Term> Fields;
  for (Symbol Selector : Ctor.Selectors)
    addTerm(Fields.emplace_back(Ctx.apply(Selector, Data)));
  Term Shape = Ctx.apply(Ctor.Make, Fields);
  if (!Visited.contains(Shape) && !Fields.empty())
    Inferred.insert(Shape);
  addTerm(Shape);
  merge(Data, Shape);
}

void Case::learnTest(Term Data, Symbol Make, bool Holds) {
  if (Holds)
    return inferShape(Data, constructorOf(Make));
  SmallVector<Symbol, 2> &Out = Excluded[leaderOf(Data)];
  if (!llvm::is_contained(Out, Make))
    Out.push_back(Make);
  ArrayRef<Constructor> All = Data.sort().datatype().Constructors;
  if (Out.size() + 1 == All.size())
    inferShape(Data, *llvm::find_if(All, [&](const Constructor &Ctor) {
                 return !llvm::is_contained(Out, Ctor.Make);
               }));
}

/// Merges \p T with what the theories make equal to it.
bool Case::propagate(Term T) {
  work::spend(work::VisitTerm, 2);
  bool Changed = false;
  if (T.is(Op::Constructor)) {
    Term &Shape = Shapes[leaderOf(T)];
    Term Other = Shape;
    if (!Shape || (isInferred(Shape) && !isInferred(T)))
      Shape = T;
    if (Other && Other.symbol() == T.symbol())
      for (auto [A, B] : llvm::zip_equal(T.args(), Other.args()))
        Changed |= merge(A, B);
  }
  SmallVector<Term> Classes;
  for (Term Arg : T.is(Op::Ite) ? ArrayRef<Term>() : T.args())
    if (!Classes.emplace_back(leaderOf(Arg)))
      return Changed;
  if (Classes.empty())
    return Changed;
  Changed |= merge(
      T, BySignature.try_emplace(signatureOf(T, Classes), T).first->second);
  if (!T.is(Op::Select))
    return Changed;
  for (Term Array : SmallVector<Term>(membersOf(Classes[0]))) {
    if (Array.is(Op::ConstArray) ||
        (Array.is(Op::Store) && agree(Array[1], T[1]))) {
      Changed |= merge(T, Array.args().back());
    } else if (Array.is(Op::Store) && T[1].sort().isInt() && valueOf(T[1]) &&
               valueOf(Array[1])) {
      Term Earlier = Ctx.make(Op::Select, {Array[0], T[1]});
      addTerm(Earlier);
      Changed |= merge(T, Earlier);
    }
  }
  return Changed;
}

void Case::close() {
  addTerm(Ctx.getTrue());
  addTerm(Ctx.getFalse());
  Excluded.clear();
  for (size_t I = 0; I < Terms.size(); ++I) {
    Term T = Terms[I];
    if (T.is(Op::Selector) && Visited.contains(T) &&
        T.symbol().datatype().Constructors.size() == 1)
      inferShape(T[0], constructorOf(T.symbol()));
    Term Truth = T.sort().isBool() ? valueOf(T) : Term();
    if (!Truth)
      continue;
    merge(T, Truth);
    if (T.is(Op::Tester))
      learnTest(T[0], constructorOf(T.symbol()).Make, Truth.isTrue());
    if (!T.is(Op::Eq) || isConnective(T))
      continue;
    if (Truth.isTrue())
      merge(T[0], T[1]);
    else if (T[1].is(Op::Constructor) && T[1].args().empty())
      learnTest(T[0], T[1].symbol(), false);
  }
  for (bool Changed = true; std::exchange(Changed, false);) {
    BySignature.clear();
    Shapes.clear();
    Members.clear();
    for (Term T : Terms)
      Members[leaderOf(T)].push_back(T);
    // NOLINTNEXTLINE(modernize-loop-convert): reads of arrays join the list.
    for (size_t I = 0; I < Terms.size(); ++I)
      Changed |= propagate(Terms[I]);
    for (Term T : Terms)
      if (Term Shape =
              T.is(Op::Selector) ? Shapes.lookup(leaderOf(T[0])) : Term();
          Shape && Shape.symbol() == constructorOf(T.symbol()).Make)
        Changed |= merge(T, Shape[T.symbol().fieldIndex()]);
  }
  Evaluated.clear();
}
