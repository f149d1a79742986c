//===- Folds.cpp - Functions on data that the input need not define -------===//
// Each is an instance of one schema, structural recursion on the last argument,
// so it is total and terminates. For lists, `occurrences(e, nil)` is 0 and
// `occurrences(e, cons(a, l))` is `ite(e = a, 1, 0) + occurrences(e, l)`.
//===----------------------------------------------------------------------===//

#include "Folds.h"
#include "Axioms.h"

namespace catalia::induct {

bool FoldFactory::holds(Type Whole, Type Part) const {
  if (Whole == Part || !isData(Whole) || P.isOpaque(Whole))
    return Whole == Part;
  const DataType &Data = P.dataType(Whole);
  return Data.Source.datatype().Group.size() == 1 &&
         llvm::any_of(Data.Ctors, [&](unsigned Ctor) {
           return llvm::any_of(P.Ctors[Ctor].Fields, [&](Type Field) {
             return Field != Whole && holds(Field, Part);
           });
         });
}

std::optional<std::pair<Type, unsigned>>
FoldFactory::shapeOfNode(Type Ty) const {
  if (!isData(Ty))
    return std::nullopt;
  SmallVector<Type> Others;
  unsigned Children = 0, Inner = 0;
  for (unsigned Ctor : P.dataType(Ty).Ctors) {
    Inner += !P.Ctors[Ctor].Fields.empty();
    for (Type Field : P.Ctors[Ctor].Fields)
      if (Field == Ty)
        ++Children;
      else
        Others.push_back(Field);
  }
  if (Inner != 1 || Children == 0 || Others.size() != 1 ||
      !isNumeric(Others[0]))
    return std::nullopt;
  return std::pair(Others[0], Children);
}

bool FoldFactory::isList(Type Ty) const {
  return isData(Ty) && P.dataType(Ty).Ctors.size() == 2 &&
         llvm::any_of(
             P.dataType(Ty).Ctors,
             [&](unsigned Ctor) { return P.Ctors[Ctor].Fields.empty(); }) &&
         llvm::any_of(P.dataType(Ty).Ctors, [&](unsigned Ctor) {
           ArrayRef<Type> Fields = P.Ctors[Ctor].Fields;
           return Fields.size() == 2 && llvm::count(Fields, Ty) == 1;
         });
}

Expr FoldFactory::preferExisting(Expr Call) {
  for (unsigned Index = 0; Index < NumSettled; ++Index)
    for (const Exprs &Args :
         {Exprs(Call->Args), Exprs(llvm::reverse(Call->Args))}) {
      const Function &F = P.Functions[Index];
      if (F.Body && !F.IsOpaque && !Excluded.contains(Index) && !F.Measure &&
          F.Range == Call->Ty &&
          llvm::all_of_zip(F.Params, Args,
                           [](Expr A, Expr B) { return A->Ty == B->Ty; }) &&
          !Tests.satisfies(P.negate(P.equal(Call, P.call(Index, Args))))) {
        P.Functions[Call->Data].Body = nullptr;
        return P.call(Index, Args);
      }
    }
  return Call;
}

Expr FoldFactory::fold(StringRef Name, uint64_t Variant, ArrayRef<Expr> Args,
                       Type Range, Step Combine) {
  auto &[Params, Call] =
      Made[{Name, Variant, Args.front()->Ty, Args.back()->Ty}];
  if (Call)
    return Binding(Params, Args).apply(P, Call);
  for (Expr Arg : Args)
    Params.push_back(P.freshVariable(Arg->Ty));
  Expr Data = Params.back(), Body = nullptr;
  Function &F = P.Functions.emplace_back(Function{Name.str(), Params, Range});
  Call = P.call(P.Functions.size() - 1, Params);
  for (unsigned Ctor : P.dataType(Data->Ty).Ctors) {
    Exprs Fields;
    for (unsigned Position : llvm::seq<unsigned>(P.Ctors[Ctor].Fields.size()))
      Fields.push_back(P.field(Ctor, Position, Data));
    Expr Value = Combine(Params, Ctor, Fields, [&, Self = Call](Expr Part) {
      return Binding(Data, Part).apply(P, Self);
    });
    Body = Body ? P.ite(P.is(Ctor, Data), Value, Body) : Value;
  }
  F.Body = Body;
  F.IsRecursive = P.dataType(Data->Ty).IsRecursive;
  // An order as it is defined here suits proofs better than the input's does.
  if (Range != BoolType)
    Call = preferExisting(Call);
  return Binding(Params, Args).apply(P, Call);
}

Expr FoldFactory::size(Expr Data) {
  return fold("size", 0, Data, NatType,
              [&](auto, unsigned, auto Fields, auto Recurse) {
                Polynomial Sum;
                for (Expr Field : Fields)
                  if (Field->Ty == Data->Ty) {
                    Sum.add(Recurse(Field));
                    Sum.Constant = 1;
                  }
                return P.sum(Sum);
              });
}

Expr FoldFactory::weight(Expr Data) {
  if (!isData(Data->Ty) || P.isOpaque(Data->Ty) ||
      P.dataType(Data->Ty).Source.datatype().Group.size() > 1)
    return P.number(0);
  return fold(
      "weight", 0, Data, NatType, [&](auto, unsigned, auto Fields, auto) {
        auto IsChild = [&](Expr Field) { return Field->Ty == Data->Ty; };
        Polynomial Sum(P.number(!Fields.empty()));
        for (Expr Field : Fields)
          Sum.add(weight(Field));
        if (llvm::count_if(Fields, IsChild) > 1)
          Sum.add(weight(*llvm::find_if(Fields, IsChild)), 2);
        return P.sum(Sum);
      });
}

Expr FoldFactory::occurrences(Expr Element, Expr Data) {
  if (!holds(Data->Ty, Element->Ty))
    return nullptr;
  if (Element->Ty == Data->Ty)
    return P.ite(P.equal(Element, Data), P.number(1), P.number(0));
  return fold("occurrences", 0, {Element, Data}, NatType,
              [&](auto Params, unsigned, auto Fields, auto) {
                Polynomial Sum;
                for (Expr Field : Fields)
                  if (Expr Part = occurrences(Params[0], Field))
                    Sum.add(Part);
                return P.sum(Sum);
              });
}

Expr FoldFactory::bounded(Expr Bound, Expr Data, bool Above) {
  if (!holds(Data->Ty, Bound->Ty))
    return P.boolean(true);
  if (Bound->Ty == Data->Ty)
    return Above ? P.atMost(Data, Bound) : P.atMost(Bound, Data);
  return fold(Above ? "all-at-most" : "all-at-least", 0, {Bound, Data},
              BoolType, [&](auto Params, unsigned, auto Fields, auto) {
                Exprs Parts;
                for (Expr Field : Fields)
                  Parts.push_back(bounded(Params[0], Field, Above));
                return P.all(Parts);
              });
}

Expr FoldFactory::ordered(Expr Data, Type Node, Sides Below) {
  if (!holds(Data->Ty, Node))
    return nullptr;
  return fold(
      "in-order", mixHash(Node + 1, uint64_t(Below) << 32), Data, BoolType,
      [&](auto, unsigned, auto Fields, auto) {
        const auto *Element =
            llvm::find_if(Fields, [](Expr F) { return isNumeric(F->Ty); });
        Exprs Parts;
        unsigned Child = 0;
        for (Expr Field : Fields) {
          if (Data->Ty == Node && Field->Ty == Node)
            Parts.push_back(bounded(*Element, Field, Below >> Child++ & 1));
          if (Expr Inner = ordered(Field, Node, Below))
            Parts.push_back(Inner);
        }
        return P.all(Parts);
      });
}

Expr FoldFactory::numeral(Expr Data, ArrayRef<unsigned> Digits) {
  uint64_t Variant = 0;
  for (unsigned Ctor : Digits)
    Variant = mixHash(Variant + 1, Ctor);
  // Bijective numeration: with digits from 1, no two strings have one value.
  return fold("numeral", Variant, Data, NatType,
              [&](auto, unsigned Ctor, auto Fields, auto Recurse) {
                Expr Digit =
                    P.number(llvm::find(Digits, Ctor) - Digits.begin());
                return Fields.empty() ? Digit
                                      : P.add(Digit, Recurse(Fields[0]),
                                              Digits.size() - 1);
              });
}

/// The constructor of the list type \p Ty that has fields, and the position of
/// the element among them.
static std::pair<unsigned, unsigned> findCons(const ExprPool &P, Type Ty) {
  ArrayRef<unsigned> Ctors = P.dataType(Ty).Ctors;
  unsigned Cons = Ctors[P.Ctors[Ctors[0]].Fields.empty()];
  return {Cons, P.Ctors[Cons].Fields[0] == Ty};
}

Expr FoldFactory::prepend(Expr Element, Expr List) {
  auto [Cons, HeadAt] = findCons(P, List->Ty);
  Exprs Fields{List, List};
  Fields[HeadAt] = Element;
  return P.construct(Cons, Fields);
}

Expr FoldFactory::append(Expr Front, Expr Back) {
  return fold("append", 0, {Back, Front}, Front->Ty,
              [&](auto Params, unsigned Ctor, auto Fields, auto Recurse) {
                Exprs Parts;
                for (Expr Field : Fields)
                  Parts.push_back(Field->Ty == Front->Ty ? Recurse(Field)
                                                         : Field);
                return Fields.empty() ? Params[0] : P.construct(Ctor, Parts);
              });
}

/// \p Body with `Leaf` applied to each of its branches.
static Expr mapBranches(ExprPool &P, Expr Body, function_ref<Expr(Expr)> Leaf) {
  return Body->is(Kind::Ite)
             ? P.ite(Body->Args[0], mapBranches(P, Body->Args[1], Leaf),
                     mapBranches(P, Body->Args[2], Leaf))
             : Leaf(Body);
}

Expr FoldFactory::culprit(Expr Test) {
  const Function &Own = P.Functions[Test->Data];
  Type Ty = Own.Params[0]->Ty;
  auto [Cons, HeadAt] = findCons(P, Ty);
  auto &[Params, Call] = Made[{"culprit", Test->Data, Ty, Ty}];
  if (Call)
    return P.rebuild(Call, Test->Args);
  if (!Own.isUsable() || !Own.IsRecursive || Own.Measure)
    return nullptr;
  Type Element = P.Ctors[Cons].Fields[HeadAt];
  Expr First = P.defaultOf(Element);
  for (Expr List : llvm::reverse(Own.Params))
    First = P.ite(P.is(Cons, List), P.field(Cons, HeadAt, List), First);
  unsigned Callee = P.Functions.size();
  Function &F = P.Functions.emplace_back(
      Function{"culprit", Own.Params, Element, nullptr, true});
  F.Body = simplifyConditions(P, mapBranches(P, Own.Body, [&](Expr Leaf) {
                                return Leaf->is(Kind::Call) &&
                                               Leaf->Data == Test->Data
                                           ? P.call(Callee, Leaf->Args)
                                           : First;
                              }));
  Call = P.call(Callee, F.Params);
  return P.rebuild(Call, Test->Args);
}

Expr FoldFactory::difference(Expr A, Expr B) {
  auto [Cons, HeadAt] = findCons(P, A->Ty);
  unsigned TailAt = 1 - HeadAt;
  return fold("difference", 0, {A, B}, P.Ctors[Cons].Fields[HeadAt],
              [&](auto Params, unsigned, auto Fields, auto Recurse) {
                Expr Other = Params[0], Head = P.field(Cons, HeadAt, Other);
                if (Fields.empty())
                  return P.ite(P.is(Cons, Other), Head, P.number(0));
                Expr Own = Fields[HeadAt];
                Expr Rest =
                    P.rebuild(Recurse(Fields[TailAt]),
                              {P.field(Cons, TailAt, Other), Fields[TailAt]});
                return P.ite(P.is(Cons, Other),
                             P.ite(P.equal(Head, Own), Rest,
                                   P.ite(P.less(Head, Own), Head, Own)),
                             Own);
              });
}

} // namespace catalia::induct
