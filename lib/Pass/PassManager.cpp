//===- PassManager.cpp - Run passes, and undo them last first -------------===//

#include "catalia/Pass/PassManager.h"
#include "catalia/IR/Verifier.h"
#include "catalia/Pass/Instrumentation.h"
#include "catalia/Support/Diagnostic.h"
#include "llvm/ADT/StringExtras.h"

using namespace catalia;

Expected<Model> BackTranslatorChain::translateModel(Model M) const {
  for (const auto &Back : llvm::reverse(Steps)) {
    CATALIA_ASSIGN(M, Back->translateModel(std::move(M)));
  }
  return M;
}

Expected<Derivation>
BackTranslatorChain::translateDerivation(Derivation D) const {
  for (const auto &Back : llvm::reverse(Steps)) {
    CATALIA_ASSIGN(D, Back->translateDerivation(std::move(D)));
  }
  return D;
}

void PassManager::add(std::unique_ptr<Pass> Added) {
  Entries.push_back({std::move(Added)});
}

void PassManager::addRepeated(PassManager Body, unsigned MaxRounds) {
  Entries.push_back({nullptr, std::move(Body.Entries), MaxRounds});
}

void PassManager::forEachPass(function_ref<void(const Pass &)> Visit) const {
  SmallVector<const Entry *> Stack;
  for (const Entry &E : llvm::reverse(Entries))
    Stack.push_back(&E);
  while (!Stack.empty()) {
    const Entry *E = Stack.pop_back_val();
    if (E->Single)
      Visit(*E->Single);
    for (const Entry &Inner : llvm::reverse(E->Body))
      Stack.push_back(&Inner);
  }
}

std::string catalia::toPipeline(const Pass &P) {
  SmallVector<std::string> Settings;
  for (const PassOption *O : P.options())
    Settings.push_back(O->Name.str() + "=" + quoteOptionValue(O->text()));
  return P.info().Name.str() +
         (Settings.empty() ? "" : "{" + llvm::join(Settings, " ") + "}");
}

void PassManager::printEntries(raw_ostream &OS, ArrayRef<Entry> List) {
  llvm::ListSeparator Comma(",");
  for (const Entry &E : List) {
    OS << Comma;
    if (!E.Single) {
      OS << "repeat{max=" << E.MaxRounds << "}(";
      printEntries(OS, E.Body);
      OS << ')';
      continue;
    }
    OS << toPipeline(*E.Single);
  }
}

void PassManager::print(raw_ostream &OS) const { printEntries(OS, Entries); }

Error PassManager::runPass(Pass &P, Module &Mod, PassEnvironment &Env,
                           BackTranslatorChain &Back) {
  if (P.info().NeedsNormalClauses && !Mod.isNormal()) {
    auto Normalize = Known.passes().find("normalize");
    if (Normalize == Known.passes().end())
      return failure("pass " + quoted(P.info().Name) +
                     " needs normal clauses; run 'normalize' first");
    CATALIA_TRY(runPass(*Normalize->second(), Mod, Env, Back));
  }
  auto Fail = [&](Error Err) {
    for (PassInstrumentation *Watcher : Watchers)
      Watcher->afterFailure(P);
    return Err;
  };
  for (PassInstrumentation *Watcher : Watchers)
    Watcher->beforePass(P, Mod);
  PassResult Result = P.run(Mod, Env);
  if (!Result)
    return Fail(Result.takeError());
  bool Changed = *Result != nullptr;
  if (Changed) {
    Env.Analyses.invalidate();
    Back.append(std::move(*Result));
  }
  if (Error Err = VerifyEach && Changed ? verify(Mod) : Error::success())
    return Fail(toDiagnostic(std::move(Err))
                    .hint("pass " + quoted(P.info().Name) +
                          " left the module in this state"));
  for (PassInstrumentation *Watcher : llvm::reverse(Watchers))
    Watcher->afterPass(P, Mod, Changed);
  return Error::success();
}

Error PassManager::runEntries(ArrayRef<Entry> List, Module &Mod,
                              PassEnvironment &Env, BackTranslatorChain &Back) {
  for (const Entry &E : List) {
    if (E.Single)
      CATALIA_TRY(runPass(*E.Single, Mod, Env, Back));
    for (unsigned Round = 0; Round < E.MaxRounds; ++Round) {
      size_t Before = Back.size();
      CATALIA_TRY(runEntries(E.Body, Mod, Env, Back));
      if (Back.size() == Before)
        break;
    }
  }
  return Error::success();
}

Expected<BackTranslatorChain> PassManager::run(Module &Mod,
                                               PassEnvironment &Env) {
  BackTranslatorChain Back;
  Env.Analyses.invalidate();
  CATALIA_TRY(runEntries(Entries, Mod, Env, Back));
  return Back;
}
