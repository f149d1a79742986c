//===- MapFolds.cpp - Sums over the entries of a map ----------------------===//

#include "MapFolds.h"

using namespace catalia;

MapFold::MapFold(Context &Ctx, Kind Weights, Sort Map)
    : Ctx(&Ctx), Weights(Weights) {
  static constexpr const char *Names[] = {"positive-sum", "negative-sum",
                                          "entries"};
  Name = Ctx.makeFunction(Names[Weights], {Map, Ctx.intSort()}, Ctx.intSort());
}

Term MapFold::weigh(Term Entry) const {
  Term Zero = Ctx->getInt(0);
  if (Weights == Size)
    return Ctx->makeIte(Ctx->makeEq(Entry, Ctx->getDefault(Entry.sort())), Zero,
                        Ctx->getInt(1));
  Term IsPlain = Ctx->make(Op::Le, {Zero, Entry});
  return Weights == Positive
             ? Ctx->makeIte(IsPlain, Entry, Zero)
             : Ctx->makeIte(IsPlain, Zero, Ctx->make(Op::Neg, Entry));
}

Term MapFold::weighAt(Term Map, Term Key) const {
  return weigh(Ctx->make(Op::Select, {Map, Key}));
}

Term MapFold::changeBy(Term Store) const {
  return Ctx->make(Op::Sub, {weigh(Store[2]), weighAt(Store[0], Store[1])});
}

Term MapFold::weighTwo(Term Map, Term Key, Term Other) const {
  return Ctx->makeSum(
      {weighAt(Map, Key), Ctx->makeIte(Ctx->makeEq(Key, Other), Ctx->getInt(0),
                                       weighAt(Map, Other))});
}

void MapFold::addTo(Model &M) const {
  Term Map = Ctx->makeVariable("m", mapSort());
  Term Key = Ctx->makeVariable("k", Ctx->intSort());
  Term Other = Ctx->makeVariable("j", Ctx->intSort());
  Term Entry = Ctx->makeVariable("v", mapSort().element());
  Term Reach = Ctx->makeVariable("n", Ctx->intSort());
  Term Zero = Ctx->getInt(0);
  Term Lowest = Ctx->make(Op::Neg, Reach);
  Term Highest = Ctx->make(Op::Sub, {Reach, Ctx->getInt(1)});
  Term GoesOn = Ctx->make(Op::Gt, {Reach, Zero});
  auto FoldOf = [&](Term Of) { return Ctx->apply(Name, {Of, Reach}); };
  auto IsReached = [&](Term At) {
    return Ctx->makeAnd(
        {Ctx->make(Op::Le, {Lowest, At}), Ctx->make(Op::Lt, {At, Reach})});
  };
  auto IfReached = [&](Term At, Term Amount) {
    return Ctx->makeIte(IsReached(At), Amount, Zero);
  };
  M.Functions.push_back(
      {Name,
       {Map, Reach},
       Ctx->makeIte(GoesOn,
                    Ctx->makeSum({weighAt(Map, Lowest), weighAt(Map, Highest),
                                  Ctx->apply(Name, {Map, Highest})}),
                    Zero)});

  auto AddLemma = [&](StringRef About, SmallVector<Term> Params, Term Statement,
                      Term Trigger, ArrayRef<Term> Maps) {
    Params.push_back(Reach);
    Lemma Added{Ctx->makeFunction(Name.name() + "." + About, getSorts(Params),
                                  Ctx->boolSort()),
                Params, Statement};
    Added.Trigger = Trigger;
    for (Term Each : Maps)
      Added.Proof.push_back({Ctx->getTrue(), FoldOf(Each)});
    Params.back() = Highest;
    Added.Proof.push_back({GoesOn, Ctx->apply(Added.Name, Params)});
    M.Lemmas.push_back(std::move(Added));
  };
  Term TwoWeights =
      Ctx->makeSum({IfReached(Key, weighAt(Map, Key)),
                    Ctx->makeIte(Ctx->makeEq(Key, Other), Zero,
                                 IfReached(Other, weighAt(Map, Other)))});
  AddLemma("bound", {Map, Key, Other},
           Ctx->make(Op::Le, {TwoWeights, FoldOf(Map)}), FoldOf(Map), Map);
  Term Empty =
      Ctx->makeConstArray(mapSort(), Ctx->getDefault(mapSort().element()));
  AddLemma("empty", {}, Ctx->makeEq(FoldOf(Empty), Zero), Empty, Empty);
  Term Stored = Ctx->make(Op::Store, {Map, Key, Entry});
  AddLemma("store", {Map, Key, Entry},
           Ctx->makeEq(
               FoldOf(Stored),
               Ctx->makeSum({FoldOf(Map), IfReached(Key, changeBy(Stored))})),
           Stored, {Map, Stored});
}
