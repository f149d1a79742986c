//===- EliminateSelectors.cpp - Take data apart by equations --------------===//
// A term that is inspected equals one of its constructors, applied to new
// variables. A selector of another constructor thus reads a free variable. That
// keeps every model valid, whatever the unspecified value is, but may admit a
// derivation that the checker then rejects.
//===----------------------------------------------------------------------===//

#include "Transforms/PassSupport.h"
#include "catalia/IR/ConstantFold.h"

using namespace catalia;

namespace {
class ClauseOpener {
public:
  ClauseOpener(Context &Ctx, Clause &C) : Ctx(Ctx), C(C) {}

  /// Returns the number of terms that were taken apart.
  size_t run() {
    for (Term Conjunct : getConjuncts(C.Constraint))
      learn(Conjunct);
    rewriteClosedTerms(
        Ctx, C, Feature::SelectorOrTester,
        [&](Term T, ArrayRef<Term> Args) { return replace(T, Args); });
    if (!Cases.empty())
      C.constrain(Ctx, Cases);
    return Cases.size();
  }

private:
  struct Parts {
    SmallVector<Term, 2> Tests;
    std::vector<SmallVector<Term>> Fields;
  };

  /// Notes the constructors that a conjunct rules out.
  void learn(Term Conjunct) {
    bool Holds = !Conjunct.is(Op::Not);
    Term Test = Holds ? Conjunct : Conjunct[0];
    for (auto [Side, Subject] : llvm::enumerate(Test.args())) {
      Term Witness = Test.is(Op::Eq) ? Test[1 - Side] : Test;
      if (!Test.is(Op::Tester) &&
          !(Test.is(Op::Eq) && Witness.is(Op::Constructor) &&
            (Holds || Witness.args().empty())))
        continue;
      for (const Constructor &Ctor : Subject.sort().datatype().Constructors)
        if ((&Ctor == &constructorOf(Witness.symbol())) != Holds)
          RuledOut.insert({Subject, Ctor.Make});
    }
  }

  const Parts &open(Term Original, Term Subject) {
    auto [Entry, IsNew] = Opened.try_emplace(Original);
    Parts &Result = Entry->second;
    if (!IsNew)
      return Result;
    ArrayRef<Constructor> Ctors = Subject.sort().datatype().Constructors;
    auto IsPossible = [&](const Constructor &Ctor) {
      return !RuledOut.contains({Original, Ctor.Make});
    };
    size_t NumPossible = llvm::count_if(Ctors, IsPossible);
    Term Tag = Ctx.makeVariable("tag", NumPossible > 2 ? Ctx.intSort()
                                                       : Ctx.boolSort());
    SmallVector<Term> Options;
    for (const Constructor &Ctor : Ctors) {
      Result.Fields.push_back(Ctx.cloneVariables(Ctor.Fields));
      Term Test = Ctx.getBool(IsPossible(Ctor));
      if (Test.isTrue() && NumPossible > 1)
        Test = Ctx.makeEq(Tag, NumPossible > 2
                                   ? Ctx.getInt(Ctor.Make.constructorIndex())
                                   : Ctx.getBool(!Options.empty()));
      Result.Tests.push_back(Test);
      if (!Test.isFalse())
        Options.push_back(Ctx.makeAnd(
            {Test,
             Ctx.makeEq(Subject, Ctx.apply(Ctor.Make, Result.Fields.back()))}));
    }
    Cases.push_back(Ctx.makeOr(Options));
    return Result;
  }

  Term replace(Term T, ArrayRef<Term> Args) {
    if (!T.is(Op::Selector) && !T.is(Op::Tester))
      return Ctx.withArgs(T, Args);
    if (Term Folded = foldConstants(Ctx, T, Args);
        Folded != Ctx.withArgs(T, Args))
      return Folded;
    const Parts &Known = open(T[0], Args[0]);
    unsigned Index = T.symbol().constructorIndex();
    return T.is(Op::Tester) ? Known.Tests[Index]
                            : Known.Fields[Index][T.symbol().fieldIndex()];
  }

  Context &Ctx;
  Clause &C;
  DenseSet<std::pair<Term, Symbol>> RuledOut;
  DenseMap<Term, Parts> Opened;
  SmallVector<Term> Cases;
};

struct EliminateSelectors final : PassBase<EliminateSelectors> {
  static constexpr PassInfo Info{
      "eliminate-selectors",
      "Replace selectors and testers by equations with constructors"};
  Statistic NumOpened{*this, "num-opened", "Terms taken apart"};

  PassResult run(Module &Mod, PassEnvironment &) override {
    if (!Mod.has(Feature::SelectorOrTester))
      return nullptr;
    ModuleRewriter Rewriter(Mod);
    Rewriter.updateEach([&](Clause &C, Bindings &) {
      NumOpened += ClauseOpener(Mod.context(), C).run();
      return true;
    });
    return Rewriter.finish();
  }
};
} // namespace

void catalia::registerEliminateSelectors(Registry &Known) {
  Known.addPass<EliminateSelectors>();
}
