//===- SMTLIB.cpp - Modules from and to SMT-LIB ---------------------------===//

#include "catalia/SMTLIB/SMTLIB.h"
#include "catalia/IR/Printer.h"
#include "catalia/IR/TextForm.h"
#include "catalia/SMTLIB/Script.h"

using namespace catalia;

Expected<std::vector<Module>> catalia::readModules(Context &Ctx,
                                                   SourceFile &File) {
  return readModules(Ctx, File, nullptr);
}

Expected<std::vector<Module>>
catalia::readModules(Context &Ctx, SourceFile &File,
                     std::function<void(const Diagnostic &)> Warn) {
  CATALIA_TRY(File.readAll());
  if (looksLikeIR(File))
    return parseIR(Ctx, File);
  ScriptReader Reader(Ctx, File, std::move(Warn));
  std::vector<Module> Modules;
  for (Command Next; Next.Is != Command::End;) {
    CATALIA_ASSIGN(Next, Reader.next());
    if (Next.Is == Command::CheckSat || Next.Is == Command::Query)
      Modules.push_back(Reader.module());
  }
  if (Modules.empty() || Reader.changedSinceQuery())
    Modules.push_back(Reader.module());
  return Modules;
}

void catalia::writeSMTLIB(raw_ostream &OS, const Module &Mod) {
  Context &Ctx = Mod.context();
  Printer P(OS, Printer::Naming::Standalone, &Mod);
  OS << (Mod.IsTheorem ? "(set-logic ALL)\n" : "(set-logic HORN)\n");
  P.printSignatureOf(Mod);
  if (!Mod.UninterpretedSorts.empty()) {
    SmallVector<Term> Roots;
    for (const Clause &C : Mod.Clauses)
      llvm::append_range(Roots, C.terms());
    for (const Definition &Def : Mod.Functions)
      Roots.push_back(Def.Body);
    P.printAbstractValueDeclarations(Roots);
  }
  P.printDefinitions(Mod.Functions);
  for (Symbol Predicate : Mod.Predicates)
    P.printDeclaration(Predicate);
  for (const Clause &C : Mod.Clauses) {
    // A label is a symbol, and the clauses of one assertion share their name.
    Symbol Label;
    if (!C.name().empty()) {
      Label = Ctx.makeFunction(C.name(), {}, Ctx.boolSort());
      P.reserve(Label);
    }
    OS << (Label ? "(assert (! " : "(assert ");
    P.print(Ctx.makeQuantifier(Op::Forall, C.Vars, C.matrix(Ctx)));
    if (Label) {
      OS << " :named ";
      P.print(Label);
      OS << ')';
    }
    OS << ")\n";
    P.forgetVariables();
  }
  OS << "(check-sat)\n";
}
