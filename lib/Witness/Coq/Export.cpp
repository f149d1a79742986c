//===- Export.cpp - A verdict and its proof as a file for Coq -------------===//

#include "ProofWriter.h"
#include "catalia/Support/Diagnostic.h"
#include "catalia/Witness/Coq.h"

using namespace catalia;
using namespace catalia::coq;

Expected<std::string> catalia::exportToCoq(const Module &Mod,
                                           const Outcome &Witness,
                                           const OracleFactory &MakeOracle) {
  Vocabulary Words(Mod);
  Statement Claim(Mod, Words, verdictOf(Witness));
  if (!Words.Refusal.empty())
    return failure(Words.Refusal);
  ProofWriter Writer(Mod, Claim, Words, MakeOracle);
  if (const auto *M = std::get_if<Model>(&Witness))
    Writer.proveSatisfiable(*M);
  else
    Writer.proveUnsatisfiable(std::get<Derivation>(Witness));
  if (!Words.Refusal.empty())
    return failure(Words.Refusal);
  return Claim.print(Words.Helpers + Writer.Text);
}

std::string catalia::joinCoqExports(ArrayRef<std::string> Exports) {
  std::string Text = Statement::Imports;
  if (Exports.size() == 1)
    return Text + Exports[0];
  for (auto [Index, Export] : llvm::enumerate(Exports)) {
    std::string Name = "query'" + std::to_string(Index + 1);
    Text += "\nModule " + Name + ".\n" + Export + "End " + Name + ".\n";
  }
  return Text;
}
