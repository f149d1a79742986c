//===- EliminateDisequalities.cpp - Disequality of data as clauses --------===//
// Different values may have the same image under a catamorphism, so `x != y`
// cannot become a disequality of integers. It becomes a predicate that is
// defined by structure. Back in the input, a lemma shows by induction that the
// predicate holds for all different values.
//===----------------------------------------------------------------------===//

#include "Transforms/PassSupport.h"

using namespace catalia;

namespace {
class DisequalityEncoder {
public:
  explicit DisequalityEncoder(Module &Mod)
      : Ctx(Mod.context()), Concrete(findConcreteDatatypes(Mod)),
        Rewriter(Mod) {}

  /// Returns the number of equations that were replaced.
  size_t run() {
    size_t Count = 0;
    Rewriter.updateEach([&](Clause &C, Bindings &) {
      DenseSet<Term> Negated = findNegatedEquations(C);
      if (!Negated.empty())
        Count += encode(C, Negated);
      return true;
    });
    // NOLINTNEXTLINE(modernize-loop-convert): the list grows meanwhile.
    for (size_t Next = 0; Next < Needed.size(); ++Next)
      defineDiffers(Needed[Next]);
    return Count;
  }

  std::unique_ptr<BackTranslator> finish() { return Rewriter.finish(); }

private:
  struct Helpers {
    Symbol Differs, Lemma, Compares;
  };

  bool isAbstracted(Sort S) const {
    return S.isDatatype() && !Concrete.contains(S);
  }

  Helpers &helpersOf(Sort Data) {
    Helpers &Known = ForSort[Data];
    if (!Known.Differs) {
      const Datatype &Type = Data.datatype();
      Known.Differs =
          Rewriter.addPredicate("differs_" + Type.Name, {Data, Data}, Type.Loc);
      Known.Lemma = Ctx.makeFunction("distinct_" + Type.Name, {Data, Data},
                                     Ctx.boolSort());
      Needed.push_back(Data);
    }
    return Known;
  }

  Term differs(Term A, Term B) {
    return Ctx.apply(helpersOf(A.sort()).Differs, {A, B});
  }

  /// An atom that says `Same = (A = B)`.
  Term compares(Term A, Term B, Term Same) {
    Sort Data = A.sort();
    if (!helpersOf(Data).Compares) {
      Symbol Made = Rewriter.addPredicate("compares_" + Data.datatype().Name,
                                          {Data, Data, Ctx.boolSort()});
      helpersOf(Data).Compares = Made;
      Term X = Ctx.makeVariable("x", Data);
      Term Y = Ctx.makeVariable("y", Data);
      addClause({}, Ctx.apply(Made, {X, X, Ctx.getTrue()}), Data);
      addClause(differs(X, Y), Ctx.apply(Made, {X, Y, Ctx.getFalse()}), Data);
    }
    return Ctx.apply(helpersOf(Data).Compares, {A, B, Same});
  }

  void addClause(Term Premise, Term Head, Sort Data) {
    Clause C{{}, {}, Ctx.getTrue(), Head, Data.datatype().Loc};
    if (Premise && Premise.is(Op::Predicate))
      C.Body.push_back(Premise);
    else if (Premise)
      C.Constraint = Premise;
    Rewriter.add(std::move(C), {});
  }

  size_t encode(Clause &C, const DenseSet<Term> &Negated) {
    SmallVector<Term> Conjuncts = getConjuncts(C.Constraint);
    DenseSet<Term> AlwaysFalse;
    for (Term Conjunct : Conjuncts)
      if (Conjunct.is(Op::Not))
        AlwaysFalse.insert(Conjunct[0]);
    SmallVector<Term> Atoms;
    rewriteClosedTerms(Ctx, C, Feature::Data, [&](Term T, ArrayRef<Term> Args) {
      if (!Negated.contains(T) || !isAbstracted(Args[0].sort()) ||
          T.has(Feature::Quantifier))
        return Ctx.withArgs(T, Args);
      Term Same = AlwaysFalse.contains(T)
                      ? Ctx.getFalse()
                      : Ctx.makeVariable("same", Ctx.boolSort());
      Atoms.push_back(Same.isFalse() ? differs(Args[0], Args[1])
                                     : compares(Args[0], Args[1], Same));
      return Same;
    });
    Conjuncts = getConjuncts(C.Constraint);
    llvm::erase(Conjuncts, Ctx.make(Op::Not, Ctx.getFalse()));
    C.Constraint = Ctx.makeAnd(Conjuncts);
    llvm::append_range(C.Body, Atoms);
    return Atoms.size();
  }

  void defineDiffers(Sort Data) {
    Term X = Ctx.makeVariable("x", Data);
    Term Y = Ctx.makeVariable("y", Data);
    Term Equal = Ctx.makeEq(X, Y);
    Lemma Complete{helpersOf(Data).Lemma,
                   {X, Y},
                   Ctx.makeOr({Equal, differs(X, Y)}),
                   {},
                   Equal};
    for (const Constructor &Left : Data.datatype().Constructors) {
      for (const Constructor &Right : Data.datatype().Constructors) {
        SmallVector<Term> As = Ctx.cloneVariables(Left.Fields);
        SmallVector<Term> Bs = Ctx.cloneVariables(Right.Fields);
        Term Head =
            differs(Ctx.apply(Left.Make, As), Ctx.apply(Right.Make, Bs));
        if (&Left != &Right) {
          addClause({}, Head, Data);
          continue;
        }
        for (auto [A, B, Selector] : llvm::zip_equal(As, Bs, Left.Selectors)) {
          if (!isAbstracted(A.sort())) {
            addClause(Ctx.makeNot(Ctx.makeEq(A, B)), Head, Data);
            continue;
          }
          addClause(differs(A, B), Head, Data);
          Complete.Proof.push_back(
              {Ctx.makeAnd({Ctx.apply(Left.Test, X), Ctx.apply(Left.Test, Y)}),
               Ctx.apply(helpersOf(A.sort()).Lemma,
                         {Ctx.apply(Selector, X), Ctx.apply(Selector, Y)})});
        }
      }
    }
    Rewriter.addLemma(std::move(Complete));
  }

  Context &Ctx;
  DenseSet<Sort> Concrete;
  ModuleRewriter Rewriter;
  DenseMap<Sort, Helpers> ForSort;
  std::vector<Sort> Needed;
};

struct EliminateDisequalities final : PassBase<EliminateDisequalities> {
  static constexpr PassInfo Info{"eliminate-disequalities",
                                 "Define disequality of data by clauses"};
  Statistic NumReplaced{*this, "num-replaced", "Equations replaced"};

  PassResult run(Module &Mod, PassEnvironment &) override {
    DisequalityEncoder Encoder(Mod);
    NumReplaced += Encoder.run();
    return Encoder.finish();
  }
};
} // namespace

void catalia::registerEliminateDisequalities(Registry &Known) {
  Known.addPass<EliminateDisequalities>();
}
