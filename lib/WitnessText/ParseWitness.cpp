//===- ParseWitness.cpp - Read a saved witness ----------------------------===//

#include "WitnessParser.h"
#include "catalia/Support/Lines.h"
#include "catalia/WitnessText/WitnessText.h"

using namespace catalia;

Expected<unsigned> catalia::parseClauseNumber(const Module &Mod,
                                              const SExpr &E) {
  CATALIA_ASSIGN(unsigned Number, E.asUnsigned("the number of a clause"));
  if (Number == 0 || Number > Mod.Clauses.size())
    return errorAt(E.Loc, "there is no clause " + Twine(Number) +
                              ": the input has " +
                              counted(Mod.Clauses.size(), "clause"));
  return Number - 1;
}

/// Blanks the `;!` that hides a line of the proof from other tools.
static std::string uncoverProof(StringRef Text) {
  std::string Uncovered = Text.str();
  for (StringRef Line : splitLines(Text))
    if (StringRef Rest = Line.ltrim(); Rest.starts_with(";!"))
      Uncovered.replace(Rest.data() - Text.data(), 2, "  ");
  return Uncovered;
}

Expected<Outcome> catalia::parseWitness(const Module &Mod, Scope Names,
                                        SourceFile &File, bool AnswersQuery) {
  CATALIA_TRY(File.readAll());
  CATALIA_TRY(Names.revealMadeNames());
  SExprReader Reader(Mod.context().adopt(std::make_unique<SourceFile>(
      File.name().str(), uncoverProof(File.text()))));
  std::vector<SExpr> Items;
  while (true) {
    CATALIA_ASSIGN(const SExpr *E, Reader.next());
    if (!E)
      break;
    Items.push_back(*E);
  }
  ArrayRef<SExpr> Rest = Items;
  const SExpr *Claim = nullptr;
  if (!Rest.empty() && (Rest[0].is("sat") || Rest[0].is("unsat"))) {
    Claim = &Rest.front();
    Rest = Rest.drop_front();
  }
  if (Rest.empty())
    return errorAt(Reader.location(), "expected a model or a derivation");
  bool IsProof = Mod.IsTheorem && Rest[0].startsWith("proof");
  bool IsDerivation = IsProof || Rest[0].startsWith("derivation");
  if (Claim && Claim->is(AnswersQuery ? "sat" : "unsat") != IsDerivation)
    return Rest[0].expected((IsDerivation ? "a model" : "(derivation ...)") +
                            (" after " + quoted(Claim->Text)));
  if (IsDerivation) {
    if (Rest.size() > 1)
      return Rest[1].expected("nothing after the derivation");
    if (!IsProof)
      return parseDerivation(Mod, Names, Rest[0]);
    CATALIA_ASSIGN(Model Proof,
                   parseTheoremProof(Mod, Names, Rest[0].Items.drop_front()));
    return Derivation{{}, std::move(Proof)};
  }
  // Solvers print the definitions bare, in a list, or in `(model ...)`.
  if (Rest.size() == 1 && Rest[0].startsWith("model"))
    Rest = Rest[0].Items.drop_front();
  else if (Rest.size() == 1 && Rest[0].isList() &&
           (Rest[0].size() == 0 || Rest[0][0].isList()))
    Rest = Rest[0].Items;
  return parseModel(Mod, Names, Rest);
}
