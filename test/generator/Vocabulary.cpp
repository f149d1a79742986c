//===- Vocabulary.cpp - Random datatypes, and random terms over them ------===//
// Choices are made in statements of their own or in braced lists, whose order
// of evaluation is the same for every compiler.
//===----------------------------------------------------------------------===//

#include "Vocabulary.h"
#include "catalia/IR/ConstantFold.h"

using namespace catalia;
using namespace catalia::generator;

Vocabulary::Vocabulary(Context &Ctx, Choices &Choose, bool HasArrays)
    : Ctx(Ctx), Choose(Choose), HasFunctions(!HasArrays && Choose.oneIn(5)),
      Sorts{Ctx.intSort(), Ctx.intSort(), Ctx.boolSort()} {
  do
    addDatatype(/*MayRecur=*/!HasArrays);
  while (Datatypes.size() < 3 && Choose.oneIn(2));
  for (Sort Data : Datatypes)
    WeightOf[Data] =
        Ctx.makeFunction("weight_" + Data.datatype().Name, Data, Ctx.intSort());
  for (Sort Data : Datatypes)
    defineWeight(Data);
  while (HasArrays &&
         (Arrays.empty() || (Arrays.size() < 3 && Choose.oneIn(2))))
    Sorts.push_back(
        Arrays.emplace_back(Ctx.arraySort(Ctx.intSort(), pickSort())));
}

void Vocabulary::addDatatype(bool MayRecur) {
  SmallVector<Sort> Group;
  auto Declare = [&](StringRef Stem) {
    return Group.emplace_back(
        Ctx.declareDatatype((Stem + Twine(++NumNames)).str()));
  };
  auto Add = [&](Sort Data, StringRef Stem, ArrayRef<Sort> Fields) {
    ConstructorSpec Spec{(Stem + Twine(++NumNames)).str()};
    for (Sort Field : Fields)
      Spec.Fields.push_back({"get" + std::to_string(++NumNames), Field});
    Ctx.addConstructor(Data, Spec);
  };
  enum { Peano, List, Enumeration, Pair, Variant, Tree, Forest, NumShapes };
  static constexpr const char *Stems[] = {"Nat",     "Seq",  "Enum", "Pair",
                                          "Variant", "Tree", "Rose"};
  unsigned Shape = MayRecur ? Choose.below(NumShapes)
                            : Enumeration + Choose.below(Tree - Enumeration);
  Sort Data = Declare(Stems[Shape]);
  switch (Shape) {
  case Peano:
    Add(Data, "zero", {});
    Add(Data, "succ", Data);
    break;
  case List:
    Add(Data, "cons", {pickSort(), Data});
    Add(Data, "nil", {});
    break;
  case Enumeration:
    for (unsigned Count = 1 + Choose.below(4); Count > 0; --Count)
      Add(Data, "case", {});
    break;
  case Pair:
    Add(Data, "pair", {pickSort(), pickSort()});
    break;
  case Variant:
    Add(Data, "left", pickSort());
    if (Choose.oneIn(2))
      Add(Data, "none", {});
    Add(Data, "right", pickSort());
    break;
  case Tree:
    Add(Data, "leaf", {});
    Add(Data, "node", {Data, pickSort(), Data});
    break;
  default:
    Sort Children = Declare("Forest");
    Add(Data, "rose", {pickSort(), Children});
    Add(Children, "bare", {});
    Add(Children, "grow", {Data, Children});
  }
  llvm::cantFail(Ctx.completeDatatypes(Group));
  llvm::append_range(Datatypes, Group);
  llvm::append_range(Sorts, Group);
}

void Vocabulary::defineWeight(Sort Data) {
  Term Param = makeVariable(Data);
  Term Body;
  for (const Constructor &Ctor : Data.datatype().Constructors) {
    Coefficients[Ctor.Make] = Choose.oneIn(4) ? 2 : !Ctor.Fields.empty();
    SmallVector<Term> Summands{Ctx.getInt(Coefficients[Ctor.Make])};
    for (Symbol Selector : Ctor.Selectors) {
      Sort Type = Selector.range();
      Term Field = Ctx.apply(Selector, Param);
      Coefficients[Selector] =
          Type.isDatatype() || (Type.isInt() && Choose.oneIn(2));
      if (Coefficients[Selector] != 0)
        Summands.push_back(Type.isInt() ? Field : weigh(Field));
    }
    Term Sum = Ctx.makeSum(Summands);
    Body = Body ? Ctx.make(Op::Ite, {Ctx.apply(Ctor.Test, Param), Sum, Body})
                : Sum;
  }
  Weights.push_back({WeightOf[Data], {Param}, Body});
}

Term Vocabulary::makeVariable(Sort Type) {
  return Ctx.makeVariable("v" + Twine(++NumNames), Type);
}

Term Vocabulary::makeValue(Sort Type, unsigned Depth) {
  static constexpr int64_t Numbers[] = {0, 1, 2, -1, 3, -2, 7};
  if (Type.isInt())
    return Ctx.getInt(Choose.pick(Numbers));
  if (Type.isBool())
    return Ctx.getBool(Choose.oneIn(2));
  if (Depth == 0 || !Choose.oneIn(2))
    return Ctx.getDefault(Type);
  if (Type.isArray()) {
    Term Args[] = {Ctx.makeConstArray(Type, makeValue(Type.element(), 1)),
                   makeValue(Type.index()), makeValue(Type.element(), 1)};
    return foldConstants(Ctx, Ctx.make(Op::Store, Args), Args);
  }
  Symbol Make = Choose.pick(Type.datatype().Constructors).Make;
  SmallVector<Term> Args;
  for (Sort Field : Make.domain())
    Args.push_back(makeValue(Field, Depth - 1));
  return Ctx.apply(Make, Args);
}

Term Vocabulary::makeLeaf(Sort Type, ArrayRef<Term> Scope) {
  SmallVector<Term> Fitting(Scope);
  llvm::erase_if(Fitting, [&](Term Var) { return Var.sort() != Type; });
  return Fitting.empty() || Choose.oneIn(5) ? makeValue(Type)
                                            : Choose.pick(Fitting);
}

Term Vocabulary::makeSelection(Sort Type, ArrayRef<Term> Scope, bool Partial) {
  SmallVector<Term> Fields;
  for (Term Var : Scope)
    if (Var.sort().isDatatype())
      for (const Constructor &Ctor : Var.sort().datatype().Constructors)
        for (Symbol Selector : Ctor.Selectors)
          if (Selector.range() == Type)
            Fields.push_back(Ctx.apply(Selector, Var));
  for (Term Var : Scope)
    if (Var.sort().isArray() && Var.sort().element() == Type)
      Fields.push_back(
          Ctx.make(Op::Select, {Var, makeLeaf(Ctx.intSort(), Scope)}));
  if (Fields.empty())
    return makeLeaf(Type, Scope);
  Term Field = Choose.pick(Fields);
  if (Field.is(Op::Select))
    return Field;
  if (Field[0].sort().datatype().Constructors.size() == 1)
    return Field;
  HasUnspecified |= Partial;
  Term Test = Ctx.apply(constructorOf(Field.symbol()).Test, Field[0]);
  return Partial ? Field
                 : Ctx.make(Op::Ite, {Test, Field, makeLeaf(Type, Scope)});
}

Term Vocabulary::makeFormula(ArrayRef<Term> Scope, unsigned Depth,
                             bool Partial) {
  auto Part = [&](Sort Type) { return makeTerm(Type, Scope, Depth, Partial); };
  Sort Subject = Scope.empty() ? pickSort() : Choose.pick(Scope).sort();
  static constexpr Op Comparisons[] = {Op::Le, Op::Lt, Op::Ge, Op::Gt};
  static constexpr Op Connectives[] = {Op::Or, Op::And, Op::Implies};
  unsigned Kind = Choose.below(Depth > 0 ? 5 : 3);
  if (Kind >= 3) {
    Op Connective = Choose.pick(Connectives);
    return Ctx.make(Connective, {makeFormula(Scope, Depth - 1, Partial),
                                 makeFormula(Scope, Depth - 1, Partial)});
  }
  if (Kind == 0 && Subject.isDatatype()) {
    Symbol Test = Choose.pick(Subject.datatype().Constructors).Test;
    return Ctx.apply(Test, Part(Subject));
  }
  if (Kind == 0) {
    Op Comparison = Choose.pick(Comparisons);
    return Ctx.make(Comparison, {Part(Ctx.intSort()), Part(Ctx.intSort())});
  }
  Term Equation = Ctx.make(Op::Eq, {Part(Subject), Part(Subject)});
  return Kind == 1 ? Equation : Ctx.makeNot(Equation);
}

Term Vocabulary::makeNumber(ArrayRef<Term> Scope, unsigned Depth,
                            bool Partial) {
  auto Part = [&] { return makeTerm(Ctx.intSort(), Scope, Depth, Partial); };
  if (HasFunctions && Choose.oneIn(2))
    return weigh(makeTerm(Choose.pick(Datatypes), Scope, Depth, Partial));
  Op Division = Choose.oneIn(2) ? Op::Mod : Op::Div;
  switch (Choose.below(6)) {
  case 0:
  case 1:
    return Ctx.make(Op::Add, {Part(), Part()});
  case 2:
    return Ctx.make(Op::Sub, {Part(), Part()});
  case 3:
    return Ctx.make(Op::Mul, {makeValue(Ctx.intSort()), Part()});
  case 4:
    return Ctx.make(Division, {Part(), Ctx.getInt(Choose.oneIn(2) ? -3 : 2)});
  default:
    Term Quotient = Ctx.make(Division, {Part(), Part()});
    HasUnspecified |= Partial;
    Term IsZero = Ctx.make(Op::Eq, {Quotient[1], Ctx.getInt(0)});
    return Partial ? Quotient : Ctx.make(Op::Ite, {IsZero, Part(), Quotient});
  }
}

Term Vocabulary::makeTerm(Sort Type, ArrayRef<Term> Scope, unsigned Depth,
                          bool Partial) {
  unsigned Kind = Depth == 0 ? 0 : Choose.below(8);
  auto Part = [&](Sort S) { return makeTerm(S, Scope, Depth - 1, Partial); };
  if (Depth == 0 || (Kind < 3 && !Type.isBool()))
    return makeLeaf(Type, Scope);
  if (Kind == 6)
    return makeSelection(Type, Scope, Partial);
  if (Kind == 7)
    return Ctx.make(Op::Ite, {makeFormula(Scope, Depth - 1, Partial),
                              Part(Type), Part(Type)});
  if (Type.isBool())
    return makeFormula(Scope, Depth - 1, Partial);
  if (Type.isInt())
    return makeNumber(Scope, Depth - 1, Partial);
  if (Type.isArray())
    return Ctx.make(Op::Store,
                    {Part(Type), Part(Type.index()), Part(Type.element())});
  Symbol Make = Choose.pick(Type.datatype().Constructors).Make;
  SmallVector<Term> Args;
  for (Sort Field : Make.domain())
    Args.push_back(Part(Field));
  return Ctx.apply(Make, Args);
}

Term Vocabulary::makeWeighed(Sort Data, ArrayRef<Term> Scope,
                             ArrayRef<std::pair<Term, Term>> Known,
                             unsigned Depth, SmallVectorImpl<Term> &Weight) {
  SmallVector<std::pair<Term, Term>> Fitting(Known);
  llvm::erase_if(Fitting, [&](auto Pair) { return Pair.first.sort() != Data; });
  if (!Fitting.empty() && (Depth == 0 || Choose.oneIn(4))) {
    auto [Var, Own] = Choose.pick(Fitting);
    Weight.push_back(Own);
    return Var;
  }
  Constructor Ctor = Depth == 0 ? constructorOf(Ctx.getDefault(Data).symbol())
                                : Choose.pick(Data.datatype().Constructors);
  Weight.push_back(Ctx.getInt(Coefficients[Ctor.Make]));
  SmallVector<Term> Args;
  for (Symbol Selector : Ctor.Selectors) {
    Sort Type = Selector.range();
    if (Type.isDatatype()) {
      unsigned Left = Depth > 0 && Choose.oneIn(4) ? Depth - 1 : 0;
      Args.push_back(makeWeighed(Type, Scope, Known, Left, Weight));
      continue;
    }
    Args.push_back(makeLeaf(Type, Scope));
    if (Coefficients[Selector] != 0)
      Weight.push_back(Args.back());
  }
  return Ctx.apply(Ctor.Make, Args);
}
