//===- Tester.cpp - Test claims on data that meets their premises ---------===//

#include "Tester.h"
#include "Engines/Contract/Limits.h"
#include "catalia/IR/ConstantFold.h"
#include "catalia/IR/OpTraits.h"
#include "catalia/IR/UsedSorts.h"

using namespace catalia;
using namespace catalia::contract;

Tester::Tester(const Program &Prog, unsigned Seed)
    : Run(Prog), Ctx(Prog.Ctx), Random(Seed) {
  for (Sort Type : findUsedSorts(Prog.Mod))
    if (Type.isDatatype())
      Pools[Type];
  SmallVector<Term> Roots;
  for (const Goal &G : Prog.Goals) {
    Roots.push_back(G.Statement);
    // What a goal assumes of one variable is what makes its data valid.
    SmallVector<Term> Literals = splitDenial(Ctx, G.Statement);
    for (Term Var : G.Params) {
      SmallVector<Term> Own;
      for (Term Literal : ArrayRef(Literals).drop_back())
        if (findFreeVariables(Literal) == SmallVector<Term>{Var})
          Own.push_back(Literal);
      if (Own.empty() || !Pools.contains(Var.sort()))
        continue;
      Pools[Var.sort()].Tests.emplace_back(Var, Ctx.makeAnd(Own));
      for (Term Literal : Own)
        Pools[Var.sort()].Predicates.emplace_back(Var, Literal);
    }
    // The reader has put the non-recursive operations in place.
    walk(G.Statement, [&](Term T) {
      for (Term Arg : T.sort().isDatatype() ? ArrayRef<Term>() : T.args())
        if (Arg.sort().isDatatype() && !Arg.args().empty() && !T.isQuantifier())
          Builders.push_back({G.Params, Code(G.Params, Arg)});
      return !T.isQuantifier();
    });
  }
  DenseSet<Sort> HasTest;
  for (auto &[Type, Own] : Pools)
    if (!Own.Tests.empty())
      HasTest.insert(Type);
  for (const std::unique_ptr<Function> &F : Prog.Functions) {
    const auto &[Name, Params, Body] = F->Def;
    Roots.push_back(Body);
    Code Call(Params, Ctx.apply(Name, Params));
    if (Name.range().isDatatype())
      Builders.push_back({Params, Call});
    if (!Name.range().isBool() || Params.size() != 1 ||
        !Pools.contains(Params[0].sort()))
      continue;
    Pools[Params[0].sort()].Predicates.push_back(Call);
    if (!HasTest.contains(Params[0].sort()))
      Pools[Params[0].sort()].Tests.push_back(Call);
  }
  walk(Roots, [&](Term T) {
    if (T.is(Op::Numeral) && T.sort().isInt() && abs(T.value()) > 3)
      Numerals.push_back(T);
    if (T.isValue() && T.sort().isString())
      Strings.push_back(T);
    return !T.isValue() || !T.sort().isString();
  });
  for (auto &[Type, Own] : Pools)
    for (unsigned Try = 0; Try < 40; ++Try)
      keep(drawFresh(Type, Try / 8));
}

Term Tester::drawNumber() {
  unsigned Style = below(8);
  if (Style == 0 && !Numerals.empty()) {
    Integer Near = Numerals[below(Numerals.size())].value();
    if (below(3) == 0)
      Near *= below(2) ? Near : Integer(static_cast<int64_t>(below(7)) - 3);
    return Ctx.getInt(Near + below(3) - 1);
  }
  int64_t Number = below(Style < 4 ? 3 : Style == 4 ? 6 : Style == 5 ? 4 : 13);
  return Ctx.getInt(Style == 5               ? -Number
                    : Style == 6 && below(2) ? Number - 6
                                             : Number);
}

Term Tester::drawFresh(Sort Type, unsigned Size) {
  if (Type.isBool())
    return Ctx.getBool(below(2));
  if (Type.isUninterpreted())
    return Ctx.getElement(Type, below(4));
  if (Type.isString() && !Strings.empty() && below(3) != 0)
    return Strings[below(Strings.size())];
  if (Type.isSequence()) {
    SmallVector<Term> Elements(below(Size + 2));
    for (Term &Element : Elements)
      Element = Type.isString() ? Ctx.getInt('a' + below(2))
                                : drawFresh(Type.element(), Size / 2);
    return Ctx.makeSequence(Type, Elements);
  }
  if (Type.isArray()) {
    Term Array = Size == 0
                     ? Ctx.getDefault(Type)
                     : Ctx.makeConstArray(Type, drawFresh(Type.element(), 0));
    for (unsigned Count = Size == 0 ? 0 : below(Size + 3); Count > 0; --Count) {
      Term Index = drawFresh(Type.index(), 1);
      Term Store = Ctx.make(
          Op::Store, {Array, Index, drawFresh(Type.element(), Size / 2)});
      Array = foldConstants(Ctx, Store, Store.args());
    }
    return Array;
  }
  if (!Type.isDatatype())
    return Ctx.getNumber(drawNumber().value(), Type);
  const Datatype &Data = Type.datatype();
  auto Grows = [&](Sort Field) {
    return llvm::is_contained(Data.Group,
                              Field.isArray() ? Field.element() : Field);
  };
  SmallVector<const Constructor *> Choices;
  for (const Constructor &Ctor : Data.Constructors)
    if (!Data.IsRecursive ||
        llvm::any_of(Ctor.Make.domain(), Grows) == (Size > 0))
      Choices.push_back(&Ctor);
  if (Choices.empty())
    return Data.Default;
  Symbol Make = Choices[below(Choices.size())]->Make;
  unsigned Growing = llvm::count_if(Make.domain(), Grows);
  unsigned Left = Size - (Size > 0);
  SmallVector<Term> Fields;
  for (Sort Field : Make.domain()) {
    unsigned Share = below(Data.IsRecursive ? 3 : Size + 2);
    if (Grows(Field))
      Left -= Share = --Growing == 0 ? Left : below(Left + 1);
    Fields.push_back(drawFresh(Field, Share));
  }
  return Ctx.apply(Make, Fields);
}

size_t Tester::measure(Term Value) {
  if (auto Known = Sizes.find(Value); Known != Sizes.end())
    return Known->second;
  size_t Size = Value.args().empty() ? 0 : 1;
  for (Term Part : Value.args())
    Size = std::min<size_t>(Size + measure(Part), limits::MaxNodes);
  return Sizes[Value] = Size;
}

void Tester::keep(Term Value) {
  if (!Value || !Value.is(Op::Constructor) || !Kept.insert(Value).second)
    return;
  for (Term Part : Value.args())
    keep(Part);
  if (measure(Value) > limits::MaxValueSize || !Pools.contains(Value.sort()))
    return;
  auto Add = [&](std::vector<Term> &Into) {
    // The early values are the small ones, and stay.
    if (Into.size() < limits::MaxPool)
      Into.push_back(Value);
    else
      Into[limits::MaxPool / 4 + below(limits::MaxPool / 2)] = Value;
  };
  Pool &Own = Pools[Value.sort()];
  uint64_t Kind = 0;
  for (const Code &Predicate : Own.Predicates)
    Kind = (2 * Kind + (Run.run(Predicate, Value)[0] == Ctx.getTrue())) % 1024;
  Add(Own.Kinds[Kind]);
  if (Own.Tests.empty() || llvm::any_of(Own.Tests, [&](const Code &Test) {
        return Run.run(Test, Value)[0] == Ctx.getTrue();
      }))
    Add(Own.Valid);
}

Term Tester::drawValid(Sort Type) {
  auto *Own = Pools.find(Type);
  if (Own == Pools.end() || Own->second.Valid.empty())
    return drawFresh(Type, below(4));
  return Own->second.Valid[below(Own->second.Valid.size())];
}

Term Tester::draw(Sort Type) {
  auto *Own = Pools.find(Type);
  unsigned Style = below(8);
  if (Own == Pools.end() || Style < 2 || Own->second.Kinds.empty())
    return drawFresh(Type, below(Style == 0 ? 7 : 3));
  const Pool &Known = Own->second;
  ArrayRef<Term> From =
      Style < 5 || Known.Valid.empty()
          ? (Known.Kinds.begin() + below(Known.Kinds.size()))->second
          : Known.Valid;
  // The smallest of several, so that small values stay likely.
  Term Value = From[below(From.size())];
  for (unsigned Tries = below(2) * below(12); Tries > 0; --Tries)
    if (Term Other = From[below(From.size())]; measure(Other) < measure(Value))
      Value = Other;
  return Value;
}

/// A constructor over valid values. A number in it is often a cached size or
/// height, and so is near the numbers of its neighbours, or their sum.
Term Tester::assemble(Sort Type) {
  ArrayRef<Constructor> All = Type.datatype().Constructors;
  Symbol Make = All[below(All.size())].Make;
  SmallVector<Term> Fields;
  for (Sort Field : Make.domain())
    Fields.push_back(below(2) ? drawValid(Field) : draw(Field));
  for (auto [Position, Field] : llvm::enumerate(Fields)) {
    if (!Field.sort().isInt() || below(3) == 0)
      continue;
    Integer Near(static_cast<int64_t>(below(4) + 1) / 2 - below(2));
    for (Term Other : Fields)
      if (Other.symbol() == Make && below(3) != 0)
        Near += Other[Position].value();
    Field = Ctx.getInt(Near);
  }
  return Ctx.apply(Make, Fields);
}

void Tester::grow(unsigned Count) {
  for (; Count > 0 && !Pools.empty(); --Count) {
    if (Builders.empty() || below(3) == 0) {
      Sort Type = (Pools.begin() + below(Pools.size()))->first;
      keep(assemble(Type));
      // What is almost valid shows which premises a lemma needs.
      keep(mutate(drawValid(Type)));
      continue;
    }
    const Builder &Chosen = Builders[below(Builders.size())];
    Assignment Args;
    for (Term Param : Chosen.Params)
      Args.push_back(Param.sort().isInt() && below(2) ? Ctx.getInt(below(13))
                     : below(3) == 0                  ? draw(Param.sort())
                                     : drawValid(Param.sort()));
    keep(Run.run(Chosen.Body, Args)[0]);
  }
}

Term Tester::borrow(Sort Type, ArrayRef<Term> Near) {
  constexpr unsigned MaxTries = 6;
  for (unsigned Try = 0; Try < MaxTries && !Near.empty(); ++Try) {
    Term Other = Near[below(Near.size())];
    while (Other && !Other.args().empty() &&
           (Other.sort() != Type || below(3) == 0))
      Other = Other[below(Other.args().size())];
    if (Other && Other.sort() == Type)
      return Type.isInt() && below(2)
                 ? Ctx.getInt(Other.value() * (below(6) ? 1 : -1) + below(5) -
                              2)
                 : Other;
  }
  return draw(Type);
}

Term Tester::mutate(Term Value, ArrayRef<Term> Near) {
  if (Value.is(Op::Numeral) && below(4) == 0)
    return Ctx.getNumber(Value.value() + (below(2) ? 1 : -1), Value.sort());
  if (Value.sort().isArray() && below(3) == 0) {
    Term Store = Ctx.make(Op::Store, {Value, borrow(Value.sort().index(), Near),
                                      borrow(Value.sort().element(), Near)});
    Term Changed = foldConstants(Ctx, Store, Store.args());
    return Changed.isValue() ? Changed : Value;
  }
  if (Value.args().empty() || Value.sort().isString() || below(3) == 0) {
    unsigned Style = below(6);
    if (Style < 3 || !Value.sort().isDatatype())
      return Style < 4 ? borrow(Value.sort(), Near) : draw(Value.sort());
    if (Style == 3)
      return draw(Value.sort());
    // Any constructor, which often keeps the value inside it.
    ArrayRef<Constructor> All = Value.sort().datatype().Constructors;
    Symbol Make = All[below(All.size())].Make;
    SmallVector<Term> Fields;
    for (Sort Field : Make.domain())
      Fields.push_back(Field == Value.sort() && below(2) ? Value
                       : below(2)                        ? borrow(Field, Near)
                                  : drawFresh(Field, below(2)));
    Term Built = Ctx.apply(Make, Fields);
    return measure(Built) > limits::MaxValueSize ? Value : Built;
  }
  SmallVector<Term> Parts(Value.args());
  Term &Part = Parts[below(Parts.size())];
  if (Part.sort() == Value.sort() && below(6) == 0)
    return Part;
  Part = mutate(Part, Near);
  Term Changed = foldConstants(Ctx, Value, Parts);
  return Changed.isValue() && measure(Changed) <= 2 * limits::MaxValueSize
             ? Changed
             : Value;
}

std::optional<Assignment> Tester::satisfy(ArrayRef<Term> Vars,
                                          ArrayRef<Term> Literals,
                                          unsigned Steps, bool OrOpen,
                                          ArrayRef<Assignment> Starts) {
  constexpr unsigned StepsPerStart = 24;
  // A variable may have to be equal to some other term, or to a part of one.
  SmallVector<Term> Roots(Literals);
  // How far a comparison is from holding tells the search where to go.
  SmallVector<size_t> Compared;
  for (auto [Index, Literal] : llvm::enumerate(Literals))
    if (Term Atom = Literal.is(Op::Not) ? Literal[0] : Literal;
        (Atom.is(Op::Eq) || hasTrait(Atom, Ordering)) &&
        Atom[0].sort().isInt()) {
      Compared.push_back(Index);
      Roots.push_back(Ctx.make(Op::Sub, {Atom[0], Atom[1]}));
    }
  walk(Literals, [&](Term T) {
    if (!T.sort().isBool())
      Roots.push_back(T);
    return !T.isQuantifier() && !T.is(Op::Ite) && !T.isValue();
  });
  Code Compiled(Vars, Roots);
  Assignment Best;
  SmallVector<Term> Known;
  std::pair<size_t, Integer> BestScore;
  for (unsigned Step = 0; Step < (Vars.empty() ? 1 : Steps); ++Step) {
    Assignment Next = Best;
    if (Step % StepsPerStart != 0) {
      for (unsigned Changes = 1 + (below(4) == 0); Changes > 0; --Changes) {
        Term &Value = Next[below(Next.size())];
        Value =
            below(4) == 0
                ? draw(Value.sort())
                : mutate(Value, ArrayRef(Known).drop_front(Literals.size()));
      }
    } else if (BestScore = {0, Integer(INT64_MIN)};
               !Starts.empty() && below(3) != 0) {
      Next = Starts[Step == 0 || below(4) == 0 ? 0 : below(Starts.size())];
    } else {
      Next.clear();
      for (Term Var : Vars)
        Next.push_back(draw(Var.sort()));
    }
    SmallVector<Term> Values = Run.run(Compiled, Next);
    ArrayRef<Term> Truths = ArrayRef(Values).take_front(Literals.size());
    size_t NumTrue = llvm::count(Truths, Ctx.getTrue());
    size_t NumOpen = llvm::count(Truths, Term());
    if (NumTrue + (OrOpen ? NumOpen : 0) == Literals.size())
      return Next;
    std::pair Score(NumTrue, Integer());
    for (auto [Number, Index] : llvm::enumerate(Compared))
      if (Term Gap = Values[Literals.size() + Number];
          Gap && Truths[Index] != Ctx.getTrue())
        Score.second -= abs(Gap.value());
    if (Score >= BestScore)
      std::tie(Best, Known, BestScore) = std::tuple(Next, Values, Score);
  }
  return std::nullopt;
}

/// Values that are a step simpler than \p Value, the boldest steps first.
SmallVector<Term> Tester::findSmaller(Term Value) {
  SmallVector<Term> Smaller{Ctx.getDefault(Value.sort())};
  if (Value == Smaller[0])
    return {};
  if (Value.is(Op::Numeral) && Value.sort().isInt())
    return {Smaller[0], Ctx.getInt(Value.value() / 2),
            Ctx.getInt(Value.value() + (Value.value() < 0 ? 1 : -1))};
  for (auto [Position, Part] : llvm::enumerate(Value.args())) {
    if (Part.sort() == Value.sort())
      Smaller.push_back(Part);
    if (!Value.is(Op::SeqOf))
      continue;
    SmallVector<Term> Rest(Value.args());
    Rest.erase(Rest.begin() + Position);
    Smaller.push_back(Ctx.makeSequence(Value.sort(), Rest));
  }
  if (Value.sort().isString() || Value.sort().isReal())
    return Smaller;
  for (auto [Position, Part] : llvm::enumerate(Value.args())) {
    SmallVector<Term> Parts(Value.args());
    for (Term Other : findSmaller(Part)) {
      Parts[Position] = Other;
      Smaller.push_back(foldConstants(Ctx, Value, Parts));
    }
  }
  return Smaller;
}

void Tester::shrink(ArrayRef<Term> Vars, Term Formula, Assignment &Values) {
  constexpr unsigned MaxPasses = 200;
  Code Compiled(Vars, Formula);
  auto Improve = [&](Term &Value) {
    Term Before = Value;
    for (Term Smaller : findSmaller(Before)) {
      Value = Smaller;
      if (Smaller != Before && Run.run(Compiled, Values)[0] == Ctx.getTrue())
        return true;
    }
    Value = Before;
    return false;
  };
  for (unsigned Pass = 0;
       Pass < MaxPasses && llvm::count_if(Values, Improve) > 0;)
    ++Pass;
}
