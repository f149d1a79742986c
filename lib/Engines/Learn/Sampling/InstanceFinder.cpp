//===- InstanceFinder.cpp - Find a random instance of one clause ----------===//

#include "InstanceFinder.h"
#include "Engines/Learn/Limits.h"
#include "catalia/IR/ConstantFold.h"

using namespace catalia;
using namespace catalia::learn;

RandomInputs::RandomInputs(const Module &Mod, unsigned Seed)
    : Ctx(Mod.context()), Random(Seed + 1), Numerals{0} {
  std::vector<Term> Roots;
  for (const Clause &C : Mod.Clauses)
    llvm::append_range(Roots, C.terms());
  walk(Roots, [&](Term T) {
    if ((T.is(Op::Numeral) || T.is(Op::BitVectorLiteral)) &&
        abs(T.value()) < FirstHandle / 2) {
      Numerals.push_back(static_cast<int64_t>(T.value()));
      Literals.insert(encode(T));
      Largest = std::max(Largest, std::abs(Numerals.back()));
    }
    return true;
  });
}

void RandomInputs::startRun(bool Steady) {
  IsSteady = Steady;
  IsUnderWay = false;
  constexpr unsigned Spreads[] = {2, 3, 4, 4, 6, 6, 9, 40};
  Spread = Spreads[below(std::size(Spreads))];
}

int64_t RandomInputs::drawDistance() { return below(Spread + 1); }

int64_t RandomInputs::drawNumber() {
  switch (below(16)) {
  case 0:
    return Numerals[below(Numerals.size())];
  case 1:
    return Numerals[below(Numerals.size())] + below(3) - 1;
  case 2:
  case 7:
    return -1 - drawDistance();
  case 8:
    return drawDistance() * 4;
  case 3:
    // Powers of two take the longest way through loops that halve.
    return int64_t(1) << below(llvm::Log2_64(Largest + 1) + 1);
  case 4:
  case 5:
  case 6:
    return 0;
  default:
    return drawDistance();
  }
}

Term RandomInputs::drawValue(Sort Type) {
  if (Type.isBool())
    return Ctx.getBool(below(2) != 0);
  if (Type.isInt() || Type.isReal() || Type.isBitVector())
    return Ctx.getNumber(Integer(drawNumber()), Type);
  if (!Type.isArray() || IsSteady)
    return Ctx.getDefault(Type);
  Term Array = Ctx.makeConstArray(Type, drawValue(Type.element()));
  unsigned Count = Type.element().isArray() ? 2 : limits::RandomCells;
  // Folding gives the spelling in which equal arrays are equal terms.
  SmallVector<Term, 3> Args;
  for (unsigned Cell = 0; Cell < Count; ++Cell) {
    Args = {Array,
            Type.index().isInt() ? Ctx.getInt(Cell) : drawValue(Type.index()),
            drawValue(Type.element())};
    Array = Ctx.make(Op::Store, Args);
  }
  return foldConstants(Ctx, Array, Args);
}

Word RandomInputs::draw(Sort Type) {
  if (IsSteady && IsUnderWay)
    return encode(Ctx.getDefault(Type));
  return Type.isInt() ? drawNumber() : encode(drawValue(Type));
}

InstanceFinder::InstanceFinder(Context &Ctx, const Clause &C)
    : Ctx(Ctx), Code(Ctx), Constraint(Code.add(C.Constraint)),
      Head(Code.add(C.Head.args())), Variables(Code.add(C.Vars)) {
  for (Term Atom : C.Body)
    Body.push_back(Code.add(Atom.args()));
  DenseSet<Term> Defined;
  for (unsigned Slot = 0; Slot < Code.size(); ++Slot) {
    Term T = Code.termAt(Slot);
    if (T.is(Op::Eq) && !T[0].isValue() && !T[1].isValue())
      Defined.insert(T.args().begin(), T.args().end());
    if (T.sort().isBool() && !T.args().empty() && !T[0].sort().isBool())
      Conditions.push_back(Slot);
  }
  for (unsigned Slot : Variables)
    if (Term Var = Code.termAt(Slot);
        !Defined.contains(Var) && !Var.sort().isBool())
      Inputs.push_back(Slot);
}

State InstanceFinder::read(ArrayRef<unsigned> Wanted) const {
  State Values;
  Values.reserve(Wanted.size());
  for (unsigned Slot : Wanted)
    Values.push_back(Slots[Slot]);
  return Values;
}

uint64_t InstanceFinder::path() const {
  uint64_t Hash = 0;
  for (unsigned Slot : Conditions)
    Hash = Hash * 3 + (Slots[Slot] == 1);
  return Hash;
}

uint64_t InstanceFinder::region() const {
  uint64_t Hash = path();
  for (unsigned Slot = 0; Slot < Code.size(); ++Slot) {
    Term T = Code.termAt(Slot);
    ArrayRef<unsigned> Args = Code.operandsOf(Slot);
    if (T.is(Op::Eq))
      Hash = Hash * 3 + (Slots[Args[0]] < Slots[Args[1]]);
    else if (T.is(Op::Mod) && Slots[Args[1]] > limits::MaxCycle &&
             isSmall(Slots[Args[0]]) && isSmall(Slots[Slot]))
      Hash = llvm::hash_combine(Hash, Slots[Args[0]] - Slots[Slot]);
    else if (T.is(Op::Div) || T.is(Op::Mod) || T.is(Op::Select))
      Hash = llvm::hash_combine(Hash, Slots[Slot]);
  }
  return Hash;
}

void InstanceFinder::start() {
  Slots = Code.blank();
  Goals.clear();
  Waiting.assign({{Constraint, 1}});
}

bool InstanceFinder::assume(unsigned Atom, ArrayRef<Word> Args) {
  for (auto [Slot, Value] : llvm::zip_equal(Body[Atom], Args))
    if (Slots[Slot] == NoValue && Code.termAt(Slot).isVariable())
      Slots[Slot] = Value;
    else
      Waiting.push_back({Slot, Value});
  return propagate();
}

bool InstanceFinder::propagate() {
  for (bool Progress = true; Progress;) {
    Code.sweep(Slots);
    Progress = false;
    std::swap(Goals, Waiting);
    while (!Goals.empty()) {
      Goal G = Goals.back();
      Goals.pop_back();
      if (Slots[G.Slot] != NoValue) {
        if (Slots[G.Slot] != G.Wanted)
          return false;
      } else if (Code.termAt(G.Slot).isVariable()) {
        Slots[G.Slot] = G.Wanted;
        Progress = true;
      } else if (!reduce(G)) {
        Waiting.push_back(G);
      }
    }
  }
  return true;
}

bool InstanceFinder::reduce(Goal G) {
  Op Kind = Code.termAt(G.Slot).op();
  ArrayRef<unsigned> Args = Code.operandsOf(G.Slot);
  if (Kind == Op::Ite && Slots[Args[0]] != NoValue) {
    Goals.push_back({Args[Slots[Args[0]] != 0 ? 1 : 2], G.Wanted});
    return true;
  }
  if (Kind == (G.Wanted != 0 ? Op::And : Op::Or)) {
    for (unsigned Arg : Args)
      Goals.push_back({Arg, G.Wanted});
    return true;
  }
  auto IsUnknown = [&](unsigned Arg) { return Slots[Arg] == NoValue; };
  if (Kind == Op::And || Kind == Op::Or)
    if (llvm::any_of(Args, [&](unsigned A) { return Slots[A] == G.Wanted; }))
      return true;
  return llvm::count_if(Args, IsUnknown) == 1 &&
         invert(G, llvm::find_if(Args, IsUnknown) - Args.begin());
}

bool InstanceFinder::invert(Goal G, unsigned Unknown) {
  Term T = Code.termAt(G.Slot);
  ArrayRef<unsigned> Args = Code.operandsOf(G.Slot);
  auto Require = [&](Word Value) {
    Goals.push_back({Args[Unknown], Value});
    return true;
  };
  if (T.is(Op::And) || T.is(Op::Or))
    return Require(G.Wanted);
  if (T.is(Op::Not))
    return Require(1 - G.Wanted);
  if (T.is(Op::Eq)) {
    Word Other = Slots[Args[1 - Unknown]];
    if (G.Wanted != 0)
      return Require(Other);
    return T[0].sort().isBool() && Require(1 - Other);
  }
  if (T.is(Op::BvAdd)) {
    Term Rest = decode(Ctx, G.Wanted, T.sort());
    for (auto [Index, Arg] : llvm::enumerate(Args))
      if (Index != Unknown)
        Rest = Ctx.getNumber(
            Rest.value() - decode(Ctx, Slots[Arg], T.sort()).value(), T.sort());
    return Require(encode(Rest));
  }
  if (T.sort().isBool() || !isSmall(G.Wanted) ||
      llvm::any_of(Args, [&](unsigned A) { return Slots[A] >= FirstHandle; }))
    return false;
  if (T.is(Op::Neg))
    return Require(-G.Wanted);
  if (T.is(Op::Mul) && Args.size() == 2) {
    Word Factor = Slots[Args[1 - Unknown]];
    return Factor != 0 && G.Wanted % Factor == 0 && Require(G.Wanted / Factor);
  }
  if (!T.is(Op::Add) && !T.is(Op::Sub))
    return false;
  auto SignOf = [&](size_t I) { return T.is(Op::Sub) && I > 0 ? -1 : 1; };
  Word Rest = G.Wanted;
  for (auto [Index, Arg] : llvm::enumerate(Args))
    if (Index != Unknown && !isSmall(Rest -= SignOf(Index) * Slots[Arg]))
      return false;
  return Require(SignOf(Unknown) * Rest);
}

bool InstanceFinder::guessBound(RandomInputs &Random) {
  size_t Start = Waiting.empty() ? 0 : Random.below(Waiting.size());
  for (size_t I = 0; I < Waiting.size(); ++I) {
    Goal G = Waiting[(Start + I) % Waiting.size()];
    ArrayRef<unsigned> Args = Code.operandsOf(G.Slot);
    if (!Code.termAt(G.Slot).is(Op::Le))
      continue;
    for (unsigned Side : {0, 1}) {
      Word Other = Slots[Args[1 - Side]];
      if (!isSmall(Other) || !Code.termAt(Args[Side]).isVariable())
        continue;
      Word Distance = Random.drawDistance() + (G.Wanted == 0);
      bool IsAbove = (Side == 1) == (G.Wanted != 0);
      Slots[Args[Side]] = IsAbove ? Other + Distance : Other - Distance;
      return true;
    }
  }
  return false;
}

bool InstanceFinder::guessDisjunct(RandomInputs &Random) {
  for (Goal &G : Waiting) {
    Term T = Code.termAt(G.Slot);
    ArrayRef<unsigned> Args = Code.operandsOf(G.Slot);
    if (!T.is(Op::Or) && !T.is(Op::And))
      continue;
    SmallVector<unsigned> Open;
    llvm::copy_if(Args, std::back_inserter(Open),
                  [&](unsigned Arg) { return Slots[Arg] == NoValue; });
    if (Open.empty())
      continue;
    Choices.push_back({Slots, Waiting, static_cast<size_t>(&G - Waiting.data()),
                       std::move(Open)});
    return backtrack(Random);
  }
  return false;
}

bool InstanceFinder::backtrack(RandomInputs &Random) {
  if (Choices.empty())
    return false;
  ChoicePoint &Last = Choices.back();
  Slots = Last.Slots;
  Waiting = Last.Waiting;
  Goals.clear();
  std::swap(Last.Disjuncts[Random.below(Last.Disjuncts.size())],
            Last.Disjuncts.back());
  Waiting[Last.Position].Slot = Last.Disjuncts.pop_back_val();
  if (Last.Disjuncts.empty())
    Choices.pop_back();
  return true;
}

bool InstanceFinder::guessVariables(ArrayRef<unsigned> Among, size_t Count,
                                    RandomInputs &Random) {
  size_t Start = Among.empty() ? 0 : Random.below(Among.size());
  size_t Guessed = 0;
  for (size_t I = 0; I < Among.size() && Guessed < Count; ++I) {
    unsigned Slot = Among[(Start + I) % Among.size()];
    if (Slots[Slot] == NoValue) {
      Slots[Slot] = Random.draw(Code.termAt(Slot).sort());
      ++Guessed;
    }
  }
  return Guessed != 0;
}

bool InstanceFinder::complete(RandomInputs &Random) {
  bool HeedsBounds = Random.below(4) != 0;
  unsigned Failures = 0;
  Choices.clear();
  do {
    while (!propagate())
      if (++Failures > limits::MaxBacktracks || !backtrack(Random))
        return false;
  } while ((HeedsBounds && guessBound(Random)) || guessDisjunct(Random) ||
           guessVariables(Inputs, Waiting.empty() ? SIZE_MAX : 1, Random) ||
           guessVariables(Variables, Waiting.empty() ? SIZE_MAX : 1, Random));
  return Waiting.empty() && Slots[Constraint] == 1 &&
         llvm::none_of(Head, [&](unsigned S) { return Slots[S] == NoValue; });
}

bool InstanceFinder::solve(Oracle &Solver, RandomInputs &Random) {
  auto Equals = [&](unsigned Slot, Word Value) {
    Term T = Code.termAt(Slot);
    return Ctx.makeEq(T, decode(Ctx, Value, T.sort()));
  };
  SmallVector<Term> Required{Code.termAt(Constraint)};
  for (Goal G : Waiting)
    Required.push_back(Equals(G.Slot, G.Wanted));
  // The solver would give the same values each time, so some are asked for.
  SmallVector<Term> Wishes;
  for (unsigned Slot : Variables)
    if (Slots[Slot] != NoValue)
      Required.push_back(Equals(Slot, Slots[Slot]));
    else if (Word W = Random.draw(Code.termAt(Slot).sort()); W != NoValue)
      Wishes.push_back(Equals(Slot, W));
  llvm::erase_if(Wishes, [](Term Wish) { return Wish.isValue(); });
  Solver.push();
  Solver.add(Ctx.makeAnd(Required));
  Verdict Answer = Solver.check(Wishes);
  for (unsigned Round = 1; Answer == Verdict::Unsat; ++Round) {
    SmallVector<Term> Core = Solver.findCore();
    if (Core.empty())
      break;
    llvm::erase_if(Wishes, [&](Term Wish) {
      return Round >= limits::TriesPerClause || llvm::is_contained(Core, Wish);
    });
    Answer = Solver.check(Wishes);
  }
  if (Answer == Verdict::Sat)
    for (unsigned Slot : Variables)
      if (Slots[Slot] == NoValue)
        Slots[Slot] = encode(Solver.valueOf(Code.termAt(Slot)));
  Solver.pop();
  return Answer == Verdict::Sat && complete(Random);
}
