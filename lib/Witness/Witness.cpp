//===- Witness.cpp - Models, proofs and derivations as data ---------------===//

#include "catalia/Witness/Witness.h"

using namespace catalia;

StringRef catalia::toString(Verdict V) {
  if (V == Verdict::Unknown)
    return "unknown";
  return V == Verdict::Sat ? "sat" : "unsat";
}

Verdict catalia::verdictOf(const Outcome &Result) {
  if (std::holds_alternative<Reason>(Result))
    return Verdict::Unknown;
  return std::holds_alternative<Model>(Result) ? Verdict::Sat : Verdict::Unsat;
}

bool catalia::failsBy(const Outcome &Result, FailureKind Kind) {
  const auto *Why = std::get_if<Reason>(&Result);
  return Why && Why->Kind == Kind;
}

Outcome catalia::toOutcome(Expected<Outcome> Result) {
  if (Result)
    return std::move(*Result);
  Diagnostic Why = toDiagnostic(Result.takeError());
  return Reason{Why.message(), Why.kind()};
}

Interpretation::Interpretation(Context &Ctx, ArrayRef<Definition> Predicates)
    : Ctx(Ctx) {
  for (const Definition &Def : Predicates)
    define(Def);
}

const Definition *Interpretation::find(Symbol Predicate) const {
  auto Found = Defs.find(Predicate);
  return Found == Defs.end() ? nullptr : &Found->second;
}

Term Interpretation::operator()(Term Formula) const {
  TermMap Cache;
  return rewrite(
      Formula, Cache,
      [&](Term T, ArrayRef<Term> Args) {
        const Definition *Def =
            T.is(Op::Predicate) ? find(T.symbol()) : nullptr;
        return Def ? (*Def)(Ctx, Args) : Ctx.withArgs(T, Args);
      },
      [](Term T) { return !T.has(Feature::Predicate); });
}

void Derivation::trim() {
  std::vector<bool> Needed(Steps.size());
  for (size_t I = Steps.size(); I-- > 0;) {
    Needed[I] = Needed[I] || I + 1 == Steps.size();
    for (unsigned Premise : Steps[I].From)
      if (Needed[I] && Premise < I)
        Needed[Premise] = true;
  }
  std::vector<Step> Kept;
  std::vector<unsigned> NewIndex(Steps.size());
  for (auto [I, S] : llvm::enumerate(Steps)) {
    if (!Needed[I])
      continue;
    // A premise that is no earlier step stays wrong, for the checker to see.
    for (unsigned &Premise : S.From)
      Premise = Premise < I ? NewIndex[Premise] : Steps.size();
    NewIndex[I] = Kept.size();
    Kept.push_back(std::move(S));
  }
  Steps = std::move(Kept);
}
