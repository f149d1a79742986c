//===- Theorem.cpp - Theorems with a planted answer -----------------------===//
// Each datatype has its weight and a twin of it, and the conjecture is that the
// two agree. Each is a definition or a set of axioms. One flaw may be planted:
// a case of a twin is changed or left open, an axiom contradicts the others, or
// the conjecture is off by one.
//===----------------------------------------------------------------------===//

#include "System.h"
#include "Vocabulary.h"
#include "catalia/IR/Simplifier.h"
#include "catalia/Witness/Evaluator.h"

using namespace catalia;
using namespace catalia::generator;

namespace {
class TheoremPlanter {
public:
  TheoremPlanter(Context &Ctx, Choices &Choose)
      : Ctx(Ctx), Choose(Choose), Words(Ctx, Choose, /*HasArrays=*/false),
        Eval(Ctx, Words.Weights), Result{Module(Ctx)}, Mod(Result.Mod) {}

  System run() {
    Mod.IsTheorem = true;
    Mod.Datatypes = Words.Datatypes;
    Words.HasFunctions = true;
    Planted = static_cast<Flaw>(Choose.below(NumFlaws));
    Data = Choose.pick(Words.Datatypes);
    Flawed = Choose.pick(Data.datatype().Constructors).Make;
    for (const Definition &Def : Words.Weights)
      TwinOf[Def.Name] = Ctx.makeFunction("twin_" + Def.Name.name(),
                                          Def.Name.domain(), Ctx.intSort());
    state(Words.Weights, /*AsAxioms=*/Choose.oneIn(2));
    state(makeTwins(), /*AsAxioms=*/Planted == OpenCase || Choose.oneIn(2));
    if (Planted != OpenCase && Planted != ChangedCase)
      while (Mod.Clauses.size() < 24 && Choose.oneIn(3))
        addOverlap();
    if (Planted == Contradiction) {
      Term Weight = Words.weigh(Words.makeValue(Data));
      add({}, Ctx.makeEq(twin(Weight), increment(Eval(Weight))));
    }
    addConjecture();
    return std::move(Result);
  }

private:
  enum Flaw : uint8_t {
    None,
    ChangedCase,
    OpenCase,
    OffByOne,
    Contradiction,
    NumFlaws
  };

  Term increment(Term T) { return Ctx.makeSum({T, Ctx.getInt(1)}); }

  Term twin(Term Root) {
    TermMap Cache;
    return rewrite(Root, Cache, [&](Term T, ArrayRef<Term> Args) {
      Symbol Twin = T.is(Op::Function) ? TwinOf.lookup(T.symbol()) : Symbol();
      return Twin ? Ctx.apply(Twin, Args) : Ctx.withArgs(T, Args);
    });
  }

  std::vector<Definition> makeTwins() {
    std::vector<Definition> Twins;
    for (const Definition &Def : Words.Weights) {
      Term Body = twin(Def.Body), X = Def.Params[0];
      if (Planted == ChangedCase && X.sort() == Data)
        Body = Ctx.make(Op::Ite, {Ctx.apply(constructorOf(Flawed).Test, X),
                                  increment(Body), Body});
      Twins.push_back({TwinOf[Def.Name], Def.Params, Body});
    }
    return Twins;
  }

  void add(ArrayRef<Term> Vars, Term Formula) {
    Mod.Clauses.push_back(Clause::fromFormula(
        Ctx, Ctx.makeQuantifier(Op::Forall, Vars, Formula)));
  }

  /// What \p Def gives for \p Pattern, without the testers and selectors.
  Term specialize(const Definition &Def, Term Pattern) {
    return simplify(Ctx, Def(Ctx, Pattern));
  }

  void addCase(const Definition &Def, const Constructor &Ctor) {
    SmallVector<Term> Vars;
    for (Sort Field : Ctor.Make.domain())
      Vars.push_back(Words.makeVariable(Field));
    if (Choose.oneIn(3)) {
      Term X = Words.makeVariable(Def.Params[0].sort());
      add(X, Ctx.makeImplies(Ctx.apply(Ctor.Test, X),
                             Ctx.makeEq(Ctx.apply(Def.Name, X), Def(Ctx, X))));
      return;
    }
    Term Pattern = Ctx.apply(Ctor.Make, Vars);
    Term Sides[] = {Ctx.apply(Def.Name, Pattern), specialize(Def, Pattern)};
    bool IsReversed = Choose.oneIn(5);
    add(Vars, Ctx.make(Op::Eq, {Sides[IsReversed], Sides[!IsReversed]}));
  }

  void state(ArrayRef<Definition> Defs, bool AsAxioms) {
    if (!AsAxioms)
      return llvm::append_range(Mod.Functions, Defs);
    for (const Definition &Def : Defs) {
      Mod.UninterpretedFunctions.push_back(Def.Name);
      for (const Constructor &Ctor :
           Def.Params[0].sort().datatype().Constructors)
        if (Planted != OpenCase || Ctor.Make != Flawed ||
            TwinOf.contains(Def.Name))
          addCase(Def, Ctor);
    }
  }

  /// Adds an axiom that follows from the others.
  void addOverlap() {
    Sort Own = Choose.pick(Words.Datatypes);
    Term X = Words.makeVariable(Own);
    SmallVector<Term> Sum;
    Term Built = Words.makeWeighed(Own, X, {{X, Words.weigh(X)}}, 2, Sum);
    add(X, twin(Ctx.makeEq(Words.weigh(Built), Ctx.makeSum(Sum))));
  }

  /// A premise that holds of some values, among which X is built by \p Make.
  Term makePremise(ArrayRef<Term> Vars, Symbol Make) {
    SmallVector<Term> Fields;
    for (Sort Field : Make.domain())
      Fields.push_back(Words.makeValue(Field));
    Bindings Values{{Vars[0], Ctx.apply(Make, Fields)}};
    for (Term Var : Vars.drop_front())
      Values.push_back({Var, Words.makeValue(Var.sort())});
    Eval.reset();
    Eval.bind(Values);
    Term Premise = Words.makeTerm(Ctx.boolSort(), Vars, 2);
    return Eval(Premise).isTrue() ? Premise : Ctx.makeNot(Premise);
  }

  void addConjecture() {
    SmallVector<Term> Vars{Words.makeVariable(Data)};
    while (Vars.size() < 3 && Choose.oneIn(3))
      Vars.push_back(Words.makeVariable(Words.pickSort()));
    Term Weight = Words.weigh(Vars[0]);
    bool IsOff = Planted == OffByOne || Planted == Contradiction;
    bool Holds = Planted == None || Planted == Contradiction;
    Term Premise = Choose.oneIn(2) ? makePremise(Vars, Flawed) : Ctx.getTrue();
    // Another constructor without data in it is beyond the reach of the flaw.
    if (const Constructor &Other = Data.datatype().Constructors.back();
        !IsOff && Other.Make != Flawed &&
        llvm::none_of(Other.Make.domain(), std::mem_fn(&Sort::isDatatype)) &&
        Choose.oneIn(3)) {
      Premise = Ctx.apply(Other.Test, Vars[0]);
      Holds = true;
    }
    Term Claim = Ctx.makeImplies(
        Premise, Ctx.makeEq(twin(Weight), IsOff ? increment(Weight) : Weight));
    add({}, Ctx.makeNot(Ctx.makeQuantifier(Op::Forall, Vars, Claim)));
    Result.Planted = Holds ? Verdict::Unsat : Verdict::Sat;
  }

  Context &Ctx;
  Choices &Choose;
  Vocabulary Words;
  Evaluator Eval;
  System Result;
  Module &Mod;
  Flaw Planted = None;
  /// The conjecture's datatype, and the constructor that has the flaw, if any.
  Sort Data;
  Symbol Flawed;
  DenseMap<Symbol, Symbol> TwinOf;
};
} // namespace

System generator::generateTheorem(Context &Ctx, Choices &Choose) {
  return TheoremPlanter(Ctx, Choose).run();
}
