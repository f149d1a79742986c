//===- ApplyCata.cpp - Abstract data to integers --------------------------===//
// Replaces each value of a datatype by its image under the module's
// catamorphism C, as in Katsura, Kobayashi, Sakayori and Sato, "Automated
// Catamorphism Synthesis for Solving Constrained Horn Clauses over Algebraic
// Data Types" (2025). A model P' of the result gives the model P(x) = P'(C(x)).
// A derivation may be spurious, so only its shape is tried on the input. The
// clauses keep their positions. If a fold has a parameter z, the model is that
// P'(C(x, z), z) for all z.
//===----------------------------------------------------------------------===//

#include "PassSupport.h"
#include "catalia/Analysis/ValueClasses.h"
#include "catalia/IR/FoldParameter.h"
#include "catalia/IR/Printer.h"
#include "catalia/IR/Simplifier.h"
#include "catalia/Transforms/Image.h"
#include "catalia/Transforms/Unfolding.h"
#include "llvm/ADT/SetVector.h"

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

class Abstractor {
public:
  Abstractor(ModuleRewriter &Rewriter, const Catamorphism &Cata,
             ImageTranslator &Translate)
      : Ctx(Rewriter.input().context()), Rewriter(Rewriter), Cata(Cata),
        Translate(Translate) {}

  void run(Module &Output) {
    defineFolds();
    for (Symbol P : Rewriter.input().Predicates)
      Abstracted[P] = abstract(P);
    Rewriter.updateEach([&](Clause &C, Bindings &) {
      Translate.reset();
      translate(C, makeParameter());
      return true;
    });
    if (!Translate.hasParameter())
      return;
    ValueClasses Kinds(Output, ValueClasses::ByArithmetic);
    for (auto [Query, Original] :
         llvm::zip_equal(Output.Clauses, Rewriter.input().Clauses))
      if (Query.isQuery())
        Query = instantiateQuery(Original, Kinds);
  }

private:
  Term makeParameter() {
    return Translate.hasParameter() ? Ctx.makeVariable("param", Ctx.intSort())
                                    : Term();
  }

  /// In a model, a fold with a parameter takes it as a second argument.
  Term call(Symbol Name, Term Data, Term Parameter) const {
    Symbol Binary = WithParameter.lookup(Name);
    return Binary ? Ctx.apply(Binary, {Data, Parameter})
                  : Ctx.apply(Name, Data);
  }

  void defineFolds() {
    for (const Fold &F : Cata.Folds)
      if (Translate.isParametric(F))
        WithParameter[F.Name] = Ctx.makeFunction(
            F.Name.name(), {F.domain(), Ctx.intSort()}, Ctx.intSort());
    for (const Fold &F : Cata.Folds) {
      Definition Def = F.toDefinition(Ctx);
      if (Translate.isParametric(F)) {
        Def.Name = WithParameter[F.Name];
        Term Parameter = Def.Params.emplace_back(makeParameter());
        TermMap Cache;
        Def.Body = rewrite(Def.Body, Cache, [&](Term T, ArrayRef<Term> Args) {
          if (!T.is(Op::Function))
            return Ctx.withArgs(T, Args);
          return isFoldParameter(T) ? Parameter
                                    : call(T.symbol(), Args[0], Parameter);
        });
      }
      Rewriter.addFunction(std::move(Def));
    }
  }

  Symbol abstract(Symbol P) {
    SmallVector<Term> Params = Ctx.makeVariables("x", P.domain());
    Term Parameter = makeParameter();
    SmallVector<Term> Args;
    bool NeedsParameter = false;
    for (Term Param : Params) {
      if (!Translate.isAbstracted(Param.sort()))
        Args.push_back(Param);
      for (const Fold *F : Translate.foldsOf(Param.sort())) {
        Args.push_back(call(F->Name, Param, Parameter));
        NeedsParameter |= Translate.isParametric(*F);
      }
    }
    if (NeedsParameter)
      Args.push_back(Parameter);
    Attributes Attrs;
    if (isAdmissibility(P))
      Attrs[ImageRangeAttribute] = "";
    Symbol New =
        Rewriter.addPredicate(P.name(), getSorts(Args), P.location(), Attrs);
    Term Meaning = Ctx.apply(New, Args);
    if (NeedsParameter) {
      Parametric.insert(New);
      Meaning = Ctx.makeQuantifier(Op::Forall, Parameter, Meaning);
    }
    Rewriter.removePredicate({P, Params, Meaning});
    return New;
  }

  void translate(Clause &C, Term Parameter) {
    Simplifier Simplify(Ctx);
    Translate.setParameter(Parameter);
    C.transform([&](Term T) {
      if (!T.is(Op::Predicate))
        return Simplify(Translate(T)[0]);
      SmallVector<Term> Args;
      for (Term Arg : T.args())
        llvm::append_range(Args, Translate(Arg));
      Symbol New = Abstracted[T.symbol()];
      if (Parametric.contains(New))
        Args.push_back(Parameter);
      return Simplify(Ctx.apply(New, Args));
    });
  }

  /// The body holds for every value of the parameter. A query has no head to
  /// say which one matters, so it takes those of its own that might.
  Clause instantiateQuery(const Clause &Original, const ValueClasses &Kinds) {
    constexpr size_t MaxInstances = 3;
    Translate.reset();
    Clause Result = Original;
    translate(Result, makeParameter());
    DenseSet<unsigned> Elements;
    for (Term Atom : Result.Body)
      if (Parametric.contains(Atom.symbol()))
        Elements.insert(
            Kinds.ofArgument(Atom.symbol(), Atom.args().size() - 1));
    llvm::SmallSetVector<Term, 4> Values;
    for (Term Atom : Result.Body)
      for (auto [Position, Arg] : llvm::enumerate(
               Atom.args().drop_back(Parametric.contains(Atom.symbol()))))
        if (Arg.isVariable() &&
            Elements.contains(Kinds.ofArgument(Atom.symbol(), Position)) &&
            Values.size() < MaxInstances)
          Values.insert(Arg);
    for (Term Value : Values) {
      Clause Instance = Original;
      translate(Instance, Value);
      if (Value == Values.front()) {
        Result = Instance;
        continue;
      }
      for (Term Atom : Instance.Body)
        if (Parametric.contains(Atom.symbol()))
          Result.Body.push_back(Atom);
      Result.constrain(Ctx, Instance.Constraint);
    }
    Result.bindFreeVariables();
    return Result;
  }

  Context &Ctx;
  ModuleRewriter &Rewriter;
  const Catamorphism &Cata;
  ImageTranslator &Translate;
  DenseMap<Symbol, Symbol> Abstracted, WithParameter;
  /// The abstract predicates whose last argument is the parameter.
  DenseSet<Symbol> Parametric;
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
    Abstractor(Rewriter, Cata, Translate).run(Mod);
    NumFolds += Cata.Folds.size();
    Mod.Cata = {};
    std::unique_ptr<BackTranslator> Compose = Rewriter.finish();
    Mod.dropUnusedDatatypes();
    if (!Compose)
      return nullptr;
    return std::make_unique<Concretize>(Input, std::move(Compose), Env);
  }
};
} // namespace

void catalia::registerApplyCata(Registry &Known) { Known.addPass<ApplyCata>(); }
