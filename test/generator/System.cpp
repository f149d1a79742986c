//===- System.cpp - Horn systems with a planted answer --------------------===//
// Invariants are chosen first. Rules are built to keep them and queries to
// contradict them, so those clauses have a model. The rules are then run
// forward on random values, and an unsatisfiable system gets one more query,
// which the facts so derived meet.
//===----------------------------------------------------------------------===//

#include "System.h"
#include "Loops.h"
#include "catalia/Witness/Evaluator.h"

using namespace catalia;
using namespace catalia::generator;

namespace {
struct Relation {
  /// Any formula. Each rule for the predicate has it as a guard.
  Definition Guarded;
  /// If not null, the first two arguments are data and a number, which is the
  /// weight of the data plus this offset, or else at least that.
  Term Offset = {};
  bool IsExact = true;
  /// If not null, the first two arguments are a state of this.
  std::shared_ptr<Loop> Runs = {};
};

class Planter {
public:
  Planter(Context &Ctx, Choices &Choose, bool HasLoops)
      : Ctx(Ctx), Choose(Choose), HasLoops(HasLoops),
        Words(Ctx, Choose, HasLoops), Eval(Ctx, Words.Weights),
        Result{Module(Ctx)} {}

  System run() {
    Result.Planted = Choose.oneIn(2) ? Verdict::Unsat : Verdict::Sat;
    do
      addRelation();
    while (Relations.size() < 4 && Choose.oneIn(2));
    while (Rules.size() < 8 && Choose.below(3) != 0) {
      Relation Head = Choose.pick(Relations);
      addRule(Head, 1 + Choose.oneIn(3));
    }
    size_t NumRules = Rules.size();
    do
      addQuery(Choose.pick(Relations));
    while (Rules.size() < NumRules + 3 && Choose.oneIn(3));
    for (unsigned Round = 0, Count = Choose.below(HasLoops ? 24 : 4);
         Round <= Count; ++Round)
      for (unsigned Index : llvm::seq(NumRules))
        applyRule(Index);
    if (Result.Planted == Verdict::Unsat)
      addReachedQuery();
    else
      steps().push_back(instantiateRule(NumRules));
    return finish();
  }

private:
  std::vector<Step> &steps() { return Result.Refutation.Steps; }

  void addRelation() {
    Relation New;
    SmallVector<Term> &Params = New.Guarded.Params;
    bool IsSequel = HasLoops && !Relations.empty() && Choose.oneIn(2);
    if (HasLoops) {
      New.Runs = IsSequel ? Relations.back().Runs : chooseLoop(Words);
      PlantedClause Scratch;
      for (Term Value : New.Runs->start(Scratch))
        Params.push_back(Words.makeVariable(Value.sort()));
    } else if (!Choose.oneIn(4)) {
      Params = {Words.makeVariable(Choose.pick(Words.Datatypes)),
                Words.makeVariable(Ctx.intSort())};
      New.Offset = Words.makeValue(Ctx.intSort());
      New.IsExact = !Choose.oneIn(4);
    }
    while (Params.size() < 4 && Choose.oneIn(2))
      Params.push_back(Words.makeVariable(Words.pickSort()));
    New.Guarded.Name =
        Ctx.makePredicate("p" + Twine(Relations.size()), getSorts(Params));
    New.Guarded.Body = (!New.Offset && !New.Runs) || Choose.oneIn(3)
                           ? Words.makeTerm(Ctx.boolSort(), Params, 2)
                           : Ctx.getTrue();
    addRule(New, HasLoops ? IsSequel : !Relations.empty() && Choose.oneIn(2));
    Relations.push_back(New);
    if (HasLoops)
      addRule(New, 1);
  }

  Term addAtom(PlantedClause &R, Symbol Predicate) {
    SmallVector<Term> Args;
    for (Sort Type : Predicate.domain())
      Args.push_back(R.Vars.emplace_back(Words.makeVariable(Type)));
    return R.Body.emplace_back(Ctx.apply(Predicate, Args));
  }

  /// Returns the weights that the atoms give, or else bounds from above.
  Bindings addBody(PlantedClause &R, unsigned Size, bool OnlyExact) {
    Bindings Weights;
    for (; Size > 0; --Size) {
      Relation Used = Choose.pick(Relations);
      Term Atom = addAtom(R, Used.Guarded.Name);
      if (Used.Offset && (Used.IsExact || !OnlyExact))
        Weights.push_back({Atom[0], Ctx.make(Op::Sub, {Atom[1], Used.Offset})});
    }
    while (R.Vars.size() < 8 && Choose.oneIn(2))
      R.Vars.push_back(Words.makeVariable(Words.pickSort()));
    if (Choose.oneIn(3)) {
      bool Partial = Choose.oneIn(6);
      R.Guards.push_back(Words.makeTerm(Ctx.boolSort(), R.Vars, 2, Partial));
    }
    return Weights;
  }

  /// Data for \p Rel, and the number that goes with it.
  SmallVector<Term> makeCounted(const Relation &Rel, const PlantedClause &R,
                                const Bindings &Weights) {
    SmallVector<Term> Sum{Rel.Offset};
    Term Data = Words.makeWeighed(Rel.Guarded.Params[0].sort(), R.Vars, Weights,
                                  2, Sum);
    return {Data, Ctx.makeSum(Sum)};
  }

  /// Adds an atom of a relation that runs the same loop as \p Rel.
  Loop::State addState(PlantedClause &R, const Relation &Rel) {
    std::vector<Relation> Fitting = Relations;
    llvm::erase_if(Fitting,
                   [&](auto &Other) { return Other.Runs != Rel.Runs; });
    Term Atom = addAtom(R, Choose.pick(Fitting).Guarded.Name);
    return {Atom[0], Atom[1]};
  }

  void addRule(const Relation &Rel, unsigned BodySize) {
    PlantedClause R;
    std::optional<Loop::State> Before;
    if (Rel.Runs && BodySize > 0)
      Before = addState(R, Rel);
    Bindings Weights = addBody(R, BodySize - R.Body.size(), Rel.IsExact);
    SmallVector<Term> Args;
    if (Rel.Runs)
      llvm::append_range(Args, Before ? Rel.Runs->step(R, *Before)
                                      : Rel.Runs->start(R));
    if (Rel.Offset)
      Args = makeCounted(Rel, R, Weights);
    if (!Rel.IsExact)
      Args[1] = Ctx.makeSum({Args[1], Ctx.getInt(Choose.below(3))});
    for (Sort Type : Rel.Guarded.Name.domain().drop_front(Args.size()))
      Args.push_back(Words.makeTerm(Type, R.Vars, 1));
    R.Guards.push_back(Rel.Guarded(Ctx, Args));
    R.Head = Ctx.apply(Rel.Guarded.Name, Args);
    Rules.push_back(std::move(R));
  }

  Term compareCount(const Relation &Rel, Term Count, Term Expected) {
    return Ctx.make(Rel.IsExact ? Op::Eq : Op::Ge, {Count, Expected});
  }

  Term describeWeight(const Relation &Rel, ArrayRef<Term> Args) {
    return compareCount(Rel, Args[1],
                        Ctx.makeSum({Words.weigh(Args[0]), Rel.Offset}));
  }

  void addQuery(const Relation &Rel) {
    PlantedClause R{
        .Vars = {}, .Body = {}, .Guards = {}, .Head = Ctx.getFalse()};
    Bindings Weights = addBody(R, Choose.oneIn(2), /*OnlyExact=*/true);
    Term Atom = addAtom(R, Rel.Guarded.Name);
    Term Holds = Rel.Guarded(Ctx, Atom.args());
    if (Rel.Runs) {
      Holds = Ctx.makeAnd({Holds, Rel.Runs->claim(R, {Atom[0], Atom[1]})});
    } else if (Rel.Offset && Words.HasFunctions && Choose.oneIn(2)) {
      Holds = Ctx.makeAnd({Holds, describeWeight(Rel, Atom.args())});
    } else if (Rel.Offset) {
      SmallVector<Term> Counted = makeCounted(Rel, R, Weights);
      R.Guards.push_back(Ctx.makeEq(Atom[0], Counted[0]));
      Holds = Ctx.makeAnd({Holds, compareCount(Rel, Atom[1], Counted[1])});
    }
    R.Guards.push_back(Ctx.makeNot(Holds));
    Rules.push_back(std::move(R));
  }

  /// Takes recent facts for the body, and binds the evaluator. The step lacks
  /// the premises for which there is no fact.
  Step instantiateRule(unsigned Index) {
    const PlantedClause &R = Rules[Index];
    Step S{Index};
    TermMap Values;
    for (Term Atom : R.Body) {
      SmallVector<unsigned> Facts;
      for (unsigned Position : llvm::reverse(llvm::seq(steps().size())))
        if (steps()[Position].Fact.symbol() == Atom.symbol())
          Facts.push_back(Position);
      if (Facts.empty())
        continue;
      S.From.push_back(Choose.oneIn(3) ? Choose.pick(Facts) : Facts.front());
      for (auto [Var, Value] :
           llvm::zip_equal(Atom.args(), steps()[S.From.back()].Fact.args()))
        Values[Var] = Value;
    }
    for (Term Var : R.Vars)
      S.Where.push_back({Var, Values.contains(Var)
                                  ? Values[Var]
                                  : Words.makeValue(Var.sort())});
    Eval.reset();
    Eval.bind(S.Where);
    S.Fact = Eval(R.Head);
    return S;
  }

  void applyRule(unsigned Index) {
    Step S = instantiateRule(Index);
    auto IsSame = [&](const Step &Old) { return Old.Fact == S.Fact; };
    if (S.From.size() == Rules[Index].Body.size() &&
        Eval(Ctx.makeAnd(Rules[Index].Guards)).isTrue() &&
        llvm::none_of(steps(), IsSame))
      steps().push_back(std::move(S));
  }

  void addReachedQuery() {
    PlantedClause &R = Rules.emplace_back();
    R.Head = Ctx.getFalse();
    if (!steps().empty())
      addAtom(R, steps().back().Fact.symbol());
    if (!steps().empty() && Choose.oneIn(3))
      addAtom(R, Choose.pick(steps()).Fact.symbol());
    Step Last = instantiateRule(Rules.size() - 1);
    for (auto [Var, Value] : Last.Where)
      if (Choose.oneIn(2))
        R.Guards.push_back(Ctx.makeEq(Var, Value));
    while (R.Guards.size() < 4 && Choose.oneIn(2)) {
      Term Guard = Words.makeTerm(Ctx.boolSort(), R.Vars, 2);
      R.Guards.push_back(Eval(Guard).isTrue() ? Guard : Ctx.makeNot(Guard));
    }
    steps().push_back(std::move(Last));
  }

  System finish() {
    Module &Mod = Result.Mod;
    Mod.Datatypes = Words.Datatypes;
    (Words.HasFunctions ? Mod.Functions : Result.Invariants.Functions) =
        Words.Weights;
    for (const Relation &Rel : Relations) {
      Definition Def = Rel.Guarded;
      if (Rel.Offset)
        Def.Body = Ctx.makeAnd({Def.Body, describeWeight(Rel, Def.Params)});
      if (Rel.Runs) {
        Term Kept = Rel.Runs->invariant({Def.Params[0], Def.Params[1]});
        Result.HasInvariants &= static_cast<bool>(Kept);
        Def.Body = Kept ? Ctx.makeAnd({Def.Body, Kept}) : Def.Body;
      }
      Mod.Predicates.push_back(Def.Name);
      Result.Invariants.Predicates.push_back(Def);
    }
    std::vector<Bindings> Added(Rules.size());
    for (auto [R, Extra] : llvm::zip_equal(Rules, Added))
      Mod.Clauses.push_back(
          Clause::fromFormula(Ctx, disguise(Words, R, Extra)));
    for (Step &S : steps()) {
      Eval.reset();
      Eval.bind(S.Where);
      for (auto [Var, Value] : Added[S.ClauseIndex])
        S.Where.push_back({Var, Eval(Value)});
    }
    Result.HasUnspecified = Words.HasUnspecified;
    return std::move(Result);
  }

  Context &Ctx;
  Choices &Choose;
  bool HasLoops;
  Vocabulary Words;
  Evaluator Eval;
  System Result;
  std::vector<Relation> Relations;
  std::vector<PlantedClause> Rules;
};
} // namespace

System generator::generateSystem(Context &Ctx, Choices &Choose, bool HasLoops) {
  return Planter(Ctx, Choose, HasLoops).run();
}
