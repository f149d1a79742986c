//===- Axioms.cpp - The lemmas of data, arrays and division ---------------===//
// They leave only congruence and linear arithmetic to reason about. For one,
// `cons` is injective because `head (cons x l) = x`, and differs from `nil`
// because `is_nil` tells them apart. Coq proves each of them.
//===----------------------------------------------------------------------===//

#include "Library.h"

using namespace catalia;
using namespace catalia::coq;

Premise Library::explainBox(Term Boxed) {
  Term Inner = Boxed[0];
  Term Pattern = Ctx.withArgs(Inner, placeholders(Inner.args()));
  Sort Operand = Inner[0].sort();
  return instantiate(
      equation(box(Pattern), Pattern),
      Operand.isInt()
          ? "rewrite ?Z.leb_le, ?Z.ltb_lt, ?Z.geb_le, ?Z.gtb_lt, ?Z.eqb_eq; lia"
      : Inner.is(Op::Eq)
          ? "match goal with |- (if ?d' then _ else _) = _ <-> _ => destruct "
            "d' end;\n  intuition congruence"
          : FlagsTactic,
      Inner.args());
}

Premise Library::explainRead(Term Read) {
  SmallVector<Term> Args(Read[0].args());
  Args.push_back(Read[1]);
  SmallVector<Term> X = placeholders(Args);
  auto Select = [&](Term Array) {
    return Ctx.make(Op::Select, {Array, X.back()});
  };
  Term Cell = Select(Ctx.withArgs(Read[0], ArrayRef(X).drop_back()));
  if (Read[0].is(Op::ConstArray))
    return instantiate(equation(Cell, X[0]), "reflexivity", Args);
  return instantiate(
      Ctx.make(Op::Ite, {equation(X[3], X[1]), equation(Cell, X[2]),
                         equation(Cell, Select(X[0]))}),
      "unfold if_prop, store;\n  match goal with |- context [if ?d' then _ "
      "else _] => destruct d' end; tauto",
      Args);
}

Premise Library::explainDifference(Term Equation) {
  Term Index = placeholder(Equation[0].sort().index(), 0);
  Term Cells = equation(Ctx.make(Op::Select, {Equation[0], Index}),
                        Ctx.make(Op::Select, {Equation[1], Index}));
  Term Everywhere = renameBinders(Ctx.make(Op::Forall, {Index, Cells}));
  return {reduce(implication(Everywhere, Equation)), [=, this](TermPrinter &P) {
            return "(" + Words.extensionality(Equation[0].sort()) +
                   P.values(Equation.args()) + ")";
          }};
}

Premise Library::split(Term Data) {
  Term X = placeholder(Data.sort(), 0);
  SmallVector<Term> Cases;
  for (const Constructor &Ctor : Data.sort().datatype().Constructors) {
    SmallVector<Term> Fields;
    for (Symbol Selector : Ctor.Selectors)
      Fields.push_back(Ctx.apply(Selector, X));
    Cases.push_back(equation(X, Ctx.apply(Ctor.Make, Fields)));
  }
  return instantiate(formula(Ctx.makeOr(Cases)),
                     "match goal with x' : _ |- _ => destruct x' end;\n  "
                     "repeat first [reflexivity | left; reflexivity | right]",
                     Data);
}

SmallVector<Premise> Library::findAxioms(Term T) {
  if (isBox(T))
    return T[0].isValue() ? SmallVector<Premise>() : SmallVector{explainBox(T)};
  if (T.is(Op::Select) && (T[0].is(Op::Store) || T[0].is(Op::ConstArray)))
    return {explainRead(T)};
  if ((T.is(Op::Selector) || T.is(Op::Tester)) && !T[0].is(Op::Constructor))
    return {split(T[0])};
  SmallVector<Term> X = placeholders(T.args());
  auto Make = [&](Op Kind, Term A, Term B) { return Ctx.make(Kind, {A, B}); };
  SmallVector<Premise> Axioms;
  if (isSize(T)) {
    Axioms.push_back(instantiate(Make(Op::Le, Ctx.getInt(0), size(X[0])),
                                 "apply Znat.Nat2Z.is_nonneg", T.args()));
    if (T[0].is(Op::Selector))
      Axioms.push_back(explainPart(T[0]));
  } else if (T.is(Op::Ite)) {
    Term Choice = Ctx.withArgs(T, X);
    Axioms.push_back(
        instantiate(Ctx.make(Op::Ite, {X[0], equation(Choice, X[1]),
                                       equation(Choice, X[2])}),
                    FlagsTactic, T.args()));
  } else if (T.is(Op::Constructor)) {
    Term Made = Ctx.apply(T.symbol(), X);
    for (auto [Selector, Field] :
         llvm::zip_equal(constructorOf(T.symbol()).Selectors, X))
      Axioms.push_back(instantiate(equation(Ctx.apply(Selector, Made), Field),
                                   "reflexivity", T.args()));
    for (const Constructor &Ctor : T.sort().datatype().Constructors) {
      Term Test = Ctx.apply(Ctor.Test, Made);
      Axioms.push_back(
          Ctor.Make == T.symbol()
              ? instantiate(Test, "reflexivity", T.args())
              : instantiate(negation(Test), "discriminate", T.args()));
    }
  } else if (T.is(Op::Div) || T.is(Op::Mod)) {
    Term Zero = Ctx.getInt(0);
    Term Rest = Make(Op::Mod, X[0], X[1]);
    Term Whole = Make(Op::Mul, X[1], Make(Op::Div, X[0], X[1]));
    Term IsSmall = Make(Op::Or, Make(Op::Lt, Rest, X[1]),
                        Make(Op::Lt, Make(Op::Add, Rest, X[1]), Zero));
    Axioms.push_back(instantiate(
        formula(Make(Op::Or, equation(X[1], Zero),
                     Ctx.makeAnd({equation(X[0], Make(Op::Add, Whole, Rest)),
                                  Make(Op::Le, Zero, Rest), IsSmall}))),
        "unfold div, modulo;\n  repeat match goal with |- context [?a' <? ?b'] "
        "=> destruct (Z.ltb_spec a' b') end;\n  "
        "Z.div_mod_to_equations; lia",
        T.args()));
  }
  return Axioms;
}

void Library::defineSizes(ArrayRef<Sort> Group) {
  for (Sort Data : Group)
    Sizes[Data] = makeFunction(Words.name(Data) + "'size", Data, Ctx.intSort());
  std::string Counts;
  std::string Integers;
  for (Sort Data : Group) {
    std::string Name = Words.name(Data);
    Counts += (!Counts.empty()               ? "\nwith "
               : Data.datatype().IsRecursive ? "Fixpoint "
                                             : "Definition ") +
              Name + "'count (x' : " + Name +
              ") : Datatypes.nat :=\n  match x' with";
    for (const Constructor &Ctor : Data.datatype().Constructors) {
      Counts += "\n  | " + Words.name(Ctor.Make);
      std::string Sum = "1";
      for (auto [Index, Field] : llvm::enumerate(Ctor.Make.domain())) {
        std::string Var = "x'" + std::to_string(Index);
        Counts += " " + Var;
        if (!Field.isDatatype())
          continue;
        size(placeholder(Field, 0));
        Sum += " + " + Words.name(Field) + "'count " + Var;
      }
      Counts += " => " + Sum;
    }
    Counts += "\n  end%nat";
    Integers += "Definition " + Name + "'size x' := Z.of_nat (" + Name +
                "'count x').\n";
  }
  Words.Helpers += Counts + ".\n" + Integers;
}

Term Library::size(Term Data) {
  if (!Sizes.contains(Data.sort()))
    defineSizes(Data.sort().datatype().Group);
  return Ctx.apply(Sizes[Data.sort()], Data);
}

bool Library::isSize(Term T) const {
  return T.is(Op::Function) && T.args().size() == 1 &&
         Sizes.lookup(T[0].sort()) == T.symbol();
}

Premise Library::explainPart(Term Part) {
  Term X = placeholder(Part[0].sort(), 0);
  return instantiate(
      implication(
          Ctx.apply(constructorOf(Part.symbol()).Test, X),
          Ctx.make(Op::Lt, {size(Ctx.apply(Part.symbol(), X)), size(X)})),
      "apply Znat.inj_lt;\n  match goal with H' : _ ?x' = true |- _ => "
      "destruct x'; try discriminate H' end;\n  simpl; lia",
      Part[0]);
}

Premise Library::isSmaller(Term Constructed, unsigned Field) {
  SmallVector<Term> X = placeholders(Constructed.args());
  return instantiate(
      Ctx.make(Op::Lt,
               {size(X[Field]), size(Ctx.apply(Constructed.symbol(), X))}),
      "apply Znat.inj_lt; simpl; lia", Constructed.args());
}
