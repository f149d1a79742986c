//===- Invention.cpp - Concepts that a proof may need and the input lacks -===//
// A proof about sorting speaks of the elements of a heap and of its order,
// which the program never computes. Such folds are made from the datatypes, and
// kept where tests show that the goal's own terms have the property.
//===----------------------------------------------------------------------===//

#include "Invention.h"
#include "ClosedForms.h"
#include "Match.h"

namespace catalia::induct {

namespace {
class Inventor {
public:
  Inventor(Program &P, Tester &Tests, Folds &Make, ArrayRef<Expr> Goal)
      : P(P), Tests(Tests), Make(Make), Goal(Goal),
        Calls(collect(Goal, Kind::Call)) {
    for (unsigned Callee : findCallees(P, Goal))
      if (Type Range = P.Functions[Callee].Range;
          isData(Range) && !llvm::is_contained(Produced, Range))
        Produced.push_back(Range);
  }

  Inventions run() {
    for (Expr Call : Calls)
      if (Call->Ty == NatType && Call->Args.size() == 2)
        for (unsigned At : {0, 1})
          if (Type Element = P.Functions[Call->Data].Params[At]->Ty;
              isNumeric(Element) && isData(Call->Args[1 - At]->Ty))
            addCounts(Element);
    for (Expr Call : Calls)
      if (Call->Ty == BoolType && Call->Args.size() == 2 &&
          !Result.Calls.empty())
        relateToCount(P.Functions[Call->Data].Params, Call->Data);
    for (Expr Literal : Goal) {
      Expr Subject = atomOf(Literal);
      if (Subject->is(Kind::Call) && Subject->Args.size() == 1)
        addOrders();
      if (Subject != Literal && Subject->is(Kind::Eq) &&
          isData(Subject->Args[0]->Ty) && Result.Parts.empty()) {
        compareAsSorted(Literal, Subject->Args[0], Subject->Args[1]);
        compareAsNumerals(Literal, Subject->Args[0], Subject->Args[1]);
        compareAsPrefixes(Subject);
      }
    }
    return std::move(Result);
  }

private:
  bool alwaysHolds(Expr Formula) { return !Tests.satisfies(P.negate(Formula)); }

  bool isKnownToHold(Expr Formula) {
    return llvm::is_contained(Goal, Formula) || alwaysHolds(Formula);
  }

  void addCounts(Type Element) {
    for (Type Ty : Produced)
      if (Expr Count =
              Make.occurrences(P.freshVariable(Element), P.freshVariable(Ty)))
        Result.Calls.push_back(Count);
  }

  /// A test of an element and data may say whether its count is positive.
  void relateToCount(ArrayRef<Expr> Params, unsigned Callee) {
    for (unsigned At : {0, 1})
      if (Expr Count = isNumeric(Params[At]->Ty)
                           ? Make.occurrences(Params[At], Params[1 - At])
                           : nullptr)
        if (Expr Same =
                P.equal(P.call(Callee, Params), P.less(P.number(0), Count));
            alwaysHolds(Same))
          Result.Conjectures.push_back({P.negate(Same)});
  }

  /// The order in which all of the goal's terms of this type keep their
  /// elements.
  std::optional<Folds::Sides> findOrder(Type Node) {
    constexpr unsigned MaxChildren = 2;
    std::optional<std::pair<Type, unsigned>> Shape = Make.shapeOfNode(Node);
    Exprs Terms = Calls;
    llvm::erase_if(Terms, [&](Expr Call) { return Call->Ty != Node; });
    if (!Shape || Shape->second > MaxChildren || Terms.empty())
      return std::nullopt;
    for (Folds::Sides Below = 0; Below < 1U << Shape->second; ++Below)
      if (alwaysHolds(Make.ordered(Terms[0], Node, Below)))
        return Below;
    return std::nullopt;
  }

  void addOrders() {
    for (Type Node : Produced) {
      std::optional<Folds::Sides> Below = findOrder(Node);
      if (!Below)
        continue;
      auto [Element, Children] = *Make.shapeOfNode(Node);
      Expr X = P.freshVariable(Element), Y = P.freshVariable(Element);
      for (Type Ty : Produced) {
        Expr Data = P.freshVariable(Ty);
        if (Expr Order = Make.ordered(Data, Node, *Below))
          Result.Calls.push_back(Order);
        for (unsigned Child : llvm::seq(Children)) {
          bool Above = *Below >> Child & 1;
          Expr Bounded = Make.bounded(X, Data, Above);
          if (!Make.shapeOfNode(Ty) || !Bounded->is(Kind::Call))
            continue;
          Result.Calls.push_back(Bounded);
          Result.Conjectures.push_back(
              {Bounded, Make.bounded(Y, X, Above),
               P.negate(Make.bounded(Y, Data, Above))});
        }
      }
    }
  }

  /// The goal with \p Literal replaced by the claim that \p Formula fails.
  void addPart(Expr Literal, Expr Formula) {
    Exprs &Part = Result.Parts.emplace_back(Goal);
    *llvm::find(Part, Literal) = P.negate(Formula);
  }

  /// Sorted lists are equal if they hold each element equally often.
  void compareAsSorted(Expr Literal, Expr Left, Expr Right) {
    // A summary may speak of the difference already, from either side.
    for (Expr Call : Calls)
      if (Call->Args == ArrayRef<Expr>({Right, Left}) && isNumeric(Call->Ty))
        std::swap(Left, Right);
    Type Ty = Left->Ty;
    auto IsSorted = [&](Expr List) { return Make.ordered(List, Ty, 0); };
    if (!Make.isList(Ty) || !Make.shapeOfNode(Ty) ||
        !isKnownToHold(IsSorted(Left)) || !isKnownToHold(IsSorted(Right)))
      return;
    Type Element = Make.shapeOfNode(Ty)->first;
    addOrders();
    addCounts(Element);
    auto Agree = [&](Expr E, Expr A, Expr B) {
      return P.equal(Make.occurrences(E, A), Make.occurrences(E, B));
    };
    Expr A = P.alias(Left, Ty), B = P.alias(Right, Ty),
         Witness = Make.difference(A, B);
    Expr X = P.freshVariable(Element), Y = P.freshVariable(Element);
    Result.Conjectures.push_back(
        {Make.bounded(X, A, false), P.less(Y, X),
         P.negate(P.equal(Make.occurrences(Y, A), P.number(0)))});
    Result.Parts.push_back({IsSorted(A), IsSorted(B), Agree(Witness, A, B),
                            P.negate(P.equal(A, B))});
    addPart(Literal, IsSorted(Left));
    addPart(Literal, IsSorted(Right));

    Expr Named = P.alias(Witness, Element);
    addPart(Literal, Agree(Named, Left, Right));
    Result.Parts.back() = Binding(Make.difference(Left, Right), Named)
                              .apply(P, Result.Parts.back());
  }

  /// A function to lists is injective if no result is a prefix of another, and
  /// that is what an induction can use.
  void compareAsPrefixes(Expr Equation) {
    for (Expr Literal : Goal) {
      if (!Literal->is(Kind::Eq) || !Make.isList(Literal->Args[0]->Ty) ||
          !Result.Parts.empty())
        continue;
      Expr Left = Literal->Args[0], Right = Literal->Args[1];
      if (!Left->is(Kind::Call) || !Right->is(Kind::Call) ||
          Left->Data != Right->Data)
        continue;
      Expr Empty = P.defaultOf(Left->Ty);
      Expr A = P.alias(Empty, Empty->Ty), B = P.alias(A, Empty->Ty);
      Exprs Stronger{P.equal(Make.append(Left, A), Make.append(Right, B)),
                     P.negate(P.both(Equation, P.equal(A, B)))};
      if (!Tests.satisfies(Stronger))
        Result.Parts.push_back(Stronger);
    }
  }

  /// The claims that the goal's functions on \p Ty are polynomials of numerals
  /// with these digits; none unless all of them are.
  std::vector<Exprs> fitNumerals(Type Ty, ArrayRef<unsigned> Digits) {
    std::vector<Exprs> Laws;
    for (unsigned Callee : findCallees(P, Goal)) {
      Exprs Params = P.Functions[Callee].Params, Values;
      if (P.Functions[Callee].Range != Ty ||
          llvm::any_of(Params, [&](Expr X) { return X->Ty != Ty; }))
        return {};
      for (Expr Param : Params)
        Values.push_back(Make.numeral(Param, Digits));
      Expr Value = Make.numeral(P.call(Callee, Params), Digits);
      Expr Fitted = fitPolynomial(P, Tests, Value, Values);
      if (!Fitted)
        return {};
      Laws.push_back({P.negate(P.equal(Value, Fitted))});
    }
    return Laws;
  }

  /// Strings of digits are equal if their values are.
  void compareAsNumerals(Expr Literal, Expr Left, Expr Right) {
    constexpr size_t MaxDigits = 4;
    Type Ty = Left->Ty;
    SmallVector<unsigned> Digits, Ends;
    for (unsigned Ctor : P.dataType(Ty).Ctors) {
      ArrayRef<Type> Fields = P.Ctors[Ctor].Fields;
      if (!Fields.empty() && Fields != ArrayRef<Type>(Ty))
        return;
      (Fields.empty() ? Ends : Digits).push_back(Ctor);
    }
    if (Ends.size() != 1 || Digits.empty() || Digits.size() > MaxDigits)
      return;
    Digits.insert(Digits.begin(), Ends[0]);
    do {
      std::vector<Exprs> Laws = fitNumerals(Ty, Digits);
      if (Laws.empty())
        continue;
      llvm::append_range(Result.Conjectures, Laws);
      auto Agree = [&](Expr A, Expr B) {
        return P.equal(Make.numeral(A, Digits), Make.numeral(B, Digits));
      };
      Expr A = P.alias(Left, Ty), B = P.alias(Right, Ty);
      Result.Parts.push_back({Agree(A, B), P.negate(P.equal(A, B))});
      addPart(Literal, Agree(Left, Right));
      return;
    } while (std::next_permutation(Digits.begin() + 1, Digits.end()));
  }

  Program &P;
  Tester &Tests;
  Folds &Make;
  ArrayRef<Expr> Goal;
  Exprs Calls;
  /// The datatypes that the goal's functions return.
  SmallVector<Type> Produced;
  Inventions Result;
};
} // namespace

Inventions invent(Program &P, Tester &Tests, Folds &Make, ArrayRef<Expr> Goal) {
  return Inventor(P, Tests, Make, Goal).run();
}

} // namespace catalia::induct
