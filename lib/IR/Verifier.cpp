//===- Verifier.cpp - The invariants of a module --------------------------===//

#include "catalia/IR/Verifier.h"
#include "catalia/IR/FoldParameter.h"
#include "catalia/IR/OpTraits.h"
#include "catalia/IR/Operators.h"
#include "catalia/IR/Printer.h"
#include "catalia/IR/Sequences.h"
#include "catalia/IR/Termination.h"
#include "catalia/IR/Walk.h"
#include "catalia/Support/Diagnostic.h"

using namespace catalia;

bool catalia::isWellSorted(Context &Ctx, Term T) {
  if (Symbol Callee = T.symbol())
    return Callee.domain() == ArrayRef<Sort>(getSorts(T.args()));
  if (T.isQuantifier())
    return T.args().size() > 1 && T.body().sort().isBool() &&
           llvm::all_of(T.boundVariables(),
                        [](Term Var) { return Var.isVariable(); });
  if (T.is(Op::ConstArray))
    return T.args().size() == 1 && T.sort().isArray() &&
           T.sort().element() == T[0].sort();
  if (T.is(Op::AbstractValue))
    return T.args().empty() && T.sort().isUninterpreted() && T.index() == 0;
  if (T.is(Op::SeqOf))
    return T.sort().isSequence() && llvm::all_of(T.args(), [&](Term Element) {
             return Element.sort() == T.sort().element() &&
                    (!T.sort().isString() ||
                     (Element.is(Op::Numeral) && Element.value() >= 0 &&
                      Element.value() <= MaxCodePoint));
           });
  if (!hasTrait(T, BuiltInOp))
    return T.args().empty();
  return inferSort(Ctx, T.op(), T.args(), getIndices(T)) == T.sort();
}

namespace {
class ModuleVerifier {
public:
  explicit ModuleVerifier(const Module &Mod)
      : Mod(Mod), Ctx(Mod.context()),
        Sorts(Mod.Datatypes.begin(), Mod.Datatypes.end()) {
    Sorts.insert(Mod.UninterpretedSorts.begin(), Mod.UninterpretedSorts.end());
  }

  Error run() {
    for (Sort Data : Mod.Datatypes) {
      if (!Data.isDatatype() || !Data.datatype().Default)
        return failure("the module lists a sort that is no complete datatype");
      for (const Constructor &Ctor : Data.datatype().Constructors)
        for (Sort Field : Ctor.Make.domain())
          CATALIA_TRY(checkSort(Field, Data.datatype().Loc));
    }
    for (const Fold &F : Mod.Cata.Folds)
      CATALIA_TRY(declare(F.Name, Op::Function));
    if (!findParametricFolds(Mod.Cata).empty())
      Declared.insert(getFoldParameter(Ctx).symbol());
    for (const Fold &F : Mod.Cata.Folds)
      CATALIA_TRY(checkFold(F));
    Declared.clear(); // Clauses and functions cannot call folds.
    for (Symbol Function : Mod.UninterpretedFunctions)
      CATALIA_TRY(declare(Function, Op::Function));
    for (const Definition &Def : Mod.Functions)
      CATALIA_TRY(declare(Def.Name, Op::Function));
    for (const Definition &Def : Mod.Functions)
      CATALIA_TRY(checkFunction(Def));
    CATALIA_TRY(checkTermination(Ctx, Mod.Functions));
    for (Symbol Predicate : Mod.Predicates)
      CATALIA_TRY(declare(Predicate, Op::Predicate));
    for (const Clause &C : Mod.Clauses)
      CATALIA_TRY(checkClause(C));
    return Error::success();
  }

private:
  Error checkSort(Sort S, Location Loc) {
    if (S.isArray())
      CATALIA_TRY(checkSort(S.index(), Loc));
    if (S.element())
      return checkSort(S.element(), Loc);
    if ((S.isDatatype() || S.isUninterpreted()) && !Sorts.contains(S))
      return errorAt(Loc, "the module does not declare sort " + describe(S));
    return Error::success();
  }

  Error declare(Symbol Name, Op Kind) {
    if (Name.kind() != Kind || !Declared.insert(Name).second)
      return errorAt(Name.location(),
                     quoted(Name.name()) + " is listed twice or wrongly");
    for (Sort S : Name.domain())
      CATALIA_TRY(checkSort(S, Name.location()));
    return checkSort(Name.range(), Name.location());
  }

  Error checkTerms(ArrayRef<Term> Roots, ArrayRef<Term> Scope, Location Loc) {
    llvm::SmallDenseSet<Term, 16> InScope;
    for (Term Var : Scope)
      if (!Var.isVariable() || !InScope.insert(Var).second)
        return errorAt(Loc, describe(Var) + " cannot be bound here");
    for (Term Var : findBoundVariables(Roots))
      if (!InScope.insert(Var).second)
        return errorAt(Loc, "variable " + describe(Var) + " has two binders");
    SmallVector<Term, 32> Parts(Scope);
    walkPostOrder(Roots, [&](Term T) { Parts.push_back(T); });
    for (Term T : Parts) {
      if (!isWellSorted(Ctx, T))
        return errorAt(Loc, "term " + describe(T) + " is ill-sorted");
      if (T.isVariable() && !InScope.contains(T))
        return errorAt(Loc, "variable " + describe(T) + " is not bound");
      if ((T.is(Op::Predicate) || T.is(Op::Function)) &&
          !Declared.contains(T.symbol()))
        return errorAt(Loc, quoted(T.symbol().name()) +
                                " is not declared for use here");
      CATALIA_TRY(checkSort(T.sort(), Loc));
    }
    return Error::success();
  }

  Error checkFold(const Fold &F) {
    Location Loc = F.Name.location();
    std::string Name = "fold " + quoted(F.Name.name());
    if (F.Name.domain().size() != 1 || !F.domain().isDatatype() ||
        !F.Name.range().isInt() ||
        F.Cases.size() != F.domain().datatype().Constructors.size())
      return errorAt(Loc, Name + " needs an Int case for each constructor");
    for (auto [Ctor, Case] :
         llvm::zip_equal(F.domain().datatype().Constructors, F.Cases)) {
      CATALIA_TRY(checkTerms(Case, Ctor.Fields, Loc));
      bool IsFold = Case.sort().isInt() && !Case.has(Feature::Quantifier) &&
                    !Case.has(Feature::PartialDivision);
      walk(Case, [&](Term T) {
        IsFold &= T.is(Op::Function) ? isFoldParameter(T) || T[0].isVariable()
                                     : !T.sort().isDatatype();
        return !T.is(Op::Function);
      });
      if (!IsFold)
        return errorAt(Loc, "the case of " + Name + " for " +
                                quoted(Ctor.Make.name()) +
                                " must be a total integer term over the "
                                "fields and their folds");
    }
    return Error::success();
  }

  Error checkFunction(const Definition &Def) {
    if (Def.Name.domain() != ArrayRef<Sort>(getSorts(Def.Params)) ||
        Def.Name.range() != Def.Body.sort() ||
        Def.Body.has(Feature::Quantifier))
      return errorAt(Def.Name.location(),
                     "the body of " + quoted(Def.Name.name()) +
                         " has a quantifier or does not fit its signature");
    return checkTerms(Def.Body, Def.Params, Def.Name.location());
  }

  Error checkClause(const Clause &C) {
    if (!C.Constraint || !C.Head || !C.Constraint.sort().isBool() ||
        !C.Head.sort().isBool())
      return errorAt(C.Loc, "a clause needs a Boolean constraint and head");
    for (Term Atom : C.Body)
      if (!Atom.is(Op::Predicate))
        return errorAt(C.Loc, describe(Atom) + " in the body is not an atom");
    return checkTerms(C.terms(), C.Vars, C.Loc);
  }

  const Module &Mod;
  Context &Ctx;
  DenseSet<Sort> Sorts;
  DenseSet<Symbol> Declared;
};
} // namespace

Error catalia::verify(const Module &Mod) { return ModuleVerifier(Mod).run(); }
