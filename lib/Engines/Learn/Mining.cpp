//===- Mining.cpp - The comparisons that the clauses make -----------------===//

#include "Mining.h"
#include "Limits.h"
#include "catalia/IR/Simplifier.h"
#include "catalia/Pass/PredicateGraph.h"
#include "llvm/ADT/SetVector.h"

using namespace catalia;
using namespace catalia::learn;

static SmallVector<Term> findComparisons(ArrayRef<Term> Roots) {
  SmallVector<Term> Found;
  walk(Roots, [&](Term T) {
    if (T.sort().isBool() && !T.args().empty() && !T[0].sort().isBool() &&
        !T.is(Op::Predicate) && !T.isQuantifier())
      Found.push_back(T);
    return !T.isQuantifier();
  });
  return Found;
}

namespace {
/// Spells the terms of a clause over the parameters of one of its atoms.
class Projection {
public:
  /// A term that is several arguments becomes the first, or the last.
  Projection(Context &Ctx, Term Atom, ArrayRef<Term> Params, bool PrefersLast)
      : Ctx(Ctx), Params(Params) {
    for (auto [Arg, Param] : llvm::zip_equal(Atom.args(), Params))
      if (!Arg.isValue() && (PrefersLast || !Spelled.contains(Arg)))
        Spelled[Arg] = Param;
    for (auto [Arg, Param] : llvm::zip_equal(Atom.args(), Params))
      if (!Arg.isVariable() && Arg.sort().isInt())
        solveFor(Arg, Param);
  }

  /// Null if it needs more than the arguments.
  Term operator()(Term T) {
    Term Result = rewrite(T, Spelled, [&](Term Old, ArrayRef<Term> Args) {
      return Ctx.withArgs(Old, Args);
    });
    for (Term Var : findFreeVariables(Result))
      if (!llvm::is_contained(Params, Var))
        return {};
    return Result;
  }

private:
  /// From `x + 1` as the argument, `x` is the parameter less one.
  void solveFor(Term Arg, Term Param) {
    LinearSum Rest = LinearSum::difference(Param, Ctx.getInt(0));
    LinearSum Sum = LinearSum::difference(Arg, Ctx.getInt(0));
    Rest.Constant -= Sum.Constant;
    Term Unknown;
    for (const auto &[Part, Factor] : Sum.Coefficients) {
      if (Term Known = Spelled.lookup(Part))
        Rest.add(Known, -Factor);
      else if (std::exchange(Unknown, Part) || abs(Factor) != 1)
        return;
    }
    if (Unknown)
      Spelled[Unknown] = Ctx.make(
          Op::Mul, {Ctx.getInt(Sum.Coefficients[Unknown]), Rest.toTerm(Ctx)});
  }

  Context &Ctx;
  ArrayRef<Term> Params;
  TermMap Spelled;
};
} // namespace

std::vector<std::vector<Term>>
learn::mineComparisons(const Module &Mod, ArrayRef<SmallVector<Term>> Params) {
  constexpr unsigned NumRounds = 3;
  // Carried through assignments, a comparison can grow without being of use.
  constexpr size_t MaxNodes = 16;
  Context &Ctx = Mod.context();
  PredicateGraph Graph(Mod);
  Simplifier Simplify(Ctx);
  std::vector<llvm::SetVector<Term>> Found(Params.size());
  std::vector<std::vector<Term>> Newest(Params.size());
  for (unsigned Round = 0; Round < NumRounds; ++Round) {
    auto Carried =
        std::exchange(Newest, std::vector<std::vector<Term>>(Params.size()));
    for (const Clause &C : llvm::reverse(Mod.Clauses)) {
      SmallVector<Term> Atoms(C.Body.begin(), C.Body.end());
      if (!C.isQuery())
        Atoms.push_back(C.Head);
      SmallVector<Term> Roots = Round == 0 ? C.terms() : SmallVector<Term>();
      for (Term Atom : Atoms) {
        unsigned Own = Graph.indexOf(Atom.symbol());
        llvm::append_range(
            Roots, Substitution(Ctx, Params[Own], Atom.args())(Carried[Own]));
      }
      SmallVector<Term> Comparisons = findComparisons(Roots);
      for (Term Atom : Atoms) {
        unsigned Own = Graph.indexOf(Atom.symbol());
        for (bool PrefersLast : {false, true}) {
          Projection Project(Ctx, Atom, Params[Own], PrefersLast);
          for (Term Comparison : Comparisons) {
            if (Found[Own].size() >= limits::MaxMinedAtoms)
              break;
            Term Spelled = Project(Comparison);
            if (!Spelled || countNodes(Spelled) > MaxNodes)
              continue;
            for (Term New : findComparisons(Simplify(Spelled)))
              if (!Found[Own].contains(Simplify(Ctx.makeNot(New))) &&
                  Found[Own].insert(New))
                Newest[Own].push_back(New);
          }
        }
      }
    }
  }
  std::vector<std::vector<Term>> Result;
  for (const llvm::SetVector<Term> &Own : Found)
    Result.emplace_back(Own.begin(), Own.end());
  return Result;
}
