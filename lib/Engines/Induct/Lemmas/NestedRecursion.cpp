//===- NestedRecursion.cpp - Lemmas about a function that feeds itself ----===//
// Stooge sort calls itself on a part of its own result. That this is smaller is
// known only from the induction hypothesis, and unfolding would copy each inner
// call many times. So one claim says that the function keeps both the size and
// the elements of a list (Giesl, "Termination of Nested and Mutually Recursive
// Algorithms", 1997), and the body is walked from the inside out. Each result
// becomes a variable of which only that claim is known.
//===----------------------------------------------------------------------===//

#include "Lemmas.h"

namespace catalia::induct {

namespace {
class NestedInduction {
public:
  NestedInduction(ProofState &State, unsigned Callee, Expr Element)
      : State(State), P(State.P), Callee(Callee), Element(Element),
        X(P.freshVariable(P.Functions[Callee].Range)) {}

  void run() {
    Expr Call = P.call(Callee, X);
    const Function &F = P.Functions[Callee];
    Exprs Claimed = keeps(Call, X);
    if (Steps Scratch;
        Rewriter(State.Known, Scratch)(P.all(Claimed))->isTrue() ||
        !State.passesTests(P.all(Claimed)))
      return;
    Log = {Call};
    if (!proveBranches(Binding(F.Params, X).apply(P, F.Body), {}))
      return;
    Exprs Params{Element, X};
    Expr Both = P.cite(State.Known.Lemmas.size(), Params);
    State.Known.Lemmas.push_back(
        {{Params, {P.negate(P.all(Claimed))}}, Log, State.Folds.size(X)});
    State.Known.add({{{X}, {P.negate(Claimed[0])}},
                     {P.rebuild(Both, {P.defaultOf(Element->Ty), X})}});
    State.Known.add({{Params, {P.negate(Claimed[1])}}, {Both}});
  }

private:
  Exprs keeps(Expr After, Expr Before) {
    FoldFactory &Folds = State.Folds;
    return {P.equal(Folds.size(After), Folds.size(Before)),
            P.equal(Folds.occurrences(Element, After),
                    Folds.occurrences(Element, Before))};
  }

  bool follows(Expr Goal, Exprs Premises, ArrayRef<Expr> More) {
    llvm::append_range(Premises, More);
    Premises.push_back(P.negate(Goal));
    return State.Proofs.prove(Premises, Log, State.Budget);
  }

  /// The sizes and the counts are shown apart, each from its own facts.
  bool proveKeeps(Expr List, ArrayRef<Expr> Path) {
    return llvm::all_of_zip(keeps(List, X), Facts, [&](Expr Goal, Exprs &Own) {
      return follows(Goal, Own, Path);
    });
  }

  /// Replaces \p Part of \p Whole by a variable that keeps \p Before.
  /// Fields stay, since only the path says that they exist.
  Expr abstract(Expr &Whole, Expr Part, Expr Before) {
    Expr Var = P.alias(Part, Part->Ty);
    Exprs Fields = Part == X ? collect(Whole, Kind::Field) : Exprs();
    Binding Replacement(Fields, Fields);
    Replacement.bind(Part, Var);
    Whole = Replacement.apply(P, Whole);
    for (auto [Own, Fact] : llvm::zip_equal(Facts, keeps(Var, Before)))
      Own.push_back(Fact);
    return Var;
  }

  bool proveBranches(Expr Body, Exprs Path) {
    if (Body->is(Kind::Ite))
      return llvm::all_of(llvm::seq(1, 3), [&](int Side) {
        Exprs Longer = Path;
        Longer.push_back(P.equal(Body->Args[0], P.boolean(Side == 1)));
        return proveBranches(Body->Args[Side], Longer);
      });
    Facts = {};
    // Otherwise the path would unroll each function of the argument.
    if (calls(Body, Callee))
      abstract(Body, X, X);
    while (Expr Call =
               findInnermost(Body, [&](Expr E) { return E->Data == Callee; })) {
      Expr Arg = Call->Args[0];
      if (!follows(P.less(State.Folds.size(Arg), State.Folds.size(X)), Facts[0],
                   Path))
        return false;
      Log.push_back(
          P.tuple({P.boolean(true), P.cite(OwnHypothesis, {Element, Arg})}));
      Expr Result = abstract(Body, Call, Arg);
      Expr Stage = findInnermost(Body, [&](Expr E) {
        return E->Ty == X->Ty && occursIn(Result, E) && !calls(E, Callee) &&
               collect(E, Kind::Field).empty() &&
               State.passesTests(P.resolveAliases(P.all(keeps(E, X))));
      });
      if (Stage && !proveKeeps(Stage, {}))
        return false;
      if (Stage) {
        Facts = {};
        abstract(Body, Stage, X);
      }
    }
    return proveKeeps(Body, Path);
  }

  static Expr findInnermost(Expr Root, function_ref<bool(Expr)> IsWanted) {
    Exprs Calls = collect(Root, Kind::Call);
    sortStably(Calls, [](Expr A, Expr B) { return A->Size < B->Size; });
    auto *Found = llvm::find_if(Calls, IsWanted);
    return Found == Calls.end() ? nullptr : *Found;
  }

  ProofState &State;
  ExprPool &P;
  unsigned Callee;
  Expr Element, X;
  /// What is known of the variables' sizes, and of their counts.
  std::array<Exprs, 2> Facts;
  Steps Log;
};
} // namespace

void summarizeNestedRecursions(ProofState &State) {
  ExprPool &P = State.P;
  for (unsigned Callee : State.findRelevantFunctions()) {
    const Function &F = P.Functions[Callee];
    auto Shape = State.Folds.shapeOfNode(F.Range);
    if (Shape && F.Params.size() == 1 && F.Params[0]->Ty == F.Range &&
        llvm::any_of(collect(F.Body, Kind::Call), [&](Expr Call) {
          return Call->Data == Callee && calls(Call->Args[0], Callee);
        }))
      NestedInduction(State, Callee, P.freshVariable(Shape->first)).run();
  }
}

} // namespace catalia::induct
