//===- Trace.cpp - Values for a tree of applications ----------------------===//
// Cases forget, so a trace may be spurious. Its exact condition is that of a
// copy of each clause. Propagation leaves little of that, mostly bounds, and
// the rest is met by guessing one unknown after another.
//===----------------------------------------------------------------------===//

#include "Trace.h"
#include "Limits.h"
#include "catalia/Transforms/Unfolding.h"
#include "catalia/Witness/Checker.h"
#include "catalia/Witness/Evaluator.h"

using namespace catalia;
using namespace catalia::summarize;

namespace {
class Trace {
public:
  Trace(const Module &Mod, Unfolding Steps)
      : Mod(Mod), Ctx(Mod.context()), Propagate(Ctx), Tree(std::move(Steps)),
        Facts{Tree.formula()}, Values(Tree.unknowns()) {}

  std::optional<Derivation> solve(const OracleFactory &MakeOracle) {
    if (!Propagate.propagate(Facts, Values))
      return std::nullopt;
    SmallVector<Term> Unknowns = findFreeVariables(Values);
    SmallVector<Term> Guessed = Unknowns;
    if (guess(Facts, Guessed))
      if (std::optional<Derivation> D = build(Unknowns, Guessed, MakeOracle))
        return D;
    if (unsigned Budget = limits::MaxSplits; Propagate.refute(Facts, Budget))
      return std::nullopt;
    std::unique_ptr<Oracle> Solver = MakeOracle();
    Solver->setTimeLimit(limits::TraceBudget);
    Solver->add(Ctx.makeAnd(Facts));
    if (Solver->check() != Verdict::Sat)
      return std::nullopt;
    for (auto [Var, Value] : llvm::zip_equal(Unknowns, Guessed))
      if (Value = Solver->valueOf(Var); !Value)
        return std::nullopt;
    return build(Unknowns, Guessed, MakeOracle);
  }

private:
  /// Gives a variable in \p Facts the shape that its uses need: a record its
  /// fields, and an array the cell that is read.
  SmallVector<Term> openVariables(ArrayRef<Term> Facts) {
    SmallVector<Term> Equations;
    DenseSet<Term> Opened;
    walk(Facts, [&](Term T) {
      bool Reads = T.is(Op::Selector) || (T.is(Op::Select) && T[1].isValue());
      if (!Reads || !T[0].isVariable() || !Opened.insert(T[0]).second)
        return T.has(Feature::Variable) && !T.isQuantifier();
      Term Shape;
      if (T.is(Op::Select)) {
        Shape = Ctx.make(Op::Store, {Ctx.cloneVariable(T[0]), T[1],
                                     Ctx.makeVariable("cell", T.sort())});
      } else {
        const Constructor &Ctor = constructorOf(T.symbol());
        Shape = Ctx.apply(Ctor.Make, Ctx.cloneVariables(Ctor.Fields));
      }
      Equations.push_back(Ctx.makeEq(T[0], Shape));
      return false;
    });
    return Equations;
  }

  /// Values to try for \p Var, within its bounds; the one nearest zero first.
  SmallVector<Term> findCandidates(Term Var) {
    if (Var.sort().isBool())
      return {Ctx.getFalse(), Ctx.getTrue()};
    if (!Var.sort().isInt())
      return {Ctx.getDefault(Var.sort())};
    auto [Least, Most] = Propagate.rangeOf(Var);
    Term First = Least && Least.value() > 0 ? Least
                 : Most && Most.value() < 0 ? Most
                                            : Ctx.getInt(0);
    SmallVector<Term> All{First, Ctx.getInt(First.value() + 1)};
    for (Term Limit : {Most, Least})
      if (Limit && Limit != First)
        All.push_back(Limit);
    return All;
  }

  /// Equations that settle all variables that \p Facts only bound.
  SmallVector<Term> settleBounded(ArrayRef<Term> Facts) {
    SmallVector<Term> Others;
    for (Term Fact : Facts)
      if (!Fact.is(Op::Le) ||
          llvm::none_of(Fact.args(),
                        [](Term Side) { return Side.isValue(); }) ||
          llvm::none_of(Fact.args(),
                        [](Term Side) { return Side.isVariable(); }))
        Others.push_back(Fact);
    SmallVector<Term> Tied = findFreeVariables(Others);
    SmallVector<Term> Equations;
    for (Term Var : findFreeVariables(Facts))
      if (!llvm::is_contained(Tied, Var))
        Equations.push_back(Ctx.makeEq(Var, findCandidates(Var)[0]));
    return Equations;
  }

  /// Makes \p Facts true, and \p Guessed what the guesses make of them.
  bool guess(SmallVector<Term> Facts, SmallVector<Term> &Guessed) {
    if (NumGuesses++ >= limits::MaxGuesses ||
        !Propagate.propagate(Facts, Guessed))
      return false;
    if (Facts.empty())
      return true;
    SmallVector<Term> Options;
    SmallVector<Term> Sure = openVariables(Facts);
    if (Sure.empty())
      Sure = settleBounded(Facts);
    if (!Sure.empty())
      Options = {Ctx.makeAnd(Sure)};
    else if (const auto *Choice = llvm::find_if(
                 Facts, [](Term Fact) { return Fact.is(Op::Or); });
             Choice != Facts.end())
      llvm::append_range(Options, Choice->args());
    else if (SmallVector<Term> Vars = findFreeVariables(Facts); !Vars.empty())
      Options = proposeValues(Vars);
    for (Term Option : Options) {
      SmallVector<Term> More{Option};
      llvm::append_range(More, Facts);
      if (SmallVector<Term> Own = Guessed; guess(std::move(More), Own)) {
        Guessed = std::move(Own);
        return true;
      }
    }
    return false;
  }

  /// Numbers go first, since they may be the indices of the arrays.
  SmallVector<Term> proposeValues(ArrayRef<Term> Vars) {
    const auto *Number =
        llvm::find_if(Vars, [](Term Var) { return Var.sort().isInt(); });
    Term Var = Number == Vars.end() ? Vars[0] : *Number;
    SmallVector<Term> Equations = findCandidates(Var);
    for (Term &Value : Equations)
      Value = Ctx.makeEq(Var, Value);
    return Equations;
  }

  /// Propagation may lose facts, so the result needs a check.
  std::optional<Derivation> build(ArrayRef<Term> Unknowns,
                                  ArrayRef<Term> Guessed,
                                  const OracleFactory &MakeOracle) {
    Evaluator Defaults(Ctx, {});
    for (Term Var : findFreeVariables(Guessed))
      Defaults.bind(Var, Ctx.getDefault(Var.sort()));
    Evaluator Eval(Ctx, Mod.Functions);
    for (auto [Var, Value] : llvm::zip_equal(Unknowns, Guessed))
      Eval.bind(Var, Defaults(Value));
    TermMap Solved;
    for (auto [Unknown, Value] : llvm::zip_equal(Tree.unknowns(), Values))
      Solved[Unknown] = Eval(Value);
    std::optional<Derivation> D = llvm::expectedToOptional(
        Tree.read([&](Term T) { return Solved.lookup(T); }));
    if (D && checkDerivation(Mod, *D, MakeOracle, limits::TraceBudget).Why)
      return std::nullopt;
    return D;
  }

  const Module &Mod;
  Context &Ctx;
  Propagator Propagate;
  Unfolding Tree;
  /// What propagation has left of its formula and of its unknowns.
  SmallVector<Term> Facts, Values;
  unsigned NumGuesses = 0;
};
} // namespace

/// Adds the steps of \p Last to \p Shape, unless they are too many.
static bool addSteps(const Application &Last, Derivation &Shape,
                     unsigned &Left) {
  Step Own{Last.ClauseIndex};
  for (const Application *Premise : Last.Premises) {
    if (Left == 0)
      return false;
    if (!addSteps(*Premise, Shape, --Left))
      return false;
    Own.From.push_back(Shape.Steps.size() - 1);
  }
  Shape.Steps.push_back(std::move(Own));
  return true;
}

std::optional<Derivation>
summarize::findValues(const Module &Mod, const Application &Query,
                      const OracleFactory &MakeOracle) {
  Derivation Shape;
  if (unsigned Left = limits::MaxTraceSteps; !addSteps(Query, Shape, Left))
    return std::nullopt;
  std::optional<Unfolding> Tree =
      llvm::expectedToOptional(Unfolding::of(Mod, Shape));
  return Tree ? Trace(Mod, std::move(*Tree)).solve(MakeOracle) : std::nullopt;
}
