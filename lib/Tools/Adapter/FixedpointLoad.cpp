//===- FixedpointLoad.cpp - Rules and queries from a script ---------------===//

#include "catalia/Backend/FixedpointTerms.h"
#include "catalia/SMTLIB/SMTLIB.h"
#include "catalia/SMTLIB/Script.h"
#include "catalia/Solver/Fixedpoint.h"
#include "catalia/Support/Output.h"

using namespace catalia;

/// Z3's parser for programs predefines `List`, and refuses another of that
/// name.
static std::string renameList(StringRef Script) {
  std::string Fresh = "List_";
  while (Script.contains(Fresh))
    Fresh += '_';
  std::string Renamed;
  while (!Script.empty()) {
    StringRef Word = Script.take_while(isSymbolCharacter);
    if (Word.empty())
      Word = Script.take_front(Script[0] == '|' ? Script.find('|', 1) + 1 : 1);
    Renamed += Word == "List" ? StringRef(Fresh) : Word;
    Script = Script.drop_front(Word.size());
  }
  return Renamed;
}

static bool comesFromAssert(const Clause &C) {
  return C.Loc && C.Loc.File->line(C.Loc.Line)
                      .substr(C.Loc.Column)
                      .ltrim()
                      .starts_with("assert");
}

/// Z3's own loader prints its errors, and takes no assertion for a rule.
static z3::expr_vector loadScript(Fixedpoint &Owner, SourceFile &File,
                                  std::vector<z3::expr> &Asserted) {
  z3::context &Z3 = Owner.ctx();
  Context Ctx;
  ScriptReader Reader(Ctx, File);
  std::optional<size_t> NumRules;
  std::vector<Term> Goals;
  for (Command Next; Next.Is != Command::End;) {
    Next = valueOrThrow(Reader.next());
    ArrayRef<Clause> Clauses = Reader.module().Clauses;
    if (Next.Is == Command::Query) {
      Term Reached = Ctx.makeNot(Clauses.back().matrix(Ctx));
      if (const Clause &C = Clauses.back();
          C.isQuery() && C.Constraint.isTrue())
        Reached = Ctx.makeAnd(C.Body);
      Goals.push_back(
          Ctx.makeQuantifier(Op::Exists, Clauses.back().Vars, Reached));
      Clauses = Clauses.drop_back();
    } else if (Next.Is == Command::CheckSat) {
      Goals.push_back(Ctx.getFalse());
    }
    if (NumRules && *NumRules != Clauses.size())
      throwToHost(
          errorAt(Next.Loc, "the rules change after a query").message());
    if (!Goals.empty())
      NumRules = Clauses.size();
  }
  Module All = Reader.module();
  size_t FirstGoal = All.Clauses.size();
  std::vector<std::string> Names;
  for (Clause &C : All.Clauses) {
    Names.push_back(C.name().str());
    C.Attrs.clear();
  }
  for (Term Goal : Goals)
    All.Clauses.push_back({{}, {}, Ctx.getTrue(), Goal});
  z3::expr_vector Parsed =
      Z3.parse_string(renameList(render([&](raw_ostream &OS) {
                        writeSMTLIB(OS, All);
                      })).c_str());
  z3::expr_vector Queries(Z3);
  for (size_t I = 0; I < Parsed.size(); ++I) {
    for (const z3::func_decl &Relation : findUninterpreted(Parsed[I]))
      Owner.register_relation(Relation);
    if (I < FirstGoal)
      Owner.add_rule(Parsed[I], Z3.str_symbol(Names[I].c_str()));
    else
      Queries.push_back(Parsed[I]);
    if (comesFromAssert(All.Clauses[I]))
      Asserted.push_back(Parsed[I]);
  }
  return Queries;
}

z3::expr_vector Fixedpoint::from_string(const char *Script) {
  SourceFile File("<string>", Script);
  return loadScript(*this, File, asserted());
}

z3::expr_vector Fixedpoint::from_file(const char *Path) {
  return loadScript(*this, *valueOrThrow(SourceFile::open(Path)), asserted());
}
