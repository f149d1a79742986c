//===- Disguise.cpp - The ways in which users write a clause --------------===//

#include "Disguise.h"

using namespace catalia;
using namespace catalia::generator;

namespace {
class Disguiser {
public:
  Disguiser(Vocabulary &Words, PlantedClause Plain, Bindings &Added)
      : Words(Words), Ctx(Words.Ctx), Choose(Words.Choose), R(std::move(Plain)),
        Added(Added) {}

  Term run() {
    for (Term &Atom : R.Body)
      nameArguments(Atom);
    nameArguments(R.Head);
    SmallVector<Term> Premises = R.Body;
    llvm::append_range(Premises, R.Guards);
    return Choose.oneIn(3) ? reshape(Premises)
                           : forAll(R.Vars, implies(Premises, R.Head));
  }

private:
  Term forAll(ArrayRef<Term> Vars, Term Body) {
    return Ctx.makeQuantifier(Op::Forall, Vars, Body);
  }

  Term implies(ArrayRef<Term> Premises, Term Conclusion) {
    return Ctx.make(Op::Implies, {Ctx.makeAnd(Premises), Conclusion});
  }

  Term addVariable(Term Value) {
    return Added.emplace_back(Words.makeVariable(Value.sort()), Value).first;
  }

  void nameArguments(Term &Atom) {
    SmallVector<Term> Args(Atom.args());
    for (Term &Arg : Args) {
      if (!Choose.oneIn(Arg.isVariable() ? 8 : 3))
        continue;
      Term Var = R.Vars.emplace_back(addVariable(Arg));
      equate(Var, std::exchange(Arg, Var));
    }
    Atom = Ctx.withArgs(Atom, Args);
  }

  /// Adds guards that say `Subject = Value`.
  void equate(Term Subject, Term Value) {
    if (Value.is(Op::Constructor) && Choose.oneIn(2)) {
      const Constructor &Ctor = constructorOf(Value.symbol());
      R.Guards.push_back(Ctx.apply(Ctor.Test, Subject));
      for (auto [Selector, Field] : llvm::zip(Ctor.Selectors, Value.args()))
        equate(Ctx.apply(Selector, Subject), Field);
    } else if (Value.sort().isInt() && Choose.oneIn(8)) {
      equateByQuantifiers(Subject, Value);
    } else if (Value.sort().isInt() && Choose.oneIn(8)) {
      Term Two = Ctx.getInt(2);
      Term Divisor = R.Vars.emplace_back(addVariable(Two));
      Term Half = Ctx.make(Op::Div, {Ctx.make(Op::Mul, {Two, Value}), Divisor});
      R.Guards.append({Ctx.makeEq(Divisor, Two), Ctx.makeEq(Subject, Half)});
    } else {
      R.Guards.push_back(Ctx.make(Op::Eq, {Subject, Value}));
    }
  }

  void equateByQuantifiers(Term Subject, Term Value) {
    Term Zero = Ctx.getInt(0);
    Term Gap = addVariable(Zero);
    R.Guards.push_back(Ctx.makeQuantifier(
        Op::Exists, Gap,
        Ctx.makeAnd({Ctx.make(Op::Le, {Zero, Gap}),
                     Ctx.makeEq(Ctx.makeSum({Value, Gap}), Subject)})));
    Term Any = Words.makeVariable(Ctx.intSort());
    R.Guards.push_back(
        Choose.oneIn(2) ? forAll(Any, implies(Ctx.make(Op::Lt, {Any, Subject}),
                                              Ctx.make(Op::Lt, {Any, Value})))
                        : Ctx.make(Op::Le, {Subject, Value}));
  }

  Term reshape(SmallVector<Term> Premises) {
    Term Premise = Ctx.makeAnd(Premises);
    Term Case = Words.makeTerm(Ctx.boolSort(), R.Vars, 1);
    Term Other = Ctx.makeNot(Case);
    SmallVector<Term> Outer = findFreeVariables(R.Head);
    SmallVector<Term> Inner = R.Vars;
    llvm::erase_if(Inner, [&](Term V) { return llvm::is_contained(Outer, V); });
    switch (Choose.below(8)) {
    case 0:
      for (Term Last : llvm::reverse(Premises))
        R.Head = implies(Last, R.Head);
      return forAll(R.Vars, R.Head);
    case 1:
      for (Term &Literal : Premises)
        Literal = Ctx.makeNot(Literal);
      Premises.push_back(R.Head);
      return forAll(R.Vars, Ctx.makeOr(Premises));
    case 2:
      return Ctx.makeNot(Ctx.makeQuantifier(
          Op::Exists, R.Vars, Ctx.makeAnd({Premise, Ctx.makeNot(R.Head)})));
    case 3:
      return forAll(
          Outer,
          implies(Ctx.makeQuantifier(Op::Exists, Inner, Premise), R.Head));
    case 4:
      return forAll(R.Vars,
                    implies(Premise, Ctx.makeAnd({implies(Case, R.Head),
                                                  implies(Other, R.Head)})));
    case 5:
      return forAll(R.Vars, implies(Ctx.makeOr({Ctx.makeAnd({Premise, Case}),
                                                Ctx.makeAnd({Other, Premise})}),
                                    R.Head));
    case 6:
      return forAll(R.Vars,
                    Ctx.make(Op::Ite, {Case, implies(Premise, R.Head),
                                       implies({Other, Premise}, R.Head)}));
    default:
      return forAll(Outer, forAll(Inner, implies(Premise, R.Head)));
    }
  }

  Vocabulary &Words;
  Context &Ctx;
  Choices &Choose;
  PlantedClause R;
  Bindings &Added;
};
} // namespace

Term generator::disguise(Vocabulary &Words, PlantedClause Plain,
                         Bindings &Added) {
  return Disguiser(Words, std::move(Plain), Added).run();
}
