//===- Automata.cpp - Catamorphisms with finitely many values -------------===//
// A finite model of the clauses, with constructors read as free functions, is a
// tree automaton (Kostyukov, Mordvinov and Fedyukovich, "Beyond the Elementary
// Representations of Program Invariants over Algebraic Data Types", 2021). The
// clauses are grounded over the states, and numbers are ignored. Two states
// that `cons` swaps, for instance, tell lists of even length from the others.
// The automaton is then tried like any catamorphism, so it need not be right.
//===----------------------------------------------------------------------===//

#include "Engines/Cata/Core/Candidate.h"
#include "Proposers.h"
#include "catalia/IR/ConstantFold.h"

using namespace catalia;
using namespace catalia::cata;

namespace {
class FiniteModelSearch {
public:
  FiniteModelSearch(const Module &Mod, unsigned NumStates, Oracle &Solver)
      : Mod(Mod), Ctx(Mod.context()), Concrete(findConcreteDatatypes(Mod)),
        NumStates(NumStates), Solver(Solver) {}

  /// False if the grounding is too large.
  bool encode() {
    for (Sort Data : datatypes())
      for (const Constructor &Ctor : Data.datatype().Constructors)
        if (!encodeRange(Ctor))
          return false;
    return llvm::all_of(Mod.Clauses,
                        [&](const Clause &C) { return encodeClause(C); });
  }

  Catamorphism read() {
    DenseMap<Sort, Symbol> Names;
    for (Sort Data : datatypes())
      Names[Data] = Ctx.makeFunction("state", Data, Ctx.intSort());
    Catamorphism Result;
    for (Sort Data : datatypes()) {
      Fold &Added = Result.Folds.emplace_back(Fold{Names[Data], {}});
      for (const Constructor &Ctor : Data.datatype().Constructors) {
        SmallVector<Term> Fields = keepTracked(Ctor.Fields);
        SmallVector<Term> Images;
        for (Term Field : Fields)
          Images.push_back(Field.sort().isBool()
                               ? Field
                               : Ctx.apply(Names[Field.sort()], Field));
        Term Case;
        forEachAssignment(Fields, [&](ArrayRef<Term> States) {
          Term Target = Solver.valueOf(Ctx.apply(tableOf(Ctor.Make), States));
          Case = Case ? Ctx.makeIte(Ctx.makeAllEq(Images, States), Target, Case)
                      : Target;
        });
        Added.Cases.push_back(Case);
      }
    }
    return Result;
  }

private:
  bool isTracked(Sort S) const {
    return S.isBool() || (S.isDatatype() && !Concrete.contains(S));
  }

  std::vector<Sort> datatypes() const {
    std::vector<Sort> All = findDatatypes(Mod.Datatypes);
    llvm::erase_if(All, [&](Sort S) { return !isTracked(S); });
    return All;
  }

  SmallVector<Term> keepTracked(ArrayRef<Term> Terms) const {
    return llvm::to_vector(llvm::make_filter_range(
        Terms, [&](Term T) { return isTracked(T.sort()); }));
  }

  static bool isEnumeration(Sort S) {
    return llvm::all_of(S.datatype().Constructors,
                        [](const Constructor &C) { return C.Fields.empty(); });
  }

  unsigned countStates(Sort S) const {
    if (S.isBool())
      return 2;
    return isEnumeration(S) ? S.datatype().Constructors.size() : NumStates;
  }

  bool forEachAssignment(ArrayRef<Term> Vars,
                         function_ref<void(ArrayRef<Term>)> Visit) {
    uint64_t Count = 1;
    for (Term Var : Vars)
      Count = std::min(Count * countStates(Var.sort()), Budget + 1);
    if (Count > Budget)
      return false;
    Budget -= Count;
    for (uint64_t Code = 0; Code < Count; ++Code) {
      SmallVector<Term> States;
      uint64_t Rest = Code;
      for (Term Var : Vars) {
        int64_t State = Rest % countStates(Var.sort());
        Rest /= countStates(Var.sort());
        States.push_back(Var.sort().isBool() ? Ctx.getBool(State != 0)
                                             : Ctx.getInt(State));
      }
      Visit(States);
    }
    return true;
  }

  /// An uninterpreted function on states, for a constructor or a predicate.
  Symbol tableOf(Symbol Name) {
    Symbol &Known = Tables[Name];
    if (!Known) {
      SmallVector<Sort> Domain;
      for (Sort S : Name.domain())
        if (isTracked(S))
          Domain.push_back(S.isBool() ? S : Ctx.intSort());
      Known = Ctx.makeFunction("table", Domain,
                               Name.range().isBool() ? Name.range()
                                                     : Ctx.intSort());
    }
    return Known;
  }

  bool encodeRange(const Constructor &Ctor) {
    Sort Data = Ctor.Make.range();
    return forEachAssignment(
        keepTracked(Ctor.Fields), [&](ArrayRef<Term> States) {
          Term Entry = Ctx.apply(tableOf(Ctor.Make), States);
          SmallVector<Term> Options;
          for (unsigned State : llvm::seq(countStates(Data)))
            Options.push_back(Ctx.makeEq(Entry, Ctx.getInt(State)));
          // States have no order, so the first value may as well have the
          // first.
          bool IsFirst =
              Ctor.Fields.empty() && Ctx.getDefault(Data).symbol() == Ctor.Make;
          Solver.add(isEnumeration(Data) ? Options[Ctor.Make.constructorIndex()]
                     : IsFirst           ? Options[0]
                                         : Ctx.makeOr(Options));
        });
  }

  /// The formula over states; null if it depends on a number.
  Term overStates(Term Root, TermMap &Cache) {
    walkPostOrder(
        Root,
        [&](Term T) {
          SmallVector<Term> Args;
          bool IsTable = T.is(Op::Constructor) || T.is(Op::Predicate);
          for (Term Arg :
               IsTable ? keepTracked(T.args()) : SmallVector<Term>(T.args()))
            Args.push_back(Cache.lookup(Arg));
          if (llvm::is_contained(Args, Term()) || T.isQuantifier() ||
              T.isVariable())
            Cache[T] = Term();
          else if (IsTable)
            Cache[T] = Ctx.apply(tableOf(T.symbol()), Args);
          else
            Cache[T] = Args.empty()
                           ? T
                           : foldConstants(Ctx, Ctx.make(T.op(), Args), Args);
        },
        [&](Term T) { return Cache.contains(T) || !isTracked(T.sort()); });
    return Cache.lookup(Root);
  }

  bool encodeClause(const Clause &C) {
    if (C.headPredicate() && isAdmissibility(C.headPredicate()))
      return true;
    SmallVector<Term> Premises = getConjuncts(C.Constraint);
    for (Term Atom : C.Body)
      if (!isAdmissibility(Atom.symbol()))
        Premises.push_back(Atom);
    SmallVector<Term> Vars = keepTracked(C.Vars);
    bool IsExpressible = true;
    return forEachAssignment(
               Vars,
               [&](ArrayRef<Term> States) {
                 TermMap Cache;
                 for (auto [Var, State] : llvm::zip_equal(Vars, States))
                   Cache[Var] = State;
                 SmallVector<Term> Literals{overStates(C.Head, Cache)};
                 IsExpressible &= static_cast<bool>(Literals[0]);
                 for (Term Premise : Premises)
                   if (Term Translated = overStates(Premise, Cache))
                     Literals.push_back(Ctx.makeNot(Translated));
                 if (IsExpressible)
                   Solver.add(Ctx.makeOr(Literals));
               }) &&
           IsExpressible;
  }

  const Module &Mod;
  Context &Ctx;
  DenseSet<Sort> Concrete;
  unsigned NumStates;
  Oracle &Solver;
  uint64_t Budget = limits::MaxGroundInstances;
  DenseMap<Symbol, Symbol> Tables;
};
} // namespace

Outcome cata::solveByAutomata(const Module &Mod, Search &S) {
  for (unsigned NumStates = 2; NumStates <= limits::MaxStates; ++NumStates) {
    S.setStatus("automata with " + Twine(NumStates) + " states");
    std::unique_ptr<Oracle> Solver = S.oracles()();
    FiniteModelSearch Finder(Mod, NumStates, *Solver);
    if (!Finder.encode())
      break;
    if (Solver->check() != Verdict::Sat)
      continue;
    std::vector<Term> NoSamples;
    Candidate Found(Mod, S, "automaton", Finder.read(), NoSamples);
    Attempt Tried = Found.infer(0, Seconds::max());
    if (verdictOf(Tried.Result) == Verdict::Unknown)
      Tried = Found.askBackend(Seconds::max(), {}, /*UsesInvariants=*/true);
    return std::move(Tried.Result);
  }
  return Reason{"no small automaton proves the clauses"};
}
