//===- Bytecode.cpp - Compile rules for the machine -----------------------===//

#include "Bytecode.h"
#include "catalia/IR/UsedSorts.h"
#include "catalia/Support/Diagnostic.h"

using namespace catalia;
using namespace catalia::refute;

namespace catalia::refute {
class RuleCompiler {
public:
  RuleCompiler(Bytecode &Prog, const Relation &Owner)
      : Prog(Prog), Owner(Owner), NumRegisters(Owner.Arity) {}

  RuleCode compile(const ModedRule &R) {
    compileHead(R);
    SmallVector<Operation> Guards, Body;
    auto IsInHead = [&](Term Arg) {
      return Arg.isValue() || Registers.contains(Arg);
    };
    for (const Literal &L : llvm::concat<const Literal>(R.Body, R.Hints))
      if (!L.isCall() && L.Kind != LiteralKind::Compute &&
          llvm::all_of(L.Args, IsInHead)) {
        Guards.push_back(compileLiteral(L));
        Guards.back().ReadsInput = llvm::all_of(L.Args, [&](Term Arg) {
          return Arg.isValue() || Inputs.contains(Arg);
        });
      }
    for (const Literal &L : R.Body)
      for (Term Arg : L.Args)
        build(Arg);
    for (const Literal &L : R.Body)
      Body.push_back(compileLiteral(L));
    SmallVector<std::pair<Term, unsigned>> Variables;
    for (auto [T, Register] : Registers)
      if (T.isVariable())
        Variables.emplace_back(T, Register);
    IsGuarded |= !Guards.empty();
    return {Prog.keep<Shape>(Head),         Prog.keep<Shape>(Builds),
            Prog.keep<Operation>(Body),     Prog.keep<Operation>(Guards),
            Prog.keep(ArrayRef(Variables)), &R};
  }

  unsigned frameSize() const { return NumRegisters; }
  bool isGuarded() const { return IsGuarded; }

private:
  Word operand(Term Pattern) {
    if (Pattern.isValue())
      return Prog.encode(Pattern);
    auto [Entry, IsNew] = Registers.try_emplace(Pattern, NumRegisters);
    NumRegisters += IsNew;
    return makeWord(IsNew ? Tag::Fresh : Tag::Register, Entry->second);
  }

  ArrayRef<Word> operands(ArrayRef<Term> Patterns) {
    SmallVector<Word> All;
    for (Term Pattern : Patterns)
      All.push_back(operand(Pattern));
    return Prog.keep<Word>(All);
  }

  void compileHead(const ModedRule &R) {
    for (bool IsInput : {true, false}) {
      SmallVector<std::pair<Term, unsigned>> Open;
      for (auto [Index, Arg] : llvm::enumerate(R.Head)) {
        if (Owner.isOutput(Index) == IsInput)
          continue;
        if (Arg.isValue() || !Registers.try_emplace(Arg, Index).second) {
          Head.push_back({unsigned(Index), IsInput, operand(Arg), {}});
          IsGuarded |= !isData(Head.back().Value) || !Arg.args().empty();
        } else if (!Arg.isVariable()) {
          Open.emplace_back(Arg, Index);
        }
      }
      for (size_t Next = 0; Next < Open.size(); ++Next) {
        auto [Pattern, Register] = Open[Next];
        ArrayRef<Word> Fields = operands(Pattern.args());
        Head.push_back(
            {Register, IsInput, makeData(Prog.numberFor(Pattern)), Fields});
        for (auto [Arg, Field] : llvm::zip_equal(Pattern.args(), Fields)) {
          Head.back().MayCycle |=
              tagOf(Field) == Tag::Register && Arg.sort().isDatatype();
          IsGuarded |= tagOf(Field) != Tag::Fresh || !Arg.isVariable();
          if (tagOf(Field) == Tag::Fresh && !Arg.isVariable())
            Open.emplace_back(Arg, numberOf(Field));
        }
      }
      if (IsInput)
        Inputs = Registers;
    }
  }

  void build(Term Pattern) {
    auto IsAtHand = [&](Term T) {
      return T.isVariable() || T.isValue() || Registers.contains(T);
    };
    if (IsAtHand(Pattern))
      return;
    walkPostOrder(
        Pattern,
        [&](Term T) {
          ArrayRef<Word> Fields = operands(T.args());
          Builds.push_back({unsigned(numberOf(operand(T))), false,
                            makeData(Prog.numberFor(T)), Fields});
        },
        IsAtHand);
  }

  Operation compileLiteral(const Literal &L) {
    return {L.Kind, unsigned(L.Args.size()), operands(L.Args),
            L.isCall() ? &Prog.Procedures[L.Callee] : nullptr, &L};
  }

  Bytecode &Prog;
  const Relation &Owner;
  unsigned NumRegisters;
  bool IsGuarded = false;
  llvm::SmallDenseMap<Term, unsigned, 32> Registers, Inputs;
  SmallVector<Shape, 8> Head, Builds;
};
} // namespace catalia::refute

unsigned Bytecode::numberFor(Term Constructed) const {
  if (Constructed.sort().isBool())
    return Constructed.isTrue();
  return FirstConstructors.at(Constructed.sort()) +
         Constructed.symbol().constructorIndex();
}

Word Bytecode::encode(const Integer &Number) {
  return abs(Number) < Infinity ? makeWord(Tag::Int, int64_t(Number))
                                : makeOpaque(context().getInt(Number));
}

Word Bytecode::encode(Term Value) {
  auto IsLeaf = [](Term T) {
    return !T.is(Op::Constructor) || T.args().empty();
  };
  auto Known = [&](Term T) {
    if (!IsLeaf(T))
      return Encoded.lookup(T);
    if (T.sort().isInt())
      return encode(T.value());
    return T.sort().isBool() || T.sort().isDatatype() ? makeData(numberFor(T))
                                                      : makeOpaque(T);
  };
  if (Word W = Known(Value))
    return W;
  walkPostOrder(
      Value,
      [&](Term T) {
        Word *Fields = Constants.allocate(T.args().size());
        llvm::transform(T.args(), Fields, Known);
        Encoded[T] = makeData(numberFor(T), Fields);
      },
      [&](Term T) { return IsLeaf(T) || Encoded.contains(T); });
  return Encoded[Value];
}

void Bytecode::addIndex(Procedure &Proc, unsigned Position) {
  ArrayRef<ModedRule> Rules = Proc.Source->Rules;
  Sort Type = Rules[0].Head[Position].sort();
  if (!Type.isBool() && !Type.isDatatype())
    return;
  ArgumentIndex Index{Position, FirstConstructors.lookup(Type),
                      !Proc.Source->isOutput(Position)};
  SmallVector<RuleMask> Masks(
      Type.isBool() ? 2 : Type.datatype().Constructors.size());
  for (auto [Number, R] : llvm::enumerate(Rules)) {
    Term Pattern = R.Head[Position];
    if (Pattern.isVariable())
      continue;
    RuleMask Bit = RuleMask(1) << Number;
    Masks[numberFor(Pattern) - Index.FirstConstructor] |= Bit;
    Index.Inspecting |= Bit;
    Index.Growing |= Pattern.args().empty() ? 0 : Bit;
  }
  if (Index.Inspecting == 0)
    return;
  for (RuleMask &Mask : Masks)
    Mask |= Proc.All & ~Index.Inspecting;
  Index.ByConstructor = keep<RuleMask>(Masks).data();
  Proc.Indices.push_back(Index);
}

static std::optional<QuickTest::Part> locate(const ModedRule &R, Term Var,
                                             int64_t Factor) {
  for (auto [Position, Arg] : llvm::enumerate(R.Head)) {
    if (Arg == Var)
      return {{unsigned(Position), QuickTest::WholeArgument, Factor}};
    if (const Term *Field = llvm::find(Arg.args(), Var);
        Arg.is(Op::Constructor) && Field != Arg.args().end())
      return {{unsigned(Position), int(Field - Arg.args().begin()), Factor}};
  }
  return std::nullopt;
}

static void addQuickTest(Procedure &Proc, const ModedRule &R, RuleMask Owner,
                         const Literal &Guard) {
  QuickTest Test{Owner, Guard.Kind, Guard.Constant};
  if (!Guard.isLinear() || Guard.Args.size() > Test.Parts.size())
    return;
  for (auto [Arg, Factor, Part] :
       llvm::zip(Guard.Args, Guard.Factors, Test.Parts)) {
    std::optional<QuickTest::Part> Found = locate(R, Arg, Factor);
    if (!Found)
      return;
    Part = *Found;
  }
  Proc.Tests.push_back(Test);
}

static bool isTailRecursive(const Procedure &Proc, const RuleCode &Code) {
  if (Code.Body.size() != 1 || Code.Body[0].Callee != &Proc ||
      !Code.Builds.empty() || !Code.Guards.empty() || Proc.Indices.empty() ||
      Code.Head.empty() || Code.Head.size() > 2)
    return false;
  const ArgumentIndex &Index = Proc.Indices.front();
  const Shape &Input = Code.Head.front(), &Result = Code.Head.back();
  auto IsFresh = [](Word Operand) { return tagOf(Operand) == Tag::Fresh; };
  return Input.Register == Index.Position && !Input.Fields.empty() &&
         llvm::all_of(Input.Fields, IsFresh) && !Result.Fields.empty() &&
         Result.Register < Proc.Source->Arity && !Result.MayCycle &&
         llvm::has_single_bit(
             Index.ByConstructor[constructorNumber(Input.Value) -
                                 Index.FirstConstructor]);
}

void Bytecode::generate() {
  Procedures.resize(Set.Relations.size());
  for (auto [Proc, Owner] : llvm::zip_equal(Procedures, Set.Relations)) {
    Proc.Source = &Owner;
    Proc.Entry = {LiteralKind::Call, Owner.Arity, {}, &Proc, nullptr};
    Proc.Rules.reserve(Owner.Rules.size());
    for (const ModedRule &R : Owner.Rules) {
      RuleMask Bit = RuleMask(1) << Proc.Rules.size();
      RuleCompiler Compiler(*this, Owner);
      Proc.Rules.push_back(Compiler.compile(R));
      for (const Operation &Guard : Proc.Rules.back().Guards)
        if (Guard.ReadsInput)
          addQuickTest(Proc, R, Bit, *Guard.Source);
      Proc.All |= Bit;
      Proc.Guarded |= Compiler.isGuarded() ? Bit : 0;
      Proc.Looping |= R.MayLoop ? Bit : 0;
      Proc.Entry.FrameSize =
          std::max(Proc.Entry.FrameSize, Compiler.frameSize());
    }
    for (bool IsOutput : {false, true})
      for (unsigned Position : llvm::seq(Owner.Arity))
        if (Owner.Rules.size() > 1 && Owner.isOutput(Position) == IsOutput)
          addIndex(Proc, Position);
    for (RuleCode &Code : Proc.Rules)
      Code.IsTailRecursive = isTailRecursive(Proc, Code);
  }
  // Only now are all frames known.
  for (Procedure &Proc : Procedures)
    for (RuleCode &Code : Proc.Rules)
      for (const Operation &Each : Code.Body)
        if (Each.Callee)
          const_cast<Operation &>(Each).FrameSize =
              Each.Callee->Entry.FrameSize;
}

Expected<std::unique_ptr<Bytecode>> Bytecode::compile(const Module &Mod,
                                                      CompileOptions Options) {
  std::unique_ptr<Bytecode> Prog(new Bytecode(Mod));
  Context &Ctx = Mod.context();
  for (Sort Type : findUsedSorts(Mod)) {
    if (!Type.isDatatype())
      continue;
    Prog->FirstConstructors[Type] = Prog->Constructors.size();
    for (const Constructor &Ctor : Type.datatype().Constructors) {
      Prog->Constructors.push_back(Ctor.Make);
      Prog->Arities.push_back(Ctor.Fields.size());
    }
  }
  if (Prog->Constructors.size() > MaxConstructors)
    return failure("there are too many constructors to run the clauses");
  RuleSet &Set = Prog->Set = translateClauses(Mod);
  if (Options.Disequalities)
    recognizeDisequalities(Set);
  addEnumerators(Ctx, Set);
  if (Options.Acceleration)
    accelerateLoops(Ctx, Set);
  inferOutputs(Set);
  markLoops(Set);
  if (Options.RangeHints)
    addRangeHints(Set);
  if (Options.Factoring)
    factorSharedCalls(Ctx, Set);
  splitWideRelations(Ctx, Set);
  orderBodies(Set);
  orderRules(Set);
  Prog->generate();
  return Prog;
}
