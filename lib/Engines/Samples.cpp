//===- Samples.cpp - Derivable atoms, to start guesses from ---------------===//
// This is where the refute engine's interpreter serves the cata engine.
//===----------------------------------------------------------------------===//

#include "Cata/Samples.h"
#include "Refute/Interpreter.h"
#include "llvm/ADT/SetVector.h"
#include <random>

using namespace catalia;

/// Null for a sort that the interpreter had better choose itself.
static Term drawSample(Context &Ctx, Sort Type, unsigned Size,
                       std::minstd_rand &Random) {
  if (Type.isInt())
    return Ctx.getInt(static_cast<int64_t>(Random() % 9) -
                      (Random() % 4 == 0 ? 5 : 0));
  if (Type.isBool())
    return Ctx.getBool(Random() % 2 == 0);
  if (!Type.isDatatype() || Size == 0)
    return Ctx.getDefault(Type);
  const Datatype &Data = Type.datatype();
  const Constructor *Ctor =
      &Data.Constructors[Random() % Data.Constructors.size()];
  if (Ctor->Fields.empty() && Data.IsRecursive)
    Ctor = &Data.Constructors[Random() % Data.Constructors.size()];
  SmallVector<Term> Args;
  for (Sort Field : Ctor->Make.domain())
    Args.push_back(drawSample(Ctx, Field, Size - 1, Random));
  return Ctx.apply(Ctor->Make, Args);
}

std::vector<Term> catalia::collectSamples(const Module &Mod, const Search &S) {
  constexpr unsigned TriesPerPredicate = 64;
  constexpr uint64_t WorkPerTry = 400;
  Context &Ctx = Mod.context();
  std::optional<Interpreter> Machine =
      llvm::expectedToOptional(Interpreter::create(Mod, S.options().Seed));
  std::minstd_rand Random(S.options().Seed + 1);
  Deadline End = S.deadline().within(Seconds(0.1));
  llvm::SetVector<Term> Facts;
  for (unsigned Try = 0; Machine && Try < TriesPerPredicate; ++Try) {
    for (Symbol Predicate : Mod.Predicates) {
      if (End.expired() || (Try > 0 && Predicate.domain().empty()))
        continue;
      // Which arguments are results is not known, so leave some open at random.
      SmallVector<Term> Given;
      for (Sort Type : Predicate.domain())
        Given.push_back(Try > 0 && Random() % 5 < 3
                            ? drawSample(Ctx, Type, 2 + Try % 4, Random)
                            : Term());
      for (Term Fact :
           Machine->findFacts(Predicate, Try == 0 ? 8 : 2, Given, WorkPerTry))
        Facts.insert(Fact);
    }
  }
  S.count("samples", Facts.size());
  return {Facts.begin(), Facts.end()};
}
