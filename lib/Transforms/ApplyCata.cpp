//===- ApplyCata.cpp - Abstract data to integers --------------------------===//
// Replaces each value of a datatype by its image under the module's
// catamorphism C, as in Katsura, Kobayashi, Sakayori and Sato, "Automated
// Catamorphism Synthesis for Solving Constrained Horn Clauses over Algebraic
// Data Types" (2025). A model P' of the result gives the model P(x) = P'(C(x)).
// A derivation may be spurious, so only its shape is tried on the input. The
// clauses keep their positions.
//===----------------------------------------------------------------------===//

#include "PassSupport.h"
#include "catalia/IR/Printer.h"
#include "catalia/IR/Simplifier.h"
#include "catalia/Transforms/Image.h"
#include "catalia/Transforms/Unfolding.h"

using namespace catalia;

namespace {
struct Concretize final : BackTranslator {
  Concretize(const Module &Input, std::unique_ptr<BackTranslator> Compose,
             const PassEnvironment &Env)
      : Input(Input), Compose(std::move(Compose)), MakeOracle(Env.MakeOracle),
        End(Env.End) {}

  Expected<Model> translateModel(Model M) const override {
    return Compose->translateModel(std::move(M));
  }

  Expected<Derivation> translateDerivation(Derivation D) const override {
    CATALIA_ASSIGN(Unfolding Tree, Unfolding::of(Input, D));
    std::unique_ptr<Oracle> Solver = MakeOracle();
    Solver->setTimeLimit(End.remaining());
    Solver->add(Tree.formula());
    if (Solver->check() != Verdict::Sat)
      return failure("the counterexample of the abstraction is spurious");
    return Tree.read(*Solver);
  }

  /// Belongs to `Compose`.
  const Module &Input;
  std::unique_ptr<BackTranslator> Compose;
  OracleFactory MakeOracle;
  Deadline End;
};

struct ApplyCata final : PassBase<ApplyCata> {
  static constexpr PassInfo Info{
      "apply-cata",
      "Replace data by its image under the module's catamorphism"};
  Statistic NumFolds{*this, "num-folds", "Folds applied"};

  Error checkClause(const Clause &C, const ImageTranslator &Translate) const {
    DenseSet<Term> Negated = findNegatedEquations(C);
    Term Selector;
    Term Equation;
    walk(C.terms(), [&](Term T) {
      bool Inspects = T.is(Op::Selector) || T.is(Op::Tester);
      if ((Inspects || Negated.contains(T)) &&
          Translate.isAbstracted(T[0].sort()))
        (Inspects ? Selector : Equation) = T;
      return T.has(Feature::Data) && !T.isQuantifier();
    });
    if (Selector)
      return needsPass(C.Loc, describe(Selector), "eliminate-selectors");
    if (Equation)
      return needsPass(C.Loc, "the negation of " + describe(Equation),
                       "eliminate-disequalities");
    return Error::success();
  }

  Error check(const Module &Mod, const ImageTranslator &Translate) const {
    if (!Mod.Functions.empty())
      return needsPass(Mod.Functions[0].Name.location(), "recursive functions",
                       "lower-functions");
    for (Sort Data : Mod.Datatypes)
      if (Mod.Cata.Folds.empty() && Translate.isAbstracted(Data) &&
          Data.datatype().IsRecursive)
        return needsPass(Data.datatype().Loc, "a module without a catamorphism",
                         "choose-cata");
    for (const Clause &C : Mod.Clauses)
      CATALIA_TRY(checkClause(C, Translate));
    return Error::success();
  }

  static Symbol abstract(Symbol P, ModuleRewriter &Rewriter,
                         const ImageTranslator &Translate) {
    Context &Ctx = Rewriter.input().context();
    SmallVector<Term> Params = Ctx.makeVariables("x", P.domain());
    SmallVector<Term> Args;
    for (Term Param : Params) {
      if (!Translate.isAbstracted(Param.sort()))
        Args.push_back(Param);
      else
        for (const Fold *F : Translate.foldsOf(Param.sort()))
          Args.push_back(Ctx.apply(F->Name, Param));
    }
    // Over integers, an admissibility predicate is one like any other.
    Symbol New = Rewriter.addPredicate(P.name(), getSorts(Args), P.location());
    Rewriter.removePredicate({P, Params, Ctx.apply(New, Args)});
    return New;
  }

  PassResult run(Module &Mod, PassEnvironment &Env) override {
    Context &Ctx = Mod.context();
    Catamorphism Cata = Mod.Cata;
    ImageTranslator Translate(Ctx, Cata, findConcreteDatatypes(Mod));
    if (llvm::none_of(Mod.Datatypes,
                      [&](Sort S) { return Translate.isAbstracted(S); }))
      return nullptr;
    CATALIA_TRY(check(Mod, Translate));
    ModuleRewriter Rewriter(Mod);
    const Module &Input = Rewriter.input();
    DenseMap<Symbol, Symbol> Abstracted;
    for (Symbol P : Input.Predicates)
      Abstracted[P] = abstract(P, Rewriter, Translate);
    Rewriter.updateEach([&](Clause &C, Bindings &) {
      Simplifier Simplify(Ctx);
      Translate.reset();
      C.transform([&](Term T) {
        if (!T.is(Op::Predicate))
          return Simplify(Translate(T)[0]);
        SmallVector<Term> Args;
        for (Term Arg : T.args())
          llvm::append_range(Args, Translate(Arg));
        return Simplify(Ctx.apply(Abstracted[T.symbol()], Args));
      });
      return true;
    });
    for (const Fold &F : Cata.Folds)
      Rewriter.addFunction(F.toDefinition(Ctx));
    NumFolds += Cata.Folds.size();
    Mod.Cata = {};
    Mod.dropUnusedDatatypes();
    std::unique_ptr<BackTranslator> Compose = Rewriter.finish();
    if (!Compose)
      return nullptr;
    return std::make_unique<Concretize>(Input, std::move(Compose), Env);
  }
};
} // namespace

void catalia::registerApplyCata(Registry &Known) { Known.addPass<ApplyCata>(); }
