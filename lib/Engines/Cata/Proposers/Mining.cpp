//===- Mining.cpp - Folds that the clauses already define -----------------===//
// A predicate that is structurally recursive in its one data argument is a
// catamorphism. For each constructor, its clauses are solved for the result:
//
//   total(nil, 0).  total(cons(x, l), x + n) :- total(l, n).
//   gives   nil => 0; cons(x, l) => x + l
//
// Any fold is sound, so a wrong guess here only wastes time.
//===----------------------------------------------------------------------===//

#include "Proposers.h"
#include "Skolem.h"
#include "catalia/Analysis/Invariants.h"
#include "catalia/IR/FoldParameter.h"
#include "catalia/IR/Simplifier.h"
#include "catalia/Pass/PredicateGraph.h"
#include "catalia/Transforms/Image.h"

using namespace catalia;
using namespace catalia::cata;

namespace {
/// The roles of a predicate's arguments. Without an output, the fold says
/// whether the predicate holds.
struct Reading {
  unsigned Data;
  std::optional<unsigned> Output, Parameter;
  Symbol Name = {};
};

class Miner {
public:
  Miner(const Module &Mod, const Catamorphism &Base, Search &S)
      : Mod(Mod), Ctx(Mod.context()), Base(Base), S(S), Uses(Mod),
        Translate(Ctx, Base, findConcreteDatatypes(Mod)), Helpers(Ctx, {}),
        Solver(S.oracles()()) {
    Solver->setTimeLimit(limits::MiningQuery);
  }

  Catamorphism run() {
    Catamorphism Result;
    for (const Component &Group : findComponents(Uses.dependencies())) {
      SmallVector<SmallVector<Reading>> Options;
      for (unsigned Index : Group.Nodes)
        Options.push_back(listReadings(Mod.Predicates[Index]));
      for (size_t Choice = 0;
           llvm::all_of(Options, [&](auto &O) { return Choice < O.size(); });
           ++Choice) {
        for (auto [Index, Own] : llvm::zip_equal(Group.Nodes, Options))
          Readings[Mod.Predicates[Index]] = Own[Choice];
        size_t Before = Result.Folds.size();
        if (llvm::all_of(Group.Nodes, [&](unsigned I) {
              return mine(Mod.Predicates[I], Result);
            }))
          break;
        Result.Folds.resize(Before);
        for (unsigned Index : Group.Nodes)
          Readings.erase(Mod.Predicates[Index]);
      }
    }
    return Result;
  }

private:
  SmallVector<Reading> listReadings(Symbol P) {
    SmallVector<unsigned> Data;
    SmallVector<unsigned> Scalars;
    for (auto [Position, Type] : llvm::enumerate(P.domain())) {
      bool IsScalar =
          hasExactImage(Type) && (Type.isInt() || Type.isBool() ||
                                  Translate.foldsOf(Type).size() == 1);
      (IsScalar ? Scalars : Data).push_back(Position);
    }
    if (Data.size() != 1 || Scalars.size() > 2 || isAdmissibility(P) ||
        !Translate.isAbstracted(P.domain()[Data[0]]))
      return {};
    SmallVector<Reading> All{{Data[0], {}, {}}};
    if (Scalars.size() == 1)
      All = {{Data[0], Scalars[0], {}}, {Data[0], {}, Scalars[0]}};
    else if (Scalars.size() == 2)
      All = {{Data[0], Scalars[0], Scalars[1]},
             {Data[0], Scalars[1], Scalars[0]}};
    llvm::erase_if(All, [&](const Reading &R) {
      return R.Parameter && P.domain()[*R.Parameter].isBool();
    });
    for (Reading &R : All)
      R.Name = Ctx.makeFunction(P.name() + "_fold", P.domain()[Data[0]],
                                Ctx.intSort());
    return All;
  }

  /// What a predicate over numbers alone computes, such as `max` on Peano's.
  Term describeHelper(Term Atom) {
    if (!std::exchange(HasHelpers, true))
      inferHelpers();
    SmallVector<Term> Args;
    for (Term Arg : Atom.args())
      llvm::append_range(Args, Translate(Arg));
    Symbol Image = HelperImages.lookup(Atom.symbol());
    return Image ? Helpers(Ctx.apply(Image, Args)) : Term();
  }

  void inferHelpers() {
    Module Numeric = Mod;
    Numeric.Cata = Base;
    llvm::erase_if(Numeric.Clauses, [](const Clause &C) {
      return C.isQuery() ||
             !llvm::all_of(C.Head.symbol().domain(), hasExactImage);
    });
    if (llvm::errorToBool(S.transform(Numeric, "apply-cata").takeError()))
      return;
    Invariants Found = inferInvariants(
        Numeric, S.oracles(),
        {.Level = 1, .End = S.deadline().within(limits::MiningInference)});
    for (auto [Concrete, Image, Own] :
         llvm::zip_equal(Mod.Predicates, Numeric.Predicates, Found)) {
      Helpers.define({Image, Own.Params, Ctx.makeAnd(Own.Facts)});
      HelperImages[Concrete] = Image;
    }
  }

  /// The variable that stands for \p Meaning while a case is solved.
  Term inputFor(Term Meaning) {
    Term &Var = Inputs[Meaning];
    return Var = Var ? Var : Ctx.makeVariable("input", Meaning.sort());
  }

  Term asNumber(Term Arg) {
    Term Image = Translate(Arg)[0];
    return Image.sort().isBool()
               ? Ctx.makeIte(Image, Ctx.getInt(1), Ctx.getInt(0))
               : Image;
  }

  Term describeAtom(Term Atom, Term ParameterArg, const Constructor &Ctor) {
    if (isAdmissibility(Atom.symbol()))
      return Ctx.getTrue();
    if (llvm::all_of(Atom.symbol().domain(), hasExactImage))
      return describeHelper(Atom);
    auto Found = Readings.find(Atom.symbol());
    if (Found == Readings.end())
      return {};
    const Reading &R = Found->second;
    if (!llvm::is_contained(Ctor.Fields, Atom[R.Data]) ||
        (R.Parameter && Atom[*R.Parameter] != ParameterArg))
      return {};
    Term Value = inputFor(Ctx.apply(R.Name, Atom[R.Data]));
    Term IsOne = Ctx.makeEq(Value, Ctx.getInt(1));
    if (!R.Output)
      return IsOne;
    Term Result = Translate(Atom[*R.Output])[0];
    return Ctx.makeEq(Result, Result.sort().isBool() ? IsOne : Value);
  }

  /// What \p C says of \p Output for \p Ctor. Null if it is not structural.
  Term describeClause(Clause C, const Reading &R, const Constructor &Ctor,
                      Term Output) {
    Term Pattern = C.Head[R.Data];
    if (!Pattern.is(Op::Constructor))
      return {};
    if (Pattern.symbol() != Ctor.Make)
      return Ctx.getFalse();
    SmallVector<Term> Conditions;
    Substitution ToFields(Ctx);
    DenseSet<Term> Seen;
    for (auto [Arg, Field] : llvm::zip_equal(Pattern.args(), Ctor.Fields)) {
      if (!hasExactImage(Field.sort())) {
        if (!Arg.isVariable() || !Seen.insert(Arg).second)
          return {};
        ToFields.bind(Arg, Field);
      } else if (Field.sort().isInt() || Field.sort().isBool()) {
        Conditions.push_back(Ctx.makeEq(inputFor(Field), Translate(Arg)[0]));
      }
      for (auto [F, Part] :
           llvm::zip(Translate.foldsOf(Field.sort()), Translate(Arg)))
        if (hasExactImage(Field.sort()))
          Conditions.push_back(
              Ctx.makeEq(inputFor(Ctx.apply(F->Name, Field)), Part));
    }
    Term ParameterArg = R.Parameter ? C.Head[*R.Parameter] : Term();
    if (R.Parameter)
      Conditions.push_back(
          Ctx.makeEq(inputFor(getFoldParameter(Ctx)), asNumber(ParameterArg)));
    if (R.Output)
      Conditions.push_back(Ctx.makeEq(Output, Translate(C.Head[*R.Output])[0]));
    Conditions.push_back(Translate(C.Constraint)[0]);
    for (Term Atom : C.Body)
      if (!Conditions.emplace_back(
              describeAtom(ToFields(Atom), ParameterArg, Ctor)))
        return {};
    return Ctx.makeAnd(Conditions);
  }

  bool mine(Symbol P, Catamorphism &Into) {
    Reading R = Readings[P];
    Term Output;
    if (R.Output)
      Output = Ctx.makeVariable("output", P.domain()[*R.Output].isBool()
                                              ? Ctx.boolSort()
                                              : Ctx.intSort());
    Fold Mined{R.Name, {}};
    for (const Constructor &Ctor : Mined.domain().datatype().Constructors) {
      Inputs.clear();
      SmallVector<Term> Options;
      for (unsigned Index : Uses.definitionsOf(P))
        if (!Options.emplace_back(
                describeClause(Mod.Clauses[Index], R, Ctor, Output)))
          return false;
      Term Case = solveForOutput(
          Ctx, Ctx.makeOr(Options),
          llvm::to_vector(llvm::make_second_range(Inputs)), Output, *Solver);
      if (!Case)
        return false;
      Simplifier Restore(Ctx);
      for (auto [Meaning, Var] : Inputs)
        Restore.bind(Var, Meaning);
      Mined.Cases.push_back(Restore(
          Case.sort().isBool() ? Ctx.makeIte(Case, Ctx.getInt(1), Ctx.getInt(0))
                               : Case));
    }
    Into.Folds.push_back(std::move(Mined));
    return true;
  }

  const Module &Mod;
  Context &Ctx;
  const Catamorphism &Base;
  Search &S;
  PredicateGraph Uses;
  ImageTranslator Translate;
  Interpretation Helpers;
  DenseMap<Symbol, Symbol> HelperImages;
  bool HasHelpers = false;
  std::unique_ptr<Oracle> Solver;
  DenseMap<Symbol, Reading> Readings;
  std::map<Term, Term> Inputs;
};
} // namespace

std::vector<Proposal> cata::proposeMinedFolds(const Module &Mod,
                                              const Catamorphism &Sizes,
                                              Search &S) {
  S.setStatus("mining folds from the clauses");
  Catamorphism Cata = combine(Mod.context(), Sizes, Miner(Mod, Sizes, S).run());
  if (Cata.Folds.size() == Sizes.Folds.size())
    return {};
  return {{"mined", std::move(Cata), limits::MinedDelay, 1,
           /*IsFavourite=*/true}};
}
