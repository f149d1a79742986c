//===- Lists.h - Random expressions whose values are known ----------------===//
// The functions are recovered from clauses, and each expression is also
// computed in plain C++, so no expected value comes from the engine.
//===----------------------------------------------------------------------===//

#ifndef CATALIA_TEST_UNIT_INDUCT_LISTS_H
#define CATALIA_TEST_UNIT_INDUCT_LISTS_H

#include "Engines/Induct/Recovery/Recovery.h"
#include "TestSupport.h"
#include <random>

namespace catalia::induct {

inline constexpr const char *ListClauses = R"(
  (declare-datatype L ((nil) (cons (hd Int) (tl L))))
  (declare-fun app (L L L) Bool)
  (assert (forall ((b L)) (app nil b b)))
  (assert (forall ((x Int) (a L) (b L) (c L))
    (=> (app a b c) (app (cons x a) b (cons x c)))))
  (declare-fun rev (L L) Bool)
  (assert (rev nil nil))
  (assert (forall ((x Int) (a L) (b L) (c L))
    (=> (and (rev a b) (app b (cons x nil) c)) (rev (cons x a) c))))
  (declare-fun len (L Int) Bool)
  (assert (len nil 0))
  (assert (forall ((x Int) (a L) (n Int))
    (=> (len a n) (len (cons x a) (+ n 1)))))
  (declare-fun ins (Int L L) Bool)
  (assert (forall ((x Int)) (ins x nil (cons x nil))))
  (assert (forall ((x Int) (y Int) (a L))
    (=> (<= x y) (ins x (cons y a) (cons x (cons y a))))))
  (assert (forall ((x Int) (y Int) (a L) (b L))
    (=> (and (> x y) (ins x a b)) (ins x (cons y a) (cons y b)))))
  (declare-fun sort (L L) Bool)
  (assert (sort nil nil))
  (assert (forall ((x Int) (a L) (b L) (c L))
    (=> (and (sort a b) (ins x b c)) (sort (cons x a) c))))
  (declare-fun skip (Int L L) Bool)
  (assert (forall ((n Int)) (skip n nil nil)))
  (assert (forall ((n Int) (a L)) (=> (<= n 0) (skip n a a))))
  (assert (forall ((n Int) (x Int) (a L) (b L))
    (=> (and (> n 0) (skip (- n 1) a b)) (skip n (cons x a) b))))
  (assert (forall ((a L) (b L) (c L) (d L) (n Int))
    (=> (and (rev a b) (sort b c) (skip 1 c d) (len d n) (< n 0)) false))))";

struct Lists : testing::Test {
  static constexpr unsigned NumSeeds = 300;
  /// No test of the engine has this element.
  static constexpr Value Rare = 777;

  template <typename T> struct Known {
    Expr E;
    T Is;
  };
  using Items = std::vector<Value>;

  Lists() {
    Expr Falls =
        P.both(P.is(Cons, X), P.equal(P.field(Cons, 0, X), P.number(Rare)));
    P.Functions.push_back(
        {"trap", {X}, List, P.ite(Falls, P.defaultOf(List), X)});
  }

  Expr call(StringRef Name, ArrayRef<Expr> Args) {
    auto F = llvm::find_if(P.Functions, [&](const Function &Own) {
      return Own.Body && Own.Name == Name;
    });
    return P.call(F - P.Functions.begin(), Args);
  }
  Expr differ(Expr A, Expr B) { return P.negate(P.equal(A, B)); }
  /// The identity on all lists but those that start with `Rare`.
  Expr trap(Expr Data) { return call("trap", Data); }

  int below(int Bound) { return int(Random() % Bound); }

  /// Gives the variables new values.
  void start(unsigned Seed, bool WithRare = false) {
    Random.seed(Seed);
    for (Items *Own : {&Xs, &Ys}) {
      Own->resize(below(4));
      llvm::for_each(*Own, [&](Value &Item) { Item = below(5) - 2; });
      if (WithRare)
        Own->insert(Own->begin(), Rare);
    }
    Numbers = {below(7) - 3, below(7) - 3, below(4)};
  }

  Value encode(const Items &Elements) {
    Value Data = Eval.construct(Nil, {});
    for (Value Item : llvm::reverse(Elements))
      Data = Eval.construct(Cons, {Item, Data});
    return Data;
  }

  Value valueOf(Expr E) {
    return Eval.evaluate(
        P.resolveAliases(E), {X, Y, I, J, N},
        {encode(Xs), encode(Ys), Numbers[0], Numbers[1], Numbers[2]});
  }
  bool holds(ArrayRef<Expr> Literals) {
    return llvm::all_of(Literals, [&](Expr E) { return valueOf(E) == 1; });
  }

  Known<Items> drawList(int Depth) {
    if (Depth == 0)
      return below(5) == 0 ? Known<Items>{P.construct(Nil, {}), {}}
             : below(2)    ? Known<Items>{X, Xs}
                           : Known<Items>{Y, Ys};
    auto [E, Is] = drawList(below(Depth));
    auto [Other, More] = drawList(below(Depth));
    auto [Number, Amount] = drawNumber(below(Depth));
    switch (below(5)) {
    case 0:
      Is.insert(Is.begin(), Amount);
      return {P.construct(Cons, {Number, E}), Is};
    case 1:
      llvm::append_range(Is, More);
      return {call("app", {E, Other}), Is};
    case 2:
      return {call("rev", E), {Is.rbegin(), Is.rend()}};
    case 3:
      llvm::sort(Is);
      return {call("sort", E), Is};
    default:
      Is.erase(Is.begin(),
               Is.begin() + std::clamp<Value>(Amount, 0, Is.size()));
      return {call("skip", {Number, E}), Is};
    }
  }

  Known<Value> drawNumber(int Depth) {
    if (Value Choice = below(4), Constant = below(7) - 3; Depth == 0)
      return Choice == 3
                 ? Known<Value>{P.number(Constant), Constant}
                 : Known<Value>{Exprs{I, J, N}[Choice], Numbers[Choice]};
    Known<Value> A = drawNumber(below(Depth)), B = drawNumber(below(Depth));
    switch (Value Factor = below(7) - 3; below(5)) {
    case 0: {
      auto [E, Is] = drawList(Depth - 1);
      return {call("len", E), Value(Is.size())};
    }
    case 1:
      return {P.multiply(A.E, B.E), A.Is * B.Is};
    case 2: {
      auto [E, Is] = drawFormula(Depth - 1);
      return {P.ite(E, A.E, B.E), Is ? A.Is : B.Is};
    }
    default:
      return {P.add(A.E, B.E, Factor), A.Is + Factor * B.Is};
    }
  }

  Known<bool> drawComparison(int Depth) {
    Known<Value> A = drawNumber(Depth), B = drawNumber(Depth);
    return below(3) == 0 ? Known<bool>{P.equal(A.E, B.E), A.Is == B.Is}
           : below(2)    ? Known<bool>{P.less(A.E, B.E), A.Is < B.Is}
                         : Known<bool>{P.atMost(A.E, B.E), A.Is <= B.Is};
  }

  Known<bool> drawFormula(int Depth) {
    int Choice = below(Depth == 0 ? 3 : 6);
    if (Choice == 0)
      return drawComparison(Depth);
    if (Choice < 3) {
      Known<Items> A = drawList(Depth), B = drawList(Depth);
      return Choice == 1 ? Known<bool>{P.equal(A.E, B.E), A.Is == B.Is}
                         : Known<bool>{P.is(Nil, A.E), A.Is.empty()};
    }
    Known<bool> A = drawFormula(Depth - 1), B = drawFormula(Depth - 1);
    return Choice == 3   ? Known<bool>{P.both(A.E, B.E), A.Is && B.Is}
           : Choice == 4 ? Known<bool>{P.either(A.E, B.E), A.Is || B.Is}
                         : Known<bool>{differ(A.E, B.E), A.Is != B.Is};
  }

  /// Literals that the current values satisfy.
  Exprs drawFacts(unsigned Count, int Depth) {
    Exprs Facts;
    while (Facts.size() < Count) {
      auto [E, Is] = drawFormula(Depth);
      Facts.push_back(Is ? E : P.negate(E));
    }
    return Facts;
  }

  Context Ctx;
  Module Mod = readModule(Ctx, ListClauses);
  std::unique_ptr<CandidateModel> Reading = llvm::cantFail(
      CandidateModel::from(Mod, /*ExactDomains=*/false, /*Seed=*/0));
  ExprPool &P = Reading->Clauses->P;
  const Type List = IntType + 1;
  const unsigned Nil = 0, Cons = 1;
  Expr X = P.freshVariable(List), Y = P.freshVariable(List),
       I = P.freshVariable(IntType), J = P.freshVariable(IntType),
       N = P.freshVariable(NatType);
  ExprEvaluator Eval{P};
  std::mt19937 Random;
  Items Xs, Ys, Numbers;
};

} // namespace catalia::induct

#endif // CATALIA_TEST_UNIT_INDUCT_LISTS_H
