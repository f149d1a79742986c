//===- Generalize.cpp - Conjecture lemmas from a sequent that is stuck ----===//
// The moves are those of Boyer and Moore's prover: use the hypothesis and throw
// it away, replace subterms by variables, drop irrelevant premises. Tests take
// the place of their heuristics, so any move is tried and kept if it passes.
// Thus `len(snoc(rev(l), a)) = len(rev(l)) + 1` gives `len(snoc(y, a)) = len(y)
// + 1`, where y is an alias of `rev(l)`. A conjecture implies the sequent.
//===----------------------------------------------------------------------===//

#include "Tactics.h"
#include "llvm/ADT/MapVector.h"

namespace catalia::induct {

namespace {
class Generalizer {
public:
  Generalizer(Theory &Known, Tester &Tests, Steps &Log)
      : Known(Known), P(Known.P), Tests(Tests), Log(Log) {}

  std::vector<Exprs> run(const Sequent &G) {
    // Literals are dropped from the front, so the claim's own come last.
    Exprs All;
    for (Source Wanted : {Source::Lemma, Source::Hypothesis, Source::Claim})
      for (const Fact &F : G.Facts)
        if (F.From == Wanted)
          All.push_back(F.Literal);
    Exprs Needed = dropLiterals(All);
    propose(generalize(All));
    propose(generalize(Needed));
    for (const Fact &F : G.Facts)
      if (F.From == Source::Hypothesis && F.Subject &&
          F.Subject != atomOf(F.Literal))
        useBackwards(All, F);
    sortStably(Result, [](const Exprs &A, const Exprs &B) {
      return sizeOf(A) < sizeOf(B);
    });
    propose(Needed);
    return std::move(Result);
  }

private:
  void propose(Exprs Literals) {
    if (!llvm::is_contained(Result, Literals))
      Result.push_back(std::move(Literals));
  }

  /// The sequent has been rewritten by \p Equation one way. Tries the other, on
  /// either side of a disequation.
  void useBackwards(const Exprs &All, const Fact &Equation) {
    Binding Backwards(Equation.Value, Equation.Subject);
    for (Expr Literal : All) {
      Expr Subject = atomOf(Literal);
      if (Literal == Equation.Literal || !occursIn(Equation.Value, Literal))
        continue;
      Expr Whole = Subject->isComparison() ? Subject->Args[0] : Subject;
      for (auto [Index, Side] : llvm::enumerate(Whole->Args)) {
        Exprs Sides(Whole->Args);
        Sides[Index] = Backwards.apply(P, Side);
        if (Sides[Index] == Side || Sides[Index] == Equation.Subject)
          continue;
        Exprs Changed = All;
        llvm::erase(Changed, Equation.Literal);
        *llvm::find(Changed, Literal) =
            Binding(Whole, P.rebuild(Whole, Sides)).apply(P, Literal);
        if (!Tests.satisfies(Changed))
          propose(generalize(Changed));
      }
    }
  }

  Exprs dropLiterals(const Exprs &Literals) {
    if (Literals.size() < 2)
      return Literals;
    std::vector<Tester::Outcomes> Holds = Tests.outcomes(Literals);
    // An equation that no test meets would seem to make all the rest needless.
    bool HasEquation = llvm::any_of(Literals, isDataEquation);
    Exprs Kept;
    for (size_t Index : llvm::seq(Literals.size())) {
      Tester::Outcomes Others = Tester::Outcomes().set();
      for (size_t Other : llvm::seq(Literals.size()))
        if (Other != Index)
          Others &= Holds[Other];
      Exprs Rest = Kept;
      Rest.append(Literals.begin() + Index + 1, Literals.end());
      if (Others.none() && !(HasEquation && Tests.satisfies(Rest)))
        Holds[Index].set();
      else
        Kept.push_back(Literals[Index]);
    }
    return Kept;
  }

  /// Replaces \p Literals by \p Changed if the tests allow it.
  bool accept(Exprs &Literals, Exprs Changed) {
    size_t Mark = Log.size();
    // Random values seldom meet an equation, so those that can be solved are.
    if (llvm::any_of(Changed, [&](Expr Literal) {
          return llvm::any_of(findOrientations(P, Literal),
                              [](auto Rule) { return Rule.first->isVar(); });
        }))
      Changed = simplifyLiterals(Known, Log, Changed).value_or(Changed);
    if (Tests.satisfies(Changed)) {
      Log.resize(Mark);
      return false;
    }
    Literals = std::move(Changed);
    return true;
  }

  /// A variable for \p E that \p Literals do not have yet.
  Expr newAlias(Expr E, ArrayRef<Expr> Literals) {
    Exprs Vars = variablesOf(Literals);
    Expr Var = P.alias(E, E->Ty);
    while (llvm::is_contained(Vars, Var))
      Var = P.alias(Var, E->Ty);
    return Var;
  }

  /// Speaks of \p Var, which stands for \p Old, where lemmas say that it makes
  /// no difference: if `rev(x)` is `y`, then `len(x)` is `len(y)`.
  bool transferMeasures(Exprs &Literals, Expr Old, Expr Var) {
    bool Changed = false;
    for (Expr Call : collect(Literals, Kind::Call)) {
      if (isData(Call->Ty) || Call->Args.empty() ||
          !isData(Call->Args.back()->Ty) || !occursIn(Call->Args.back(), Old))
        continue;
      Exprs Args(Call->Args);
      Args.back() = Old;
      for (auto [Callee, F] : llvm::enumerate(P.Functions)) {
        size_t Mark = Log.size();
        if (F.isUsable() && F.Range == Call->Ty &&
            llvm::all_of_zip(F.Params, Args,
                             [](Expr A, Expr B) { return A->Ty == B->Ty; }) &&
            Rewriter(Known, Log)(P.call(Callee, Args)) == Call) {
          Args.back() = Var;
          Literals = Binding(Call, P.call(Callee, Args)).apply(P, Literals);
          Changed = true;
          break;
        }
        Log.resize(Mark);
      }
    }
    return Changed;
  }

  bool replaceSubterm(Exprs &Literals) {
    Exprs Subterms;
    for (Expr Literal : Literals)
      visit(atomOf(Literal)->Args, [&](Expr E) {
        bool IsTerm = E->is(Kind::Call) || E->is(Kind::Ctor) ||
                      E->is(Kind::Field) ||
                      (E->is(Kind::Sum) && !atomOf(Literal)->isComparison());
        if (IsTerm && !llvm::is_contained(Subterms, E))
          Subterms.push_back(E);
        return true;
      });
    sortStably(Subterms, [](Expr A, Expr B) { return A->Size > B->Size; });
    return llvm::any_of(Subterms, [&](Expr E) {
      Expr Var = newAlias(E, Literals);
      Exprs Changed = Binding(E, Var).apply(P, Literals);
      return accept(Literals, Changed) ||
             (transferMeasures(Changed, E, Var) && accept(Literals, Changed));
    });
  }

  /// Replaces the occurrences of \p Old whose bits are set in \p Chosen.
  Expr replaceSome(Expr E, Expr Old, Expr New, unsigned &Chosen) {
    if (E == Old)
      return std::exchange(Chosen, Chosen / 2) % 2 ? New : Old;
    Exprs Args;
    for (Expr Arg : E->Args)
      Args.push_back(replaceSome(Arg, Old, New, Chosen));
    return P.rebuild(E, Args);
  }

  /// Gives some occurrences of a variable or constant a variable of their own.
  bool separateOccurrences(Exprs &Literals) {
    llvm::SmallMapVector<Expr, unsigned, 8> Counts;
    visit(Literals, [&](Expr E) {
      if (E->Args.empty() && !E->is(Kind::Bool))
        ++Counts[E];
      return true;
    });
    for (auto [Old, Count] : Counts) {
      if (Count > limits::MaxOccurrences)
        continue;
      Expr New = newAlias(Old, Literals);
      for (unsigned Set = 1; Set < 1U << (Count - Old->isVar()); ++Set) {
        unsigned Chosen = Set;
        if (accept(
                Literals,
                Exprs(replaceSome(P.tuple(Literals), Old, New, Chosen)->Args)))
          return true;
      }
    }
    return false;
  }

  /// From `f(s) != f(t)` to `s != t`.
  bool cancelContext(Exprs &Literals) {
    for (auto [Index, Literal] : llvm::enumerate(Literals)) {
      if (!Literal->is(Kind::Not))
        continue;
      auto Sides = findOrientations(P, atomOf(Literal));
      if (Sides.empty())
        continue;
      auto [Left, Right] = Sides.front();
      if (!Left->is(Kind::Call) || !Right->is(Kind::Call) ||
          Left->Data != Right->Data)
        continue;
      Exprs Equations;
      for (auto [A, B] : llvm::zip_equal(Left->Args, Right->Args))
        Equations.push_back(P.equal(A, B));
      Exprs Changed = Literals;
      Changed[Index] = P.negate(P.all(Equations));
      if (accept(Literals, Changed))
        return true;
    }
    return false;
  }

  Exprs generalize(Exprs Literals) {
    for (unsigned Move = 0; Move < limits::MaxGeneralizations; ++Move) {
      if (cancelContext(Literals) || replaceSubterm(Literals))
        continue;
      Exprs Fewer = dropLiterals(Literals);
      if (Fewer.size() < Literals.size())
        Literals = Fewer;
      else if (!separateOccurrences(Literals))
        break;
    }
    return Literals;
  }

  Theory &Known;
  ExprPool &P;
  Tester &Tests;
  Steps &Log;
  std::vector<Exprs> Result;
};
} // namespace

std::vector<Exprs> proposeLemmas(Theory &Known, Tester &Tests, Steps &Log,
                                 const Sequent &G) {
  return Generalizer(Known, Tests, Log).run(G);
}

} // namespace catalia::induct
