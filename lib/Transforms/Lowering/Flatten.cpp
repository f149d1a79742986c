//===- Flatten.cpp - Records and enumerations as scalars ------------------===//
// A value of a datatype that is not recursive becomes a tag and the parts of
// all its constructors' fields. The fields of the other constructors hold
// defaults, so each value has one spelling and the translation is exact.
//===----------------------------------------------------------------------===//

#include "Transforms/PassSupport.h"
#include "catalia/IR/ConstantFold.h"

using namespace catalia;

namespace {
using Parts = SmallVector<Term>;

/// Converts between values and their parts.
class Layout {
public:
  explicit Layout(const Module &Mod) : Ctx(Mod.context()) {
    constexpr size_t MaxParts = 4096;
    DenseSet<Sort> Given;
    for (const Fold &F : Mod.Cata.Folds)
      if (F.Name.attributes().contains(GivenAttribute))
        Given.insert(F.domain());
    for (Sort Data : findDatatypes(Mod.Datatypes)) {
      ArrayRef<Constructor> Ctors = Data.datatype().Constructors;
      size_t Count = Ctors.size() > 1;
      unsigned Depth = 0;
      for (const Constructor &Ctor : Ctors) {
        for (Sort Field : Ctor.Make.domain()) {
          Count += countParts(Field);
          Depth = std::max(Depth, Depths.lookup(Field) + 1);
        }
      }
      constexpr unsigned MaxDepth = 200; // The methods below recurse on sorts.
      if (Data.datatype().IsRecursive || Given.contains(Data) ||
          Count > MaxParts || Depth > MaxDepth)
        continue;
      Counts[Data] = Count;
      Depths[Data] = Depth;
    }
  }

  bool isEmpty() const { return Counts.empty(); }
  bool isFlat(Sort S) const { return Counts.contains(S); }
  size_t countParts(Sort S) const { return isFlat(S) ? Counts.lookup(S) : 1; }

  Term tagOf(const Constructor &Ctor) const {
    unsigned Index = Ctor.Make.constructorIndex();
    return Ctor.Make.datatype().Constructors.size() == 2 ? Ctx.getBool(Index)
                                                         : Ctx.getInt(Index);
  }

  /// Appends the parts of \p Value, by selectors and testers.
  void takeApart(Term Value, Parts &Into) const {
    if (!isFlat(Value.sort())) {
      Into.push_back(Value);
      return;
    }
    auto Inspect = [&](Symbol Part) {
      return foldConstants(Ctx, Ctx.apply(Part, Value), Value);
    };
    ArrayRef<Constructor> Ctors = Value.sort().datatype().Constructors;
    Term Tag = tagOf(Ctors.back());
    for (const Constructor &Ctor : llvm::reverse(Ctors.drop_back()))
      Tag = Ctx.makeIte(Inspect(Ctor.Test), tagOf(Ctor), Tag);
    if (Ctors.size() > 1)
      Into.push_back(Tag);
    for (const Constructor &Ctor : Ctors)
      for (Symbol Selector : Ctor.Selectors)
        takeApart(Ctx.makeIte(Inspect(Ctor.Test), Inspect(Selector),
                              Ctx.getDefault(Selector.range())),
                  Into);
  }

  /// Returns a value made of new variables. Appends them to \p Into, and what
  /// makes them the one spelling of that value to \p Conditions.
  Term makeValue(const Twine &Name, Sort Type, Parts &Into,
                 SmallVectorImpl<Term> &Conditions) const {
    if (!isFlat(Type))
      return Into.emplace_back(Ctx.makeVariable(Name, Type));
    ArrayRef<Constructor> Ctors = Type.datatype().Constructors;
    Term Tag;
    if (Ctors.size() > 1)
      Tag = Into.emplace_back(Ctx.makeVariable(Name, tagOf(Ctors[0]).sort()));
    if (Ctors.size() > 2)
      Conditions.append({Ctx.make(Op::Le, {tagOf(Ctors.front()), Tag}),
                         Ctx.make(Op::Le, {Tag, tagOf(Ctors.back())})});
    Term Value;
    for (const Constructor &Ctor : Ctors) {
      size_t First = Into.size();
      SmallVector<Term> Args;
      Parts Defaults;
      for (Term Field : Ctor.Fields) {
        Args.push_back(makeValue(Name + "_" + Field.name(), Field.sort(), Into,
                                 Conditions));
        takeApart(Ctx.getDefault(Field.sort()), Defaults);
      }
      Term Chosen = Tag ? Ctx.makeEq(Tag, tagOf(Ctor)) : Ctx.getTrue();
      Conditions.push_back(Ctx.makeOr(
          {Chosen, Ctx.makeAllEq(ArrayRef(Into).drop_front(First), Defaults)}));
      Term Built = Ctx.apply(Ctor.Make, Args);
      Value = Value ? Ctx.makeIte(Chosen, Built, Value) : Built;
    }
    return Value;
  }

private:
  Context &Ctx;
  DenseMap<Sort, size_t> Counts;
  DenseMap<Sort, unsigned> Depths;
};

class ClauseFlattener {
public:
  ClauseFlattener(Context &Ctx, const Layout &Shape,
                  const DenseMap<Symbol, Symbol> &Flattened)
      : Ctx(Ctx), Shape(Shape), Flattened(Flattened) {}

  void run(Clause &C, Bindings &Values) {
    TermMap Cache;
    for (Term Var : C.Vars) {
      if (!Shape.isFlat(Var.sort()))
        continue;
      Values.push_back({Var, makeValue(Var.name(), Var.sort())});
      Cache[Var] = Values.back().second;
    }
    C.transform([&](Term Root) {
      return rewrite(
          Root, Cache,
          [&](Term T, ArrayRef<Term> Args) { return flatten(T, Args); },
          [](Term T) { return !T.has(Feature::Data); });
    });
    if (!Conditions.empty())
      C.constrain(Ctx, Conditions);
  }

private:
  Term makeValue(StringRef Name, Sort Type) {
    Parts Own;
    Term Value = Shape.makeValue(Name, Type, Own, Conditions);
    PartsOf[Value] = std::move(Own);
    return Value;
  }

  /// Appends the parts of \p T, if they are known without a selector.
  bool appendParts(Term T, Parts &Into) const {
    auto Known = PartsOf.find(T);
    if (Known != PartsOf.end())
      llvm::append_range(Into, Known->second);
    else if (!Shape.isFlat(T.sort()) || T.isValue())
      Shape.takeApart(T, Into);
    else
      return false;
    return true;
  }

  void recordParts(Term T) {
    Parts Own;
    if (T.is(Op::Ite)) {
      Parts Else;
      if (!appendParts(T[1], Own) || !appendParts(T[2], Else))
        return;
      for (auto [Part, Other] : llvm::zip_equal(Own, Else))
        Part = Ctx.makeIte(T[0], Part, Other);
    } else {
      ArrayRef<Constructor> Ctors = T.sort().datatype().Constructors;
      if (Ctors.size() > 1)
        Own.push_back(Shape.tagOf(constructorOf(T.symbol())));
      for (const Constructor &Ctor : Ctors)
        for (auto [Index, Field] : llvm::enumerate(Ctor.Make.domain()))
          if (!appendParts(Ctor.Make == T.symbol() ? T[Index]
                                                   : Ctx.getDefault(Field),
                           Own))
            return;
    }
    PartsOf.try_emplace(T, std::move(Own));
  }

  Term flatten(Term Old, ArrayRef<Term> Args) {
    Parts Left;
    Parts Right;
    if (Old.is(Op::Eq) && Shape.isFlat(Args[0].sort()) &&
        appendParts(Args[0], Left) && appendParts(Args[1], Right))
      return Ctx.makeAllEq(Left, Right);
    if (Symbol New = Flattened.lookup(Old.symbol())) {
      for (Term Arg : Args) {
        if (appendParts(Arg, Left))
          continue;
        Term Value = makeValue("part", Arg.sort());
        Conditions.push_back(Ctx.makeEq(Arg, Value));
        appendParts(Value, Left);
      }
      return Ctx.apply(New, Left);
    }
    Term T = Ctx.withArgs(Old, Args);
    if (Shape.isFlat(T.sort()) && (T.is(Op::Ite) || T.is(Op::Constructor)))
      recordParts(T);
    return T;
  }

  Context &Ctx;
  const Layout &Shape;
  const DenseMap<Symbol, Symbol> &Flattened;
  DenseMap<Term, Parts> PartsOf;
  SmallVector<Term> Conditions;
};

struct Flatten final : PassBase<Flatten> {
  static constexpr PassInfo Info{
      "flatten", "Replace datatypes that are not recursive by their fields"};
  Statistic NumPredicates{*this, "num-predicates", "Predicates flattened"};

  PassResult run(Module &Mod, PassEnvironment &) override {
    Context &Ctx = Mod.context();
    Layout Shape(Mod);
    if (Shape.isEmpty())
      return nullptr;
    ModuleRewriter Rewriter(Mod);
    DenseMap<Symbol, Symbol> Flattened;
    for (Symbol P : Rewriter.input().Predicates) {
      if (isAdmissibility(P) ||
          llvm::none_of(P.domain(), [&](Sort S) { return Shape.isFlat(S); }))
        continue;
      SmallVector<Term> Params = Ctx.makeVariables("x", P.domain());
      Parts Args;
      for (Term Param : Params)
        Shape.takeApart(Param, Args);
      Flattened[P] = replacePredicate(Rewriter, P, Params, Args);
    }
    NumPredicates += Flattened.size();
    Rewriter.updateEach([&](Clause &C, Bindings &Values) {
      ClauseFlattener(Ctx, Shape, Flattened).run(C, Values);
      return true;
    });
    // Until then, the module still has the predicates that were replaced.
    std::unique_ptr<BackTranslator> Back = Rewriter.finish();
    if (Back)
      Mod.dropUnusedDatatypes();
    return Back;
  }
};
} // namespace

void catalia::registerFlatten(Registry &Known) { Known.addPass<Flatten>(); }
