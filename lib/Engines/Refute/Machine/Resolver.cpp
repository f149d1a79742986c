//===- Resolver.cpp - Resolve the goals that need no guess ----------------===//

#include "Resolver.h"

using namespace catalia;
using namespace catalia::refute;

static bool hasSeveral(RuleMask Rules) { return (Rules & (Rules - 1)) != 0; }

LLVM_ATTRIBUTE_ALWAYS_INLINE Word Resolver::fetch(Word Operand,
                                                  Word *Registers) {
  if (LLVM_LIKELY(tagOf(Operand) == Tag::Register))
    return Registers[numberOf(Operand)];
  if (tagOf(Operand) == Tag::Fresh)
    return Registers[numberOf(Operand)] = S.makeVariable();
  return Operand;
}

/// Each of the first few operands has branches of its own, to be predicted.
LLVM_ATTRIBUTE_ALWAYS_INLINE void
Resolver::fetchAll(ArrayRef<Word> Operands, Word *Registers, Word *Into) {
  size_t Index = 0;
  auto FetchNext = [&]() __attribute__((always_inline)) {
    if (Index == Operands.size())
      return false;
    Into[Index] = fetch(Operands[Index], Registers);
    ++Index;
    return true;
  };
  // NOLINTNEXTLINE(misc-redundant-expression): each call advances Index.
  if (FetchNext() && FetchNext() && FetchNext())
    while (FetchNext())
      continue;
}

LLVM_ATTRIBUTE_ALWAYS_INLINE Word Resolver::construct(const Shape &Data,
                                                      Word *Registers) {
  Word *Fields = S.allocate(Data.Fields.size());
  fetchAll(Data.Fields, Registers, Fields);
  return Data.Value | reinterpret_cast<Word>(Fields);
}

Subgoal &Resolver::makeGoal(const Operation &Op) {
  return *new (S.allocate(sizeof(Subgoal) / sizeof(Word) + Op.FrameSize))
      Subgoal{&Op};
}

LLVM_ATTRIBUTE_ALWAYS_INLINE bool Resolver::matchHead(const RuleCode &Code,
                                                      Word *Registers,
                                                      bool LooksForCycles) {
  for (const Shape &Part : Code.Head) {
    Word Given = S.read(Registers[Part.Register]);
    if (Part.Fields.empty()) {
      if (Given != Part.Value && !S.unify(Given, fetch(Part.Value, Registers)))
        return false;
    } else if (isVariable(Given)) {
      Word Data = construct(Part, Registers);
      if (Part.MayCycle && LooksForCycles && S.isTrailing() &&
          S.surelyOccurs(*variableOf(Given), Data))
        return false;
      S.bind(*variableOf(Given), Data);
    } else if (constructorNumber(Given) != constructorNumber(Part.Value)) {
      return false;
    } else {
      const Word *Field = fieldsOf(Given);
      for (Word Operand : Part.Fields) {
        if (tagOf(Operand) == Tag::Fresh)
          Registers[numberOf(Operand)] = *Field;
        else if (!S.unify(*Field, fetch(Operand, Registers)))
          return false;
        ++Field;
      }
    }
  }
  return true;
}

/// Runs a linear literal without making a goal, if all its inputs are numbers.
inline Progress Resolver::runAtOnce(const Operation &Op, Word *Registers) {
  const Literal &L = *Op.Source;
  size_t NumReads = S.numReads();
  Wide Sum = L.Constant;
  int Result = -1;
  bool IsKnown = true;
  for (size_t Index = 0; IsKnown && Index < Op.Args.size(); ++Index) {
    Word Arg = Op.Args[Index];
    if (tagOf(Arg) == Tag::Fresh) {
      IsKnown = std::exchange(Result, Index) < 0 &&
                Op.Kind == LiteralKind::Zero && std::abs(L.Factors[Index]) == 1;
    } else if (Result >= 0 && tagOf(Arg) == Tag::Register &&
               numberOf(Arg) == numberOf(Op.Args[Result])) {
      IsKnown = false;
    } else {
      Arg =
          S.read(tagOf(Arg) == Tag::Register ? Registers[numberOf(Arg)] : Arg);
      IsKnown = isInt(Arg);
      Sum += Wide(L.Factors[Index]) * numberOf(Arg);
    }
  }
  if (!IsKnown || !fitsWord(Sum)) {
    S.forgetReads(NumReads);
    return Progress::Waiting;
  }
  if (Result < 0)
    return holdsAt(Op.Kind, Sum) ? Progress::Done : Progress::Failed;
  Registers[numberOf(Op.Args[Result])] =
      makeWord(Tag::Int, -L.Factors[Result] * int64_t(Sum));
  return Progress::Done;
}

LLVM_ATTRIBUTE_ALWAYS_INLINE bool Resolver::resolve(Subgoal &G,
                                                    const RuleCode &Code,
                                                    bool HasCost,
                                                    bool LooksForCycles) {
  ++NumInferences;
  Word *Registers = G.registers();
  if (G.IsListed)
    S.set(G.State, {true});
  if (!matchHead(Code, Registers, LooksForCycles))
    return false;
  S.recordRule(Code);
  if (Code.Body.empty())
    return true;
  if (LLVM_UNLIKELY(G.Depth >= MaxDepth)) {
    HitMaxDepth = true;
    return false;
  }
  for (const Shape &Data : Code.Builds)
    Registers[Data.Register] = construct(Data, Registers);
  Subgoal *Rest = Fresh, **Link = &Fresh;
  StepId Parent = S.currentStep();
  // A descent without guesses needs no limit: every derivation must make it.
  uint32_t Depth = G.Depth + S.isTrailing();
  for (const Operation &Op : Code.Body) {
    if (isLinear(Op.Kind)) {
      Progress Made = runAtOnce(Op, Registers);
      if (Made == Progress::Failed)
        return false;
      if (Made == Progress::Done)
        continue;
    }
    Subgoal &Child = makeGoal(Op);
    Child.Parent = Parent;
    Child.Depth = Depth;
    Child.GuessDepth = G.GuessDepth + HasCost;
    fetchAll(Op.Args, Registers, Child.registers());
    *Link = &Child;
    Link = &Child.Next;
  }
  *Link = Rest;
  return true;
}

Subgoal &Resolver::call(const Procedure &Callee, Subgoal &Place) {
  Cursor = &Place;
  IsIdle = false;
  return *(Fresh = &makeGoal(Callee.Entry));
}

bool Resolver::apply(Subgoal &G, const RuleCode &Code, bool HasCost) {
  Fresh = nullptr;
  Cursor = &G;
  IsIdle = false;
  return resolve(G, Code, HasCost, /*LooksForCycles=*/true);
}

/// Matches without binding. A register is null where the goal has a variable
/// above it.
bool Resolver::mayMatch(const RuleCode &Code, Word *Registers,
                        Candidates &Found) {
  constexpr uint64_t MaxCompared = 32;
  auto Lookup = [&](Word Operand) {
    return tagOf(Operand) == Tag::Register ? Registers[numberOf(Operand)]
                                           : Operand;
  };
  auto MayEqual = [&](Word Given, Word Operand) {
    Word Other = Lookup(Operand);
    return !Given || !Other || Given == Other ||
           S.compare(Given, Other, MaxCompared, Awaited) !=
               Store::Comparison::Different;
  };
  for (const Shape &Part : Code.Head) {
    size_t NumAwaited = Awaited.size();
    Word Given = Registers[Part.Register];
    if (Given)
      Given = S.read(Given);
    if (Part.Fields.empty()) {
      if (!MayEqual(Given, Part.Value))
        return false;
    } else if (!isVariable(Given) &&
               constructorNumber(Given) != constructorNumber(Part.Value)) {
      return false;
    } else {
      if (Given && isVariable(Given)) {
        Awaited.push_back(variableOf(Given));
        Found.Growing |= Part.IsInput ? Found.Rules : 0;
      }
      for (auto [Index, Operand] : llvm::enumerate(Part.Fields)) {
        Word Field = isVariable(Given) ? 0 : fieldsOf(Given)[Index];
        if (tagOf(Operand) == Tag::Fresh)
          Registers[numberOf(Operand)] = Field;
        else if (!MayEqual(Field, Operand))
          return false;
      }
    }
    if (Part.IsInput && !Found.Blocker && Awaited.size() > NumAwaited)
      Found.Blocker = Awaited[NumAwaited];
  }
  for (const Operation &Guard : Code.Guards) {
    SmallVector<Word, 4> Args;
    for (Word Operand : Guard.Args)
      Args.push_back(Lookup(Operand));
    if (llvm::is_contained(Args, 0))
      continue;
    size_t NumAwaited = Awaited.size();
    if (!mayHold(S, *Guard.Source, Args, Awaited))
      return false;
    if (Guard.ReadsInput && !Found.Blocker && Awaited.size() > NumAwaited)
      Found.Blocker = Awaited[NumAwaited];
  }
  return true;
}

/// The indices have made sure that data has the constructor of the test's rule.
LLVM_ATTRIBUTE_ALWAYS_INLINE bool Resolver::failsQuickly(const QuickTest &Test,
                                                         const Word *Args) {
  size_t NumReads = S.numReads();
  Wide Sum = Test.Constant;
  bool IsKnown = true;
  for (const QuickTest::Part &Part : Test.Parts) {
    if (Part.Factor == 0)
      break;
    Word Given = S.read(Args[Part.Position]);
    if (Part.Field != QuickTest::WholeArgument && !isVariable(Given))
      Given = S.read(fieldsOf(Given)[Part.Field]);
    IsKnown &= isInt(Given);
    Sum += Wide(Part.Factor) * numberOf(Given);
  }
  if (IsKnown && !holdsAt(Test.Kind, Sum))
    return true;
  S.forgetReads(NumReads);
  return false;
}

LLVM_ATTRIBUTE_NOINLINE void Resolver::tryGuards(Subgoal &G,
                                                 Candidates &Found) {
  const Procedure &Proc = *G.Op->Callee;
  for (RuleMask Open = Found.Rules & Proc.Guarded;
       Open != 0 && hasSeveral(Found.Rules); Open &= Open - 1) {
    S.charge(1);
    size_t NumReads = S.numReads(), NumAwaited = Awaited.size();
    Candidates One{Open & -Open};
    if (mayMatch(Proc.Rules[llvm::countr_zero(Open)], G.registers(), One)) {
      S.forgetReads(NumReads);
      Found.Growing |= One.Growing;
      Found.Blocker = Found.Blocker ? Found.Blocker : One.Blocker;
    } else {
      Awaited.truncate(NumAwaited);
      Found.Rules &= ~One.Rules;
    }
  }
}

/// Logs only the reads that rule something out. If several rules remain, fills
/// `Awaited`.
LLVM_ATTRIBUTE_ALWAYS_INLINE Resolver::Candidates
Resolver::filterRules(Subgoal &G, const Procedure &Proc) {
  Candidates Found{Proc.All};
  for (const ArgumentIndex &Index : Proc.Indices) {
    size_t NumReads = S.numReads();
    Word Given = S.read(G.registers()[Index.Position]);
    RuleMask Left = Found.Rules;
    if (!isVariable(Given))
      Left &=
          Index
              .ByConstructor[constructorNumber(Given) - Index.FirstConstructor];
    if (!hasSeveral(Left))
      return {Left};
    if (std::exchange(Found.Rules, Left) == Left)
      S.forgetReads(NumReads);
  }
  if (!hasSeveral(Found.Rules))
    return Found;
  for (const QuickTest &Test : Proc.Tests)
    if ((Found.Rules & Test.Owner) && failsQuickly(Test, G.registers()) &&
        !hasSeveral(Found.Rules &= ~Test.Owner))
      return Found;
  Awaited.clear();
  tryGuards(G, Found);
  if (!hasSeveral(Found.Rules))
    return Found;
  for (const ArgumentIndex &Index : llvm::reverse(Proc.Indices)) {
    Word Given = peek(G.registers()[Index.Position]);
    if (!isVariable(Given) || (Index.Inspecting & Found.Rules) == 0)
      continue;
    Awaited.push_back(variableOf(Given));
    if (Index.IsInput) {
      Found.Growing |= Index.Growing;
      Found.Blocker = variableOf(Given);
    }
  }
  return Found;
}

Resolver::Candidates Resolver::findCandidates(Subgoal &G) {
  return filterRules(G, *G.Op->Callee);
}

void Resolver::enlist(Subgoal &G) {
  if (std::exchange(G.IsListed, true))
    return;
  G.Next = Cursor->Next;
  S.set(Cursor->Next, &G);
  Cursor = &G;
}

LLVM_ATTRIBUTE_NOINLINE void Resolver::suspendCall(Subgoal &G,
                                                   const Candidates &Found) {
  constexpr size_t MaxResultParts = 12;
  const Relation &Source = *G.Op->Callee->Source;
  SmallVector<Word, MaxResultParts> Results;
  for (unsigned Position : Source.Outputs)
    Results.push_back(G.registers()[Position]);
  bool IsDemanded = Results.empty();
  for (size_t Index = 0; Index < Results.size(); ++Index) {
    Word Part = peek(Results[Index]);
    IsDemanded |= !isVariable(Part);
    if (isVariable(Part))
      S.watch(*variableOf(Part), G, true);
    else if (isData(Part) && Results.size() < MaxResultParts)
      Results.append(fieldsOf(Part),
                     fieldsOf(Part) + S.program().arityOf(Part));
  }
  for (Variable *V : Awaited)
    S.watch(*V, G);
  Subgoal::Summary State{false, IsDemanded,
                         uint8_t(llvm::popcount(Found.Rules))};
  if (G.IsListed) {
    S.set(G.State, State);
    S.set(G.Blocker, Found.Blocker);
  } else {
    G.State = State;
    G.Blocker = Found.Blocker;
    enlist(G);
  }
}

/// Applies a tail-recursive rule to the goal that it has just made, as long as
/// the input has its constructor and the result is open.
LLVM_ATTRIBUTE_NOINLINE void Resolver::runTailCalls(const RuleCode &Code,
                                                    uint64_t Until) {
  const Shape Input = Code.Head.front(), Result = Code.Head.back();
  const bool HasResult = Code.Head.size() > 1, Deepens = S.isTrailing();
  const Operation &Call = Code.Body.front();
  const ArrayRef<Word> Args = Call.Args;
  const int64_t FirstField = numberOf(Input.Fields[0]);
  const bool EndsInNew = tagOf(Result.Fields.back()) == Tag::Fresh;
  Word Newest = 0;
  Subgoal *G = Fresh, *Rest = G->Next;
  uint64_t Count = 0, MaxCount = Until - std::min(Until, S.work());
  for (; Count < MaxCount && G->Depth < MaxDepth; ++Count) {
    Word *Registers = G->registers();
    S.beginStep(*G, &Code);
    Word Given = S.read(Registers[Input.Register]),
         Open = Registers[Result.Register];
    if (!isData(Given) ||
        constructorNumber(Given) != constructorNumber(Input.Value) ||
        (HasResult && (!isVariable(Open) || variableOf(Open)->Value))) {
      S.cancelStep();
      break;
    }
    // The fields are all fresh, so their registers are in a row.
    Word *Fields = Registers + FirstField;
    Fields[0] = fieldsOf(Given)[0];
    for (size_t Index = 1; Index < Input.Fields.size(); ++Index)
      Fields[Index] = fieldsOf(Given)[Index];
    if (HasResult) {
      Word Data = construct(Result, Registers);
      if (Open == Newest)
        S.bindNew(*variableOf(Open), Data);
      else
        S.bind(*variableOf(Open), Data);
      Newest = EndsInNew ? fieldsOf(Data)[Result.Fields.size() - 1] : 0;
    }
    Subgoal &Child = makeGoal(Call);
    Child.Parent = S.currentStep();
    Child.Depth = G->Depth + Deepens;
    Child.GuessDepth = G->GuessDepth;
    fetchAll(Args, Registers, Child.registers());
    G = &Child;
  }
  S.charge(Count);
  NumInferences += Count;
  G->Next = Rest;
  Fresh = G;
}

/// Also runs the calls of the same procedure that come next. To look a rule up
/// is a chain of loads that the processor must wait for. To ask whether it is
/// the same rule again is a branch, which it predicts.
LLVM_ATTRIBUTE_ALWAYS_INLINE bool Resolver::runCalls(Subgoal &First,
                                                     uint64_t Until) {
  const Procedure &Proc = *First.Op->Callee;
  const RuleCode *Code = nullptr;
  RuleMask Previous = 0;
  for (Subgoal *G = &First;;) {
    Candidates Found = filterRules(*G, Proc);
    if (Found.Rules == 0)
      return false;
    if (Found.Rules != Previous) {
      if (hasSeveral(Found.Rules)) {
        S.cancelStep();
        suspendCall(*G, Found);
        return true;
      }
      Previous = Found.Rules;
      Code = &Proc.Rules[llvm::countr_zero(Found.Rules)];
    }
    // A recursion seldom makes a cycle that its first call did not.
    if (!resolve(*G, *Code, /*HasCost=*/false, /*LooksForCycles=*/G == &First))
      return false;
    if (Code->IsTailRecursive)
      runTailCalls(*Code, Until);
    if (!Fresh || Fresh->Op->Callee != &Proc || S.work() >= Until)
      return true;
    G = std::exchange(Fresh, Fresh->Next);
    S.charge(1);
    S.beginStep(*G);
  }
}

bool Resolver::propagate(uint64_t Until) {
  while (S.work() < Until) {
    Subgoal *G = Fresh;
    if (G) {
      Fresh = G->Next;
    } else if ((G = S.takeWoken())) {
      if (G->State.IsDone)
        continue;
      Cursor = G;
    } else {
      IsIdle = true;
      break;
    }
    S.charge(1);
    S.beginStep(*G);
    if (G->isCall()) {
      if (!runCalls(*G, Until))
        return false;
      continue;
    }
    Progress Made = runConstraint(S, *G);
    if (Made == Progress::Failed)
      return false;
    if (Made == Progress::Waiting)
      enlist(*G);
    else if (G->IsListed)
      S.set(G->State, {true});
  }
  return true;
}
