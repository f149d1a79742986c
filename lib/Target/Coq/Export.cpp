//===- Export.cpp - A verdict and its proof as a file for Coq -------------===//

#include "ProofWriter.h"
#include "catalia/Support/Diagnostic.h"
#include "catalia/Target/Coq.h"

using namespace catalia;
using namespace catalia::coq;

/// The export recurses over terms, and so does Coq.
static constexpr unsigned MaxDepth = 20'000;

static void addTerms(const Model &M, std::vector<Term> &Terms) {
  for (const auto &Defs : {M.Functions, M.Predicates})
    for (const Definition &Def : Defs)
      Terms.push_back(Def.Body);
  for (const Lemma &L : M.Lemmas)
    Terms.push_back(L.Statement);
  llvm::append_range(Terms, llvm::make_second_range(M.Values));
}

static unsigned measureDepth(const Module &Mod, const Outcome &Witness) {
  std::vector<Term> Terms;
  for (const Clause &C : Mod.Clauses)
    llvm::append_range(Terms, C.terms());
  for (const Definition &Def : Mod.Functions)
    Terms.push_back(Def.Body);
  if (const auto *M = std::get_if<Model>(&Witness))
    addTerms(*M, Terms);
  if (const auto *D = std::get_if<Derivation>(&Witness)) {
    for (const Step &S : D->Steps)
      llvm::append_range(Terms, llvm::make_second_range(S.Where));
    if (D->Proof)
      addTerms(*D->Proof, Terms);
  }
  DenseMap<Term, unsigned> Depths;
  unsigned Deepest = 0;
  walkPostOrder(Terms, [&](Term T) {
    unsigned Depth = 0;
    for (Term Arg : T.args())
      Depth = std::max(Depth, Depths.lookup(Arg) + 1);
    Deepest = std::max(Deepest, Depths[T] = Depth);
  });
  return Deepest;
}

Expected<std::string> catalia::exportToCoq(const Module &Mod,
                                           const Outcome &Witness,
                                           const OracleFactory &MakeOracle) {
  if (measureDepth(Mod, Witness) > MaxDepth)
    return failure("a term is nested deeper than the limit of " +
                   Twine(MaxDepth));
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
