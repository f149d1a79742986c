//===- Loops.cpp - Loops over numbers, arrays and maps --------------------===//

#include "Loops.h"

using namespace catalia;
using namespace catalia::generator;

namespace {
class LoopBase : public Loop {
protected:
  explicit LoopBase(Vocabulary &Words)
      : Words(Words), Ctx(Words.Ctx), Choose(Words.Choose), Zero(Ctx.getInt(0)),
        One(Ctx.getInt(1)) {}

  Term input(PlantedClause &R, Sort Type) {
    return R.Vars.emplace_back(Words.makeVariable(Type));
  }
  Term input(PlantedClause &R) { return input(R, Ctx.intSort()); }
  Term literal() { return Words.makeValue(Ctx.intSort()); }
  Term plus(Term A, Term B) { return Ctx.make(Op::Add, {A, B}); }
  Term minus(Term A, Term B) { return Ctx.make(Op::Sub, {A, B}); }
  Term times(Term A, Term B) { return Ctx.make(Op::Mul, {A, B}); }
  Term atMost(Term A, Term B) { return Ctx.make(Op::Le, {A, B}); }
  Term read(Term Array, Term At) { return Ctx.make(Op::Select, {Array, At}); }

  Vocabulary &Words;
  Context &Ctx;
  Choices &Choose;
  Term Zero, One;
};

/// The second number is a function of the first: linear, quadratic, or linear
/// on each side of a turning point.
class Counters final : public LoopBase {
public:
  explicit Counters(Vocabulary &Words)
      : LoopBase(Words), Shape(Choose.below(NumShapes)), Slope(literal()),
        LateSlope(literal()), Turn(Ctx.getInt(Choose.below(20))) {}

  State start(PlantedClause &) override { return {Zero, Zero}; }

  State step(PlantedClause &, State Old) override {
    auto [X, Y] = Old;
    Term Gain = Slope;
    if (Shape == Square)
      Gain = plus(plus(X, X), One);
    if (Shape == Phased)
      Gain = Ctx.make(Op::Ite, {atMost(Turn, X), LateSlope, Slope});
    return {plus(X, One), plus(Y, Gain)};
  }

  Term claim(PlantedClause &, State Now) override {
    Term Late = Ctx.getInt(Choose.below(100));
    return Choose.oneIn(2) ? invariant(Now)
                           : Ctx.makeImplies(Ctx.makeEq(Now[0], Late),
                                             invariant({Late, Now[1]}));
  }

  Term invariant(State Now) override {
    auto [X, Y] = Now;
    Term Value = times(Shape == Square ? X : Slope, X);
    if (Shape == Phased)
      Value = Ctx.make(
          Op::Ite,
          {atMost(Turn, X),
           plus(times(Slope, Turn), times(LateSlope, minus(X, Turn))), Value});
    return Ctx.makeEq(Y, Value);
  }

private:
  enum : uint8_t { Linear, Phased, Square, NumShapes };
  unsigned Shape;
  Term Slope, LateSlope, Turn;
};

/// The cells below a counter satisfy a random formula. They may be records, as
/// on a heap.
class FilledArray final : public LoopBase {
public:
  explicit FilledArray(Vocabulary &Words)
      : LoopBase(Words), Type(Choose.pick(Words.Arrays)), Base(literal()),
        Stride(Ctx.getInt(Choose.oneIn(3) ? 4 : 1)),
        Params{Words.makeVariable(Ctx.intSort()),
               Words.makeVariable(Type.element())},
        Property(Words.makeTerm(Ctx.boolSort(), Params, 2)) {}

  State start(PlantedClause &R) override { return {input(R, Type), Zero}; }

  State step(PlantedClause &R, State Old) override {
    auto [Array, Count] = Old;
    bool Appends = !Choose.oneIn(3);
    Term Index = Appends ? Count : input(R);
    input(R, Type.element());
    Term Element = Words.makeTerm(Type.element(), R.Vars, 1);
    R.Guards.push_back(holds(Index, Element));
    return {Ctx.make(Op::Store, {Array, addressOf(Index), Element}),
            Appends ? plus(Count, One) : Count};
  }

  Term claim(PlantedClause &R, State Now) override {
    return claimAt(input(R), Now);
  }

  Term invariant(State Now) override {
    Term Index = Words.makeVariable(Ctx.intSort());
    return Ctx.make(Op::Forall, {Index, claimAt(Index, Now)});
  }

private:
  Term addressOf(Term Index) { return plus(Base, times(Stride, Index)); }
  Term holds(Term Index, Term Element) {
    return Substitution(Ctx, Params, {Index, Element})(Property);
  }
  Term claimAt(Term Index, State Now) {
    return Ctx.makeImplies(
        Ctx.makeAnd({atMost(Zero, Index), Ctx.make(Op::Lt, {Index, Now[1]})}),
        holds(Index, read(Now[0], addressOf(Index))));
  }

  Sort Type;
  Term Base, Stride;
  SmallVector<Term> Params;
  Term Property;
};

/// No entry of a map is negative, and they add up to the total.
class Ledger final : public LoopBase {
public:
  explicit Ledger(Vocabulary &Words) : LoopBase(Words) {}

  State start(PlantedClause &) override {
    return {
        Ctx.makeConstArray(Ctx.arraySort(Ctx.intSort(), Ctx.intSort()), Zero),
        Zero};
  }

  State step(PlantedClause &R, State Old) override {
    Term Amount = input(R);
    R.Guards.push_back(atMost(Zero, Amount));
    bool Debits = Choose.oneIn(2);
    if (Debits) {
      Term Key = input(R);
      R.Guards.push_back(atMost(Amount, read(Old[0], Key)));
      Old = credit(Old, Key, minus(Zero, Amount));
    }
    return Debits && Choose.oneIn(2) ? Old : credit(Old, input(R), Amount);
  }

  Term claim(PlantedClause &R, State Now) override {
    Term Entry = read(Now[0], input(R));
    return Choose.oneIn(2) ? atMost(Entry, Now[1]) : atMost(Zero, Entry);
  }

  Term invariant(State) override { return {}; }

private:
  State credit(State Old, Term Key, Term Amount) {
    return {Ctx.make(Op::Store, {Old[0], Key, plus(read(Old[0], Key), Amount)}),
            plus(Old[1], Amount)};
  }
};
} // namespace

std::shared_ptr<Loop> generator::chooseLoop(Vocabulary &Words) {
  switch (Words.Choose.below(4)) {
  case 0:
    return std::make_shared<Counters>(Words);
  case 1:
    return std::make_shared<Ledger>(Words);
  default:
    return std::make_shared<FilledArray>(Words);
  }
}
