//===- EliminateUninterpreted.cpp - Clauses for every interpretation ------===//
// Each call of an uninterpreted function becomes a variable, and equal
// arguments give equal results within a clause (Ackermann, 1954). A constant
// becomes an argument of every predicate, so that an invariant can speak of it:
//
//   P(x) => P(f(x) + c)     becomes     P(x, c) => P(r + c, c)
//
// A model of the output thus holds for every interpretation. A derivation holds
// for some, and the checker accepts it only if none of its steps depends on it.
//===----------------------------------------------------------------------===//

#include "Transforms/PassSupport.h"
#include "llvm/ADT/MapVector.h"
#include "llvm/ADT/SetVector.h"

using namespace catalia;

/// The uninterpreted constants that the clauses mention.
static SmallVector<Term> findConstants(const Module &Mod) {
  llvm::SetVector<Term> Constants;
  for (const Clause &C : Mod.Clauses)
    walk(C.terms(), [&](Term T) {
      if (T.is(Op::Function) && T.args().empty())
        Constants.insert(T);
      return T.has(Feature::Function);
    });
  return {Constants.begin(), Constants.end()};
}

namespace {
/// The variables that stand for the calls in one clause.
class CallTable {
public:
  explicit CallTable(Context &Ctx) : Ctx(Ctx) {}

  Term resultOf(Term Call) {
    auto [Entry, IsNew] = Results.try_emplace(Call);
    if (IsNew)
      Entry->second = Ctx.makeVariable(Call.symbol().name(), Call.sort());
    return Entry->second;
  }

  /// Leaving some of these out only admits more instances of the clause.
  SmallVector<Term> congruences() const {
    constexpr size_t MaxCalls = 200;
    SmallVector<Term> Facts;
    auto Calls = ArrayRef(Results.begin(), Results.end()).take_front(MaxCalls);
    for (auto [Index, A] : llvm::enumerate(Calls))
      for (const auto &B : Calls.take_front(Index))
        if (A.first.symbol() == B.first.symbol())
          Facts.push_back(
              Ctx.makeImplies(Ctx.makeAllEq(B.first.args(), A.first.args()),
                              Ctx.makeEq(B.second, A.second)));
    return Facts;
  }

private:
  Context &Ctx;
  llvm::MapVector<Term, Term> Results;
};

struct EliminateUninterpreted final : PassBase<EliminateUninterpreted> {
  static constexpr PassInfo Info{
      "eliminate-uninterpreted",
      "Replace uninterpreted functions and constants by variables"};

  PassResult run(Module &Mod, PassEnvironment &) override {
    if (Mod.UninterpretedFunctions.empty())
      return nullptr;
    if (!Mod.Functions.empty())
      return needsPass(Mod.Functions[0].Name.location(), "recursive functions",
                       "lower-functions");
    Context &Ctx = Mod.context();
    SmallVector<Term> Constants = findConstants(Mod);
    ModuleRewriter Rewriter(Mod);
    DenseMap<Symbol, Symbol> Extended;
    for (Symbol Old : Rewriter.input().Predicates) {
      if (Constants.empty())
        break;
      SmallVector<Term> Params = Ctx.makeVariables("x", Old.domain());
      SmallVector<Term> Args = Params;
      llvm::append_range(Args, Constants);
      Extended[Old] = replacePredicate(Rewriter, Old, Params, Args);
    }
    Rewriter.updateEach([&](Clause &C, Bindings &) {
      C.transform([&](Term T) {
        if (!T.is(Op::Predicate) || Constants.empty())
          return T;
        SmallVector<Term> Args(T.args());
        llvm::append_range(Args, Constants);
        return Ctx.apply(Extended[T.symbol()], Args);
      });
      CallTable Calls(Ctx);
      rewriteClosedTerms(
          Ctx, C, Feature::Function, [&](Term T, ArrayRef<Term> Args) {
            Term Same = Ctx.withArgs(T, Args);
            return T.is(Op::Function) ? Calls.resultOf(Same) : Same;
          });
      C.constrain(Ctx, Calls.congruences());
      return true;
    });
    for (const Clause &C : Mod.Clauses)
      if (C.Constraint.has(Feature::Function))
        return errorAt(C.Loc, "an uninterpreted function cannot take the "
                              "variable of an inner quantifier");
    Mod.UninterpretedFunctions.clear();
    return Rewriter.finish();
  }
};
} // namespace

void catalia::registerEliminateUninterpreted(Registry &Known) {
  Known.addPass<EliminateUninterpreted>();
}
