//===- Store.cpp - Variables, their bindings, and why they hold -----------===//

#include "Store.h"
#include "catalia/IR/ConstantFold.h"

using namespace catalia;
using namespace catalia::refute;

void Store::undo(const Mark &To) {
  while (takeWoken())
    continue;
  for (auto [Slot, Old] : llvm::reverse(ArrayRef(Trail).slice(To.NumChanges)))
    std::memcpy(Slot, &Old, sizeof(Word));
  Trail.resize(To.NumChanges);
  Steps.resize(To.NumSteps);
  Current = To.NumSteps - 1;
  Reads.truncate(To.NumReads);
  Heap.release(To.Memory);
}

void Store::clear() {
  Trail.clear();
  undo({});
  // The parent of the first goal.
  Steps.emplace_back();
  Current = 0;
  FirstChoice = NoChoice;
  LastChoice = 0;
  HitWalkLimit = BoundsDrift = false;
}

void Store::startTrace() {
  if (++Trace != 0)
    return;
  for (Step &Each : Steps)
    Each.Stamp = 0;
  Trace = 1;
}

bool Store::checkDrift(const Variable &V) {
  constexpr unsigned MaxMoves = 12;
  bool Drifts =
      V.Limits && V.Limits->NumMoves >= MaxMoves &&
      std::max(V.Limits->LowReason, V.Limits->HighReason) >= LastChoice;
  BoundsDrift |= Drifts;
  return Drifts;
}

PartialSum Store::readSum(const Literal &Linear, ArrayRef<Word> Args) {
  PartialSum Sum;
  Sum.Constant = Linear.Constant;
  for (size_t Index = 0; Index < Args.size(); ++Index) {
    int64_t Factor = Linear.Factors[Index];
    Word W = read(Args[Index]);
    if (isInt(W))
      Sum.Constant += Wide(Factor) * numberOf(W);
    else if (isVariable(W))
      Sum.addTerm(variableOf(W), Factor);
    else
      Sum.HasLargeParts = true;
  }
  return Sum;
}

static bool admits(Interval Range, Word Number) {
  if (isInt(Number))
    return Range.Low <= numberOf(Number) && numberOf(Number) <= Range.High;
  return opaqueOf(Number).value() > 0 ? Range.High == Infinity
                                      : Range.Low == -Infinity;
}

bool Store::passOnRange(const Variable &V, Word Value) {
  if (isVariable(Value))
    return narrow(*variableOf(Value), readRange(V));
  if (admits(V.range(), Value))
    return true;
  readRange(V);
  return false;
}

bool Store::narrow(Variable &V, Interval To) {
  Bounds New = V.Limits ? *V.Limits : Bounds();
  To = To.meet(New.Range);
  if (To == New.Range)
    return true;
  if (To.Low >= To.High) {
    readRange(V);
    return !To.isEmpty() && bind(V, makeWord(Tag::Int, To.Low));
  }
  bool IsRecent = std::max(New.LowReason, New.HighReason) >= LastChoice;
  New.NumMoves = IsRecent ? New.NumMoves + 1 : 1;
  if (To.Low != New.Range.Low)
    New.LowReason = currentStep();
  if (To.High != New.Range.High)
    New.HighReason = currentStep();
  New.Range = To;
  set(V.Limits, Heap.make(New));
  wake(V);
  return true;
}

/// Arrays have several spellings. Null if it cannot be told.
static Term compareOpaque(Context &Ctx, Word A, Word B) {
  if (tagOf(A) != Tag::Opaque || !opaqueOf(A).sort().isArray())
    return Ctx.getFalse();
  Term Equation = Ctx.make(Op::Eq, {opaqueOf(A), opaqueOf(B)});
  Term Folded = foldConstants(Ctx, Equation, Equation.args());
  return Folded.isValue() ? Folded : Term();
}

bool Store::surelyOccurs(const Variable &V, Word Data) {
  constexpr unsigned MaxNodes = 8;
  Word Nodes[MaxNodes] = {Data};
  size_t NumReads = Reads.size();
  for (unsigned Next = 0, Count = 1; Next < Count; ++Next)
    for (Word Field :
         ArrayRef(fieldsOf(Nodes[Next]), Prog.arityOf(Nodes[Next]))) {
      Field = read(Field);
      if (variableOf(Field) == &V)
        return true;
      if (isData(Field) && fieldsOf(Field) && Count < MaxNodes)
        Nodes[Count++] = Field;
    }
  Reads.truncate(NumReads);
  return false;
}

bool Store::unify(Word A, Word B) {
  SmallVector<std::pair<Word, Word>, 16> Open;
  for (uint64_t Fuel = WalkLimit;; std::tie(A, B) = Open.pop_back_val()) {
    A = read(A);
    B = read(B);
    // Binding the variable that nobody watches wakes nobody.
    if (isVariable(B) && (!isVariable(A) || !variableOf(B)->Watches))
      std::swap(A, B);
    if (A == B) {
      // Nothing to do.
    } else if (isVariable(A)) {
      // A cycle is caught in the end anyway, but it would waste a search.
      if (FirstChoice != NoChoice && isData(B) && fieldsOf(B) &&
          surelyOccurs(*variableOf(A), B))
        return false;
      if (!bind(*variableOf(A), B))
        return false;
    } else if (!isData(A)) {
      if (Term Equal = compareOpaque(Prog.context(), A, B);
          !Equal || Equal.isFalse())
        return false;
    } else if (constructorNumber(A) != constructorNumber(B)) {
      return false;
    } else if (Fuel-- == 0) {
      HitWalkLimit = true;
      return false;
    } else {
      ++Work;
      for (unsigned Index = Prog.arityOf(A); Index-- > 0;)
        Open.emplace_back(fieldsOf(A)[Index], fieldsOf(B)[Index]);
    }
    if (Open.empty())
      return true;
  }
}

Store::Comparison Store::compare(Word A, Word B, uint64_t Fuel,
                                 SmallVectorImpl<Variable *> &Awaited) {
  SmallVector<std::pair<Word, Word>, 16> Open;
  size_t NumAwaited = Awaited.size();
  bool IsDecided = true;
  for (;; std::tie(A, B) = Open.pop_back_val()) {
    A = read(A);
    B = read(B);
    if (!isVariable(A))
      std::swap(A, B);
    if (A == B) {
      // Nothing to do.
    } else if (isVariable(A)) {
      if (variableOf(A)->Limits && !isVariable(B) &&
          !admits(readRange(*variableOf(A)), B))
        break;
      if (Awaited.size() == NumAwaited) {
        Awaited.push_back(variableOf(A));
        if (isVariable(B))
          Awaited.push_back(variableOf(B));
      }
      IsDecided = false;
    } else if (!isData(A)) {
      Term Equal = compareOpaque(Prog.context(), A, B);
      if (Equal && Equal.isFalse())
        break;
      IsDecided &= bool(Equal);
    } else if (constructorNumber(A) != constructorNumber(B)) {
      break;
    } else if (Fuel-- == 0) {
      return Comparison::Undecided;
    } else {
      ++Work;
      for (unsigned Index = Prog.arityOf(A); Index-- > 0;)
        Open.emplace_back(fieldsOf(A)[Index], fieldsOf(B)[Index]);
    }
    if (Open.empty())
      return IsDecided ? Comparison::Same : Comparison::Undecided;
  }
  Awaited.truncate(NumAwaited);
  return Comparison::Different;
}

void Store::watch(Variable &V, Subgoal &G, bool IsProducer) {
  // A duplicate further down costs less than looking for it.
  constexpr unsigned MaxChecked = 6;
  const Watch *Known = V.Watches;
  for (unsigned Count = 0; Known && Count < MaxChecked;
       ++Count, Known = Known->Next)
    if (Known->Waiting == &G && Known->IsProducer >= IsProducer)
      return;
  set(V.Watches, Heap.make(Watch{&G, V.Watches, IsProducer}));
}

void Store::wake(const Variable &V) {
  for (const Watch *W = V.Watches; W; W = W->Next)
    if (!W->Waiting->State.IsDone && !std::exchange(W->Waiting->IsWoken, true))
      Woken.push_back(W->Waiting);
}
