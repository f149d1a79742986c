//===- SplitRecords.cpp - Arrays of records as arrays of scalars ----------===//
// Turns an array of structures into a structure of arrays, as in the memory
// model of Burstall (1972). With objects `node(next) | free`, the condition
// `is-node(select(h, p))` becomes `select(h.tag, p) = 0`. Unlike flatten, it
// reaches into arrays and adds no disjunction for a selector.
// Guarantee: models carry over. A selector of the wrong constructor reads a
// free variable, which may admit a derivation that the checker then rejects.
//===----------------------------------------------------------------------===//

#include "Reads.h"
#include "RecordLayout.h"
#include "Transforms/PassSupport.h"
#include "catalia/IR/ConstantFold.h"
#include "catalia/Witness/DerivationBuilder.h"

using namespace catalia;

namespace {
using PartList = SmallVector<Term>;

class ClauseSplitter {
public:
  ClauseSplitter(Context &Ctx, const RecordLayout &Shape,
                 const DenseMap<Symbol, Symbol> &Renamed)
      : Ctx(Ctx), Shape(Shape), Renamed(Renamed) {}

  /// Returns the parts of each variable that \p C had.
  std::vector<PartList> run(Clause &C) {
    for (Term Atom : C.Body)
      Derived.insert(Atom.args().begin(), Atom.args().end());
    walkPostOrder(C.terms(), [&](Term T) {
      PartList Own = split(T);
      Parts[T] = std::move(Own);
    });
    std::vector<PartList> OfVariables;
    for (Term Var : C.Vars)
      OfVariables.push_back(Parts.contains(Var) ? Parts[Var]
                                                : Shape.defaultsOf(Var.sort()));
    C.transform([&](Term T) { return Parts[T][0]; });
    C.bindFreeVariables();
    return OfVariables;
  }

private:
  /// Decides the choices among tags that are known.
  Term hasTag(Term Tag, unsigned Index) {
    Term Wanted = Ctx.getInt(Index);
    TermMap Cache;
    walk(Tag, [&](Term T) {
      if (!T.is(Op::Ite) && T.sort().isInt())
        Cache[T] =
            T.isValue() ? Ctx.getBool(T == Wanted) : Ctx.makeEq(T, Wanted);
      return T.is(Op::Ite) && T.sort().isInt();
    });
    return rewrite(
        Tag, Cache,
        [&](Term T, ArrayRef<Term> Args) { return Ctx.make(T.op(), Args); },
        [](Term T) { return T.sort().isBool(); });
  }

  Term test(Term Whole, Symbol Part) {
    if (Part.datatype().Constructors.size() == 1)
      return Ctx.getTrue();
    return hasTag(Parts[Whole][0], Part.constructorIndex());
  }

  /// Any value. It has the one spelling of its parts, except inside arrays.
  PartList makeAny(StringRef Name, Sort Type) {
    if (!Type.isDatatype() || !Shape.isSplit(Type))
      return Ctx.makeVariables(Name, Shape.sortsOf(Type));
    PartList Result;
    for (const Constructor &Ctor : Type.datatype().Constructors) {
      PartList Fields;
      for (Symbol Selector : Ctor.Selectors)
        llvm::append_range(Fields, makeAny(Selector.name(), Selector.range()));
      PartList Built = Shape.construct(Ctor.Make, Fields);
      if (Ctor.Make.constructorIndex() > 0) {
        Term Chosen = Ctx.makeVariable(Ctor.Make.name(), Ctx.boolSort());
        for (auto [Own, Other] : llvm::zip_equal(Built, Result))
          Own = Ctx.makeIte(Chosen, Own, Other);
      }
      Result = std::move(Built);
    }
    return Result;
  }

  PartList fieldOf(Term Whole, Symbol Selector) {
    return PartList(ArrayRef(Parts[Whole])
                        .slice(Shape.offsetOf(Selector),
                               Shape.sortsOf(Selector.range()).size()));
  }

  PartList select(Term T) {
    PartList Field = fieldOf(T[0], T.symbol());
    Term IsRight = test(T[0], T.symbol());
    if (!IsRight.isTrue())
      for (auto [Own, Any] : llvm::zip_equal(Field, makeAny("any", T.sort())))
        Own = Ctx.makeIte(IsRight, Own, Any);
    return Field;
  }

  /// Against a constructor, the fields of the others need not be compared.
  Term equate(Term A, Term B) {
    if (A.is(Op::Constructor))
      std::swap(A, B);
    if (!B.is(Op::Constructor))
      return Ctx.makeAllEq(Parts[A], Parts[B]);
    SmallVector<Term> Equal{test(A, B.symbol())};
    for (Symbol Selector : constructorOf(B.symbol()).Selectors)
      Equal.push_back(
          Ctx.makeAllEq(fieldOf(A, Selector), fieldOf(B, Selector)));
    return Ctx.makeAnd(Equal);
  }

  /// Applies an operator on arrays, or `ite`, to each part in turn.
  PartList distribute(Term T) {
    PartList Result;
    for (auto [Position, Type] : llvm::enumerate(Shape.sortsOf(T.sort()))) {
      SmallVector<Term, 3> Args;
      for (Term Arg : T.args())
        Args.push_back(Parts[Arg][Shape.isSplit(Arg.sort()) ? Position : 0]);
      if (T.is(Op::ConstArray))
        Result.push_back(Ctx.makeConstArray(Type, Args[0]));
      else
        Result.push_back(foldConstants(Ctx, Ctx.make(T.op(), Args), Args));
    }
    return Result;
  }

  PartList split(Term T) {
    bool IsSplit = Shape.isSplit(T.sort());
    if (IsSplit && T.isVariable())
      return Derived.contains(T)
                 ? Ctx.makeVariables(T.name(), Shape.sortsOf(T.sort()))
                 : makeAny(T.name(), T.sort());
    if (IsSplit && !T.symbol())
      return distribute(T);
    if (!T.args().empty() && Shape.isSplit(T[0].sort())) {
      if (T.is(Op::Selector))
        return select(T);
      if (T.is(Op::Tester))
        return {test(T[0], T.symbol())};
      if (T.is(Op::Eq))
        return {equate(T[0], T[1])};
    }
    SmallVector<Term> Args;
    for (Term Arg : T.args())
      llvm::append_range(Args, Parts[Arg]);
    if (IsSplit)
      return Shape.construct(T.symbol(), Args);
    Symbol New = Renamed.lookup(T.symbol());
    return {New ? Ctx.apply(New, Args) : Ctx.withArgs(T, Args)};
  }

  Context &Ctx;
  const RecordLayout &Shape;
  const DenseMap<Symbol, Symbol> &Renamed;
  DenseMap<Term, PartList> Parts;
  /// The arguments of body atoms, which have their one spelling already.
  DenseSet<Term> Derived;
};

/// Spells a formula about parts as one about whole values.
class FormulaJoiner {
public:
  FormulaJoiner(Context &Ctx, const RecordLayout &Shape)
      : Ctx(Ctx), Shape(Shape) {}

  /// A variable stands in for a part of an array, until it is read.
  Term partOf(Term Whole, size_t Position) {
    return Shape.partOf(Whole, Position, [&](Term Array, size_t Own) {
      Term StandIn = Ctx.makeVariable("part", Shape.sortsOf(Array.sort())[Own]);
      StandIns[StandIn] = {Array, Own};
      return StandIn;
    });
  }

  Term removeStandIns(Term Formula) {
    if (StandIns.empty())
      return Formula;
    TermMap Cache;
    Formula = rewrite(Formula, Cache, [&](Term T, ArrayRef<Term> Args) {
      return T.is(Op::Eq) ? compareCells(Args[0], Args[1])
                          : Ctx.withArgs(T, Args);
    });
    return resolveReads(Ctx, Formula, [&](Term Array, Term Index) {
      auto [Whole, Position] = StandIns.lookup(Array);
      return Whole ? partOf(Ctx.make(Op::Select, {Whole, Index}), Position)
                   : Ctx.make(Op::Select, {Array, Index});
    });
  }

private:
  Term compareCells(Term A, Term B) {
    bool HasStandIn = A.sort().isArray() &&
                      llvm::any_of(findFreeVariables({A, B}), [&](Term Var) {
                        return StandIns.contains(Var);
                      });
    SmallVector<Term> Indices;
    while (HasStandIn && A.sort().isArray()) {
      Indices.push_back(Ctx.makeVariable("k", A.sort().index()));
      A = Ctx.make(Op::Select, {A, Indices.back()});
      B = Ctx.make(Op::Select, {B, Indices.back()});
    }
    return Ctx.makeQuantifier(Op::Forall, Indices, Ctx.makeEq(A, B));
  }

  Context &Ctx;
  const RecordLayout &Shape;
  DenseMap<Term, std::pair<Term, size_t>> StandIns;
};

struct JoinRecords final : BackTranslator {
  explicit JoinRecords(const Module &Input) : Input(Input), Shape(Input) {}

  Expected<Model> translateModel(Model M) const override {
    Context &Ctx = Input.context();
    Interpretation Interpret(Ctx, M.Predicates);
    M.Predicates.clear();
    for (Symbol Old : Input.Predicates) {
      FormulaJoiner Joiner(Ctx, Shape);
      SmallVector<Term> Params = Ctx.makeVariables("x", Old.domain());
      SmallVector<Term> Args;
      for (Term Param : Params)
        for (size_t Position : llvm::seq(Shape.sortsOf(Param.sort()).size()))
          Args.push_back(Joiner.partOf(Param, Position));
      Term Body = Interpret(Ctx.apply(Renamed.lookup(Old), Args));
      Body = Joiner.removeStandIns(Body);
      if (!llvm::all_of(findFreeVariables(Body), [&](Term Var) {
            return llvm::is_contained(Params, Var);
          }))
        return failure("the model needs one field of all records in an array");
      M.Predicates.push_back({Old, Params, Body});
    }
    return M;
  }

  Expected<Derivation> translateDerivation(Derivation D) const override {
    Context &Ctx = Input.context();
    DerivationBuilder Builder(Input);
    Evaluator Eval(Ctx, Input.Functions);
    for (const Step &S : D.Steps) {
      if (S.ClauseIndex >= Parts.size())
        return failure("the counterexample is malformed");
      TermMap Given(S.Where.begin(), S.Where.end());
      SmallVector<Term> Values;
      for (auto [Var, Own] : llvm::zip_equal(Input.Clauses[S.ClauseIndex].Vars,
                                             Parts[S.ClauseIndex])) {
        Eval.reset();
        for (Term Free : findFreeVariables(Own))
          Eval.bind(Free, Given.contains(Free) ? Given[Free]
                                               : Ctx.getDefault(Free.sort()));
        PartList Computed;
        for (Term Part : Own)
          Computed.push_back(Eval(Part));
        Values.push_back(Shape.join(Var.sort(), Computed));
      }
      CATALIA_TRY(Builder.add(S.ClauseIndex, Values).takeError());
    }
    return Builder.finish();
  }

  Module Input;
  RecordLayout Shape;
  DenseMap<Symbol, Symbol> Renamed;
  /// By clause and variable.
  std::vector<std::vector<PartList>> Parts;
};

struct SplitRecords final : PassBase<SplitRecords> {
  static constexpr PassInfo Info{
      "split-records",
      "Replace records by their fields, and an array of records by an array "
      "for each field"};

  PassResult run(Module &Mod, PassEnvironment &) override {
    Context &Ctx = Mod.context();
    auto Back = std::make_unique<JoinRecords>(Mod);
    if (Back->Shape.isEmpty())
      return nullptr;
    for (Symbol &Predicate : Mod.Predicates) {
      SmallVector<Sort> Domain;
      for (Sort Type : Predicate.domain())
        llvm::append_range(Domain, Back->Shape.sortsOf(Type));
      Symbol Old = Predicate;
      Predicate = Back->Renamed[Old] =
          Ctx.makePredicate(Old.name(), Domain, Old.location());
    }
    for (Clause &C : Mod.Clauses)
      Back->Parts.push_back(
          ClauseSplitter(Ctx, Back->Shape, Back->Renamed).run(C));
    Mod.Cata = {};
    Mod.dropUnusedDatatypes();
    return Back;
  }
};
} // namespace

void catalia::registerSplitRecords(Registry &Known) {
  Known.addPass<SplitRecords>();
}
