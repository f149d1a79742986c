//===- LowerFunctions.cpp - Recursive functions as predicates -------------===//
// A function f becomes F(needed, x, y), which says y = f(x) if `needed` holds.
// The flag lets one clause stand for all branches of a body. Back in the input,
// a lemma shows F(true, x, f(x)) by the function's own recursion.
//===----------------------------------------------------------------------===//

#include "Transforms/PassSupport.h"
#include "catalia/IR/Termination.h"

using namespace catalia;

static bool mayBeUnspecified(Term T) {
  return T.has(Feature::SelectorOrTester) || T.has(Feature::PartialDivision);
}

/// The definitions that the clauses call, directly or not.
static std::vector<Definition> findUsedFunctions(const Module &Mod) {
  DenseMap<Symbol, Term> Unused;
  for (const Definition &Def : Mod.Functions)
    Unused[Def.Name] = Def.Body;
  SmallVector<Term> Work;
  for (const Clause &C : Mod.Clauses)
    llvm::append_range(Work, C.terms());
  while (!Work.empty())
    walk(std::exchange(Work, {}), [&](Term T) {
      if (Term Body = T.is(Op::Function) ? Unused.lookup(T.symbol()) : Term()) {
        Work.push_back(Body);
        Unused.erase(T.symbol());
      }
      return T.has(Feature::Function);
    });
  std::vector<Definition> Used = Mod.Functions;
  llvm::erase_if(
      Used, [&](const Definition &Def) { return Unused.contains(Def.Name); });
  return Used;
}

namespace {
/// For a call, the conditions under each of which its value matters. One that
/// is not listed always matters.
using CallGuards = DenseMap<Term, SmallVector<Term>>;

class FunctionLowering {
public:
  explicit FunctionLowering(Module &Mod) : Ctx(Mod.context()), Rewriter(Mod) {}

  PassResult run(Module &Mod) {
    Mod.Functions = findUsedFunctions(Rewriter.input());
    for (const Definition &Def : Mod.Functions) {
      SmallVector<Sort> Domain{Ctx.boolSort()};
      llvm::append_range(Domain, Def.Name.domain());
      Domain.push_back(Def.Name.range());
      Graphs[Def.Name] = Rewriter.addPredicate(Def.Name.name() + "_graph",
                                               Domain, Def.Name.location());
      Lemmas[Def.Name] = Ctx.makeFunction(Def.Name.name() + "_is_in_graph",
                                          Def.Name.domain(), Ctx.boolSort());
    }
    Rewriter.updateEach([&](Clause &C, Bindings &) {
      replaceCalls(C, guardPartialCalls(C));
      return true;
    });
    for (const Clause &C : Mod.Clauses)
      if (callsDefinedFunction(C.Constraint))
        return errorAt(C.Loc, "a recursive function cannot take the variable "
                              "of an inner quantifier");
    for (const Definition &Def : std::exchange(Mod.Functions, {}))
      CATALIA_TRY(define(Def));
    return Rewriter.finish();
  }

private:
  bool isDefinedCall(Term T) const {
    return T.is(Op::Function) && Graphs.contains(T.symbol());
  }

  bool callsDefinedFunction(Term Root) const {
    bool Found = false;
    walk(Root, [&](Term T) {
      Found |= isDefinedCall(T);
      return T.has(Feature::Function);
    });
    return Found;
  }

  Term makeAtom(Symbol Function, Term Needed, ArrayRef<Term> Args,
                Term Result) {
    SmallVector<Term> All{Needed};
    llvm::append_range(All, Args);
    All.push_back(Result);
    return Ctx.apply(Graphs[Function], All);
  }

  CallGuards guardPartialCalls(const Clause &C) {
    CallGuards Guards;
    SmallVector<Term> Roots = C.terms();
    if (C.Constraint.has(Feature::Quantifier) ||
        llvm::none_of(Roots, mayBeUnspecified))
      return Guards;
    Symbol AnyName = Rewriter.input().Functions[0].Name;
    for (Term Root : Roots) {
      Expected<std::vector<GuardedCall>> Calls =
          findCalls(Ctx, {AnyName, {}, Root});
      if (!Calls) {
        llvm::consumeError(Calls.takeError());
        return CallGuards();
      }
      for (const GuardedCall &Inner : *Calls)
        if (mayBeUnspecified(Inner.Call))
          Guards[Inner.Call].push_back(Ctx.makeAnd(Inner.Guards));
    }
    return Guards;
  }

  void replaceCalls(Clause &C, const CallGuards &Guards) {
    SmallVector<Term> Atoms;
    TermMap Results;
    rewriteClosedTerms(
        Ctx, C, Feature::Function, [&](Term T, ArrayRef<Term> Args) {
          if (!isDefinedCall(T))
            return Ctx.withArgs(T, Args);
          Term Needed =
              Guards.contains(T) ? Ctx.makeOr(Guards.lookup(T)) : Ctx.getTrue();
          // A derivation has to give a value even to an idle argument.
          SmallVector<Term> Defined(Args);
          for (Term &Arg : Defined)
            if (mayBeUnspecified(Arg))
              Arg = Ctx.makeIte(Needed, Arg, Ctx.getDefault(Arg.sort()));
          Term Result =
              Ctx.makeVariable(T.symbol().name() + "_result", T.sort());
          Atoms.push_back(makeAtom(T.symbol(), Needed, Defined, Result));
          Results[T] = Result;
          return Result;
        });
    // The guards still have their calls.
    for (Term Atom : Atoms)
      C.Body.push_back(rewrite(
          Atom, Results,
          [&](Term T, ArrayRef<Term> Args) { return Ctx.withArgs(T, Args); },
          [](Term T) { return !T.has(Feature::Function); }));
  }

  Error define(const Definition &Def) {
    Location Loc = Def.Name.location();
    Term True = Ctx.getTrue();
    Term Call = Ctx.apply(Def.Name, Def.Params);
    Lemma InGraph{Lemmas[Def.Name],
                  Def.Params,
                  makeAtom(Def.Name, True, Def.Params, Call),
                  {{True, Call}},
                  Call};
    CallGuards Guards;
    CATALIA_ASSIGN(std::vector<GuardedCall> Calls, findCalls(Ctx, Def));
    for (const GuardedCall &Inner : Calls) {
      if (!isDefinedCall(Inner.Call))
        continue;
      Term Guard = Ctx.makeAnd(Inner.Guards);
      Guards[Inner.Call].push_back(Guard);
      InGraph.Proof.push_back(
          {Guard, Ctx.apply(Lemmas[Inner.Call.symbol()], Inner.Call.args())});
    }
    Rewriter.addLemma(std::move(InGraph));

    Clause Needed{
        {}, {}, True, makeAtom(Def.Name, True, Def.Params, Def.Body), Loc};
    replaceCalls(Needed, Guards);
    Rewriter.add(std::move(Needed), {});
    Term Any = Ctx.makeVariable("any", Def.Name.range());
    Rewriter.add({{},
                  {},
                  True,
                  makeAtom(Def.Name, Ctx.getFalse(), Def.Params, Any),
                  Loc},
                 {});
    return Error::success();
  }

  Context &Ctx;
  ModuleRewriter Rewriter;
  DenseMap<Symbol, Symbol> Graphs, Lemmas;
};

struct LowerFunctions final : PassBase<LowerFunctions> {
  static constexpr PassInfo Info{"lower-functions",
                                 "Replace recursive functions by predicates"};

  PassResult run(Module &Mod, PassEnvironment &) override {
    if (Mod.Functions.empty())
      return nullptr;
    return FunctionLowering(Mod).run(Mod);
  }
};
} // namespace

void catalia::registerLowerFunctions(Registry &Known) {
  Known.addPass<LowerFunctions>();
}
