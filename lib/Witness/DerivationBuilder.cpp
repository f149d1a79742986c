//===- DerivationBuilder.cpp - Assemble derivations -----------------------===//

#include "catalia/Witness/DerivationBuilder.h"
#include "catalia/IR/Printer.h"
#include "catalia/Support/Diagnostic.h"

using namespace catalia;

Expected<unsigned> DerivationBuilder::add(unsigned ClauseIndex,
                                          ArrayRef<Term> Values) {
  const Clause &C = Mod.Clauses[ClauseIndex];
  Step Added{ClauseIndex};
  for (auto [Var, Value] : llvm::zip_equal(C.Vars, Values))
    Added.Where.emplace_back(Var, Value);
  Eval.reset();
  Eval.bind(Added.Where);
  Added.Fact = Eval(C.Head);
  if (auto Known = Positions.find(Added.Fact); Known != Positions.end())
    return Known->second;
  auto IsGround = [](Term Atom) {
    return llvm::all_of(Atom.args(), [](Term Arg) { return Arg.isValue(); });
  };
  for (Term Atom : C.terms())
    if (Atom.is(Op::Predicate) && !IsGround(Eval(Atom)))
      return errorAt(C.Loc,
                     "the counterexample depends on an unspecified value in " +
                         describe(Eval(Atom)))
          .ofKind(FailureKind::UnspecifiedValue);
  for (Term Atom : C.Body) {
    auto Premise = Positions.find(Eval(Atom));
    if (Premise == Positions.end())
      return errorAt(C.Loc, "the counterexample needs " + describe(Eval(Atom)) +
                                ", which it does not derive");
    Added.From.push_back(Premise->second);
  }
  Positions[Added.Fact] = Result.Steps.size();
  Result.Steps.push_back(std::move(Added));
  return Result.Steps.size() - 1;
}

Expected<Derivation> DerivationBuilder::finish() {
  auto Last = Positions.find(Mod.context().getFalse());
  if (Last == Positions.end())
    return failure("the counterexample does not reach 'false'");
  Result.Steps.resize(Last->second + 1);
  Result.trim();
  return std::move(Result);
}
