//===- BuiltInFolds.cpp - The catalogue of named folds --------------------===//

#include "catalia/IR/CataBuilder.h"
#include "catalia/IR/FoldParameter.h"

using namespace catalia;

namespace {
/// A field as a run of elements: one number, or all those of a recursive field.
class Run {
public:
  Run(CataBuilder &B, Term Field, Term Element)
      : B(&B), Field(Field), Element(Element) {}

  bool isElement() const { return static_cast<bool>(Element); }
  /// A fold that gives the element itself for a run of one.
  Term get(StringRef Fold) const {
    return Element ? Element : B->fold(Fold, Field);
  }
  /// A fold that is 0 or 1, and \p ForElement for a run of one.
  Term test(StringRef Fold, bool ForElement) const {
    Context &Ctx = B->context();
    return Element ? Ctx.getBool(ForElement)
                   : Ctx.makeEq(B->fold(Fold, Field), Ctx.getInt(1));
  }
  Term isEmpty() const { return test("empty", false); }

private:
  CataBuilder *B;
  Term Field, Element;
};
} // namespace

/// From left to right. The one element of a binary node stands in the middle.
static SmallVector<Run> runsOf(CataBuilder &B, const Constructor &Ctor) {
  SmallVector<Term> Recursive = CataBuilder::recursiveFields(Ctor);
  SmallVector<Run> Runs;
  for (Term Field : Ctor.Fields) {
    if (llvm::is_contained(Recursive, Field))
      Runs.emplace_back(B, Field, Term());
    else if (Term Element = B.numberOf(Field))
      Runs.emplace_back(B, Field, Element);
  }
  if (Runs.size() == 3 && Recursive.size() == 2)
    std::swap(Runs[1], *llvm::find_if(Runs, std::mem_fn(&Run::isElement)));
  return Runs;
}

static Term asFlag(Context &Ctx, Term Condition) {
  return Ctx.makeIte(Condition, Ctx.getInt(1), Ctx.getInt(0));
}

static Term sizeCase(CataBuilder &B, const Constructor &Ctor) {
  SmallVector<Term> Parts;
  for (Term Field : CataBuilder::recursiveFields(Ctor))
    Parts.push_back(B.fold("size", Field));
  if (!Parts.empty())
    Parts.push_back(B.context().getInt(1));
  return B.context().makeSum(Parts);
}

static Term parityCase(CataBuilder &B, const Constructor &Ctor) {
  Context &Ctx = B.context();
  SmallVector<Term> Recursive = CataBuilder::recursiveFields(Ctor);
  Term IsOdd = Ctx.getBool(!Recursive.empty());
  for (Term Field : Recursive)
    IsOdd =
        Ctx.makeEq(IsOdd, Ctx.makeEq(B.fold("parity", Field), Ctx.getInt(0)));
  return asFlag(Ctx, IsOdd);
}

static Term heightCase(CataBuilder &B, const Constructor &Ctor) {
  Context &Ctx = B.context();
  Term Highest;
  for (Term Field : CataBuilder::recursiveFields(Ctor)) {
    Term Height = B.fold("height", Field);
    Highest = Highest ? Ctx.makeIte(Ctx.make(Op::Le, {Height, Highest}),
                                    Highest, Height)
                      : Height;
  }
  return Highest ? Ctx.makeSum({Highest, Ctx.getInt(1)}) : Ctx.getInt(0);
}

static Term tagCase(CataBuilder &B, const Constructor &Ctor) {
  return B.context().getInt(Ctor.Make.constructorIndex());
}

static Term sumCase(CataBuilder &B, const Constructor &Ctor) {
  SmallVector<Term> Parts;
  for (const Run &R : runsOf(B, Ctor))
    Parts.push_back(R.get("sum"));
  return B.context().makeSum(Parts);
}

static Term occurrencesCase(CataBuilder &B, const Constructor &Ctor) {
  Context &Ctx = B.context();
  SmallVector<Term> Parts;
  for (const Run &R : runsOf(B, Ctor)) {
    Term Own = R.get("occurrences");
    Parts.push_back(R.isElement()
                        ? asFlag(Ctx, Ctx.makeEq(Own, getFoldParameter(Ctx)))
                        : Own);
  }
  return Ctx.makeSum(Parts);
}

static Term memberCase(CataBuilder &B, const Constructor &Ctor) {
  Context &Ctx = B.context();
  SmallVector<Term> Parts;
  for (const Run &R : runsOf(B, Ctor))
    Parts.push_back(Ctx.makeEq(R.get("member"), R.isElement()
                                                    ? getFoldParameter(Ctx)
                                                    : Ctx.getInt(1)));
  return asFlag(Ctx, Ctx.makeOr(Parts));
}

static Term emptyCase(CataBuilder &B, const Constructor &Ctor) {
  SmallVector<Run> Runs = runsOf(B, Ctor);
  if (llvm::any_of(Runs, std::mem_fn(&Run::isElement)))
    return B.context().getInt(0);
  SmallVector<Term> Parts;
  for (const Run &R : Runs)
    Parts.push_back(R.isEmpty());
  return asFlag(B.context(), B.context().makeAnd(Parts));
}

/// The fold \p Name picks one element. \p Prefers says whether it takes that of
/// a later run over that of an earlier one.
static NamedFold pickElement(StringRef Name, StringRef Summary,
                             Term (*Prefers)(Context &, Term Later,
                                             Term Earlier)) {
  return {Summary.str(), [=](CataBuilder &B, const Constructor &Ctor) {
            Context &Ctx = B.context();
            Term Best = Ctx.getInt(0);
            Term NoneYet = Ctx.getTrue();
            for (const Run &R : runsOf(B, Ctor)) {
              Term Own = R.get(Name);
              Term Wins = Ctx.makeOr({NoneYet, Prefers(Ctx, Own, Best)});
              if (NoneYet.isTrue())
                Best = Own;
              else if (!Wins.isFalse())
                Best = Ctx.makeIte(
                    Ctx.makeAnd({Ctx.makeNot(R.isEmpty()), Wins}), Own, Best);
              NoneYet = NoneYet.isFalse() ? NoneYet
                                          : Ctx.makeAnd({NoneYet, R.isEmpty()});
            }
            return Best;
          }};
}

static NamedFold checkOrder(StringRef Name, StringRef Summary, Op Order) {
  return {Summary.str(), [=](CataBuilder &B, const Constructor &Ctor) {
            Context &Ctx = B.context();
            SmallVector<Run> Runs = runsOf(B, Ctor);
            SmallVector<Term> Conditions;
            for (auto [Index, Left] : llvm::enumerate(Runs)) {
              Conditions.push_back(Left.test(Name, true));
              for (const Run &Right : ArrayRef(Runs).drop_front(Index + 1)) {
                Conditions.push_back(Ctx.makeOr(
                    {Left.isEmpty(), Right.isEmpty(),
                     Ctx.make(Order, {Left.get("last"), Right.get("first")})}));
                if (Right.isElement())
                  break;
              }
            }
            return asFlag(Ctx, Ctx.makeAnd(Conditions));
          }};
}

FoldCatalogue catalia::getBuiltInFolds() {
  return {
      {"size",
       {"The number of constructors that have a recursive field", sizeCase}},
      {"parity", {"The size modulo 2", parityCase}},
      {"height", {"The longest chain of recursive fields", heightCase}},
      {"tag", {"The position of the outermost constructor", tagCase}},
      {"sum", {"The sum of the elements", sumCase}},
      {"empty", {"1 if there is no element, else 0", emptyCase}},
      {"occurrences",
       {"How many elements equal the parameter", occurrencesCase}},
      {"member", {"1 if an element equals the parameter, else 0", memberCase}},
      {"first",
       pickElement("first", "The leftmost element, or 0",
                   [](Context &Ctx, Term, Term) { return Ctx.getFalse(); })},
      {"last",
       pickElement("last", "The rightmost element, or 0",
                   [](Context &Ctx, Term, Term) { return Ctx.getTrue(); })},
      {"min", pickElement("min", "The least element, or 0",
                          [](Context &Ctx, Term A, Term B) {
                            return Ctx.make(Op::Lt, {A, B});
                          })},
      {"max", pickElement("max", "The greatest element, or 0",
                          [](Context &Ctx, Term A, Term B) {
                            return Ctx.make(Op::Gt, {A, B});
                          })},
      {"sorted",
       checkOrder("sorted", "1 if no element exceeds the next, else 0",
                  Op::Le)},
      {"increasing",
       checkOrder("increasing",
                  "1 if each element is less than the next, else 0", Op::Lt)},
  };
}
