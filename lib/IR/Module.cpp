//===- Module.cpp - A system of Horn clauses ------------------------------===//

#include "catalia/IR/Module.h"
#include "catalia/IR/Walk.h"

using namespace catalia;

static bool isPlain(Term T) {
  return !T.has(Feature::Predicate) && !T.has(Feature::Quantifier);
}

static bool isPlainAtom(Term T) {
  return T.is(Op::Predicate) && llvm::all_of(T.args(), isPlain);
}

/// Splits the usual shape, `(=> (and ...) head)`, and fails on others.
static bool splitImplication(Context &Ctx, Term Matrix, Clause &Result) {
  SmallVector<Term> Premises;
  for (; Matrix.is(Op::Implies); Matrix = Matrix[1])
    Premises.push_back(Matrix[0]);
  if (isPlainAtom(Matrix)) {
    Result.Head = Matrix;
  } else {
    Premises.push_back(Ctx.makeNot(Matrix));
    Result.Head = Ctx.getFalse();
  }
  SmallVector<Term> Constraints;
  for (Term Conjunct : getConjuncts(Ctx.makeAnd(Premises))) {
    if (isPlainAtom(Conjunct))
      Result.Body.push_back(Conjunct);
    else if (isPlain(Conjunct))
      Constraints.push_back(Conjunct);
    else
      return false;
  }
  Result.Constraint = Ctx.makeAnd(Constraints);
  return true;
}

Clause Clause::fromFormula(Context &Ctx, Term Formula, Location Loc) {
  Clause Result;
  Result.Loc = Loc;
  if (Formula.is(Op::Forall)) {
    llvm::append_range(Result.Vars, Formula.boundVariables());
    Formula = Formula.body();
  }
  if (!splitImplication(Ctx, Formula, Result)) {
    Result.Body.clear();
    Result.Constraint = Ctx.getTrue();
    Result.Head = Formula;
  }
  return Result;
}

bool Clause::isNormal() const {
  return (isQuery() || isPlainAtom(Head)) && llvm::all_of(Body, isPlainAtom) &&
         !Constraint.has(Feature::Predicate);
}

Symbol Clause::headPredicate() const {
  return Head.is(Op::Predicate) ? Head.symbol() : Symbol();
}

StringRef Clause::name() const {
  auto Found = Attrs.find("name");
  return Found == Attrs.end() ? StringRef() : StringRef(Found->second);
}

SmallVector<Term> Clause::terms() const {
  SmallVector<Term> Terms(Body.begin(), Body.end());
  Terms.append({Constraint, Head});
  return Terms;
}

Term Clause::matrix(Context &Ctx) const {
  SmallVector<Term> Premises(Body.begin(), Body.end());
  llvm::append_range(Premises, getConjuncts(Constraint));
  Term Premise = Ctx.makeAnd(Premises);
  return Premise.isTrue() ? Head : Ctx.make(Op::Implies, {Premise, Head});
}

void Clause::transform(function_ref<Term(Term)> Fn) {
  for (Term &Atom : Body)
    Atom = Fn(Atom);
  Constraint = Fn(Constraint);
  Head = Fn(Head);
}

void Clause::constrain(Context &Ctx, ArrayRef<Term> Extra) {
  SmallVector<Term> All{Constraint};
  llvm::append_range(All, Extra);
  Constraint = Ctx.makeAnd(getConjuncts(Ctx.makeAnd(All)));
}

void Clause::bindFreeVariables() {
  SmallVector<Term> Free = findFreeVariables(terms());
  llvm::sort(Free);
  Vars.assign(Free.begin(), Free.end());
}

Term Definition::operator()(Context &Ctx, ArrayRef<Term> Args) const {
  return instantiate(Ctx, Body, Params, Args);
}

Definition Fold::toDefinition(Context &Ctx) const {
  Term Param = Ctx.makeVariable("x", domain());
  Term Body;
  for (auto [Ctor, Case] :
       llvm::zip_equal(llvm::reverse(domain().datatype().Constructors),
                       llvm::reverse(Cases))) {
    Substitution Select(Ctx);
    for (auto [Field, Selector] : llvm::zip_equal(Ctor.Fields, Ctor.Selectors))
      Select.bind(Field, Ctx.apply(Selector, Param));
    Body = Body ? Ctx.makeIte(Ctx.apply(Ctor.Test, Param), Select(Case), Body)
                : Select(Case);
  }
  return {Name, {Param}, Body};
}

SmallVector<const Fold *> Catamorphism::foldsOf(Sort Data) const {
  SmallVector<const Fold *> Result;
  for (const Fold &F : Folds)
    if (F.domain() == Data)
      Result.push_back(&F);
  return Result;
}

bool Module::isNormal() const {
  return llvm::all_of(Clauses, [](const Clause &C) { return C.isNormal(); });
}

bool Module::has(Feature F) const {
  auto Has = [&](Term T) { return T.has(F); };
  return llvm::any_of(Clauses,
                      [&](const Clause &C) { return any_of(C.terms(), Has); });
}

void Module::dropUnusedDatatypes() {
  if (Datatypes.empty())
    return;
  DenseSet<Sort> Mentioned;
  auto Mention = [&](ArrayRef<Term> Roots) {
    walk(Roots, [&](Term T) {
      if (T.sort().isDatatype() || T.sort().element())
        Mentioned.insert(T.sort());
      return true;
    });
  };
  for (Symbol Predicate : Predicates)
    Mentioned.insert(Predicate.domain().begin(), Predicate.domain().end());
  for (Symbol Function : UninterpretedFunctions) {
    Mentioned.insert(Function.domain().begin(), Function.domain().end());
    Mentioned.insert(Function.range());
  }
  for (const Definition &Function : Functions) {
    Mention(Function.Params);
    Mention(Function.Body);
  }
  for (const Fold &F : Cata.Folds)
    Mentioned.insert(F.domain());
  for (const Clause &C : Clauses) {
    Mention(C.Vars);
    Mention(C.terms());
  }
  for (Sort Data : findDatatypes(llvm::to_vector(Mentioned)))
    Mentioned.insert(Data);
  llvm::erase_if(Datatypes, [&](Sort S) { return !Mentioned.contains(S); });
}

std::vector<Sort> catalia::findDatatypes(ArrayRef<Sort> Sorts) {
  std::vector<Sort> Found;
  DenseSet<Sort> Seen;
  // The flag marks a group whose parts have all been listed.
  SmallVector<std::pair<Sort, bool>> Stack;
  for (Sort S : llvm::reverse(Sorts))
    Stack.push_back({S, false});
  while (!Stack.empty()) {
    auto [S, PartsDone] = Stack.pop_back_val();
    if (PartsDone) {
      llvm::append_range(Found, S.datatype().Group);
    } else if (S.isArray() && Seen.insert(S).second) {
      Stack.append({{S.element(), false}, {S.index(), false}});
    } else if (S.isSequence()) {
      Stack.push_back({S.element(), false});
    } else if (S.isDatatype() && !Seen.contains(S)) {
      Stack.push_back({S, true});
      for (Sort Member : S.datatype().Group) {
        Seen.insert(Member);
        for (const Constructor &Ctor : Member.datatype().Constructors)
          for (Sort Field : Ctor.Make.domain())
            Stack.push_back({Field, false});
      }
    }
  }
  return Found;
}

bool catalia::isAdmissibility(Symbol Predicate) {
  return Predicate.attributes().contains(AdmissibilityAttribute);
}
