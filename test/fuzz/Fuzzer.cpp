//===- Fuzzer.cpp - A libFuzzer target for each parser --------------------===//
// CATALIA_FUZZ_TARGET names the parser. It may refuse any input. What it
// accepts must pass the verifier, or come back unchanged from its printer.
//===----------------------------------------------------------------------===//

#include "catalia/IR/CataSpec.h"
#include "catalia/IR/TextForm.h"
#include "catalia/IR/Verifier.h"
#include "catalia/Pass/PassManager.h"
#include "catalia/SMTLIB/SMTLIB.h"
#include "catalia/SMTLIB/Script.h"
#include "catalia/Solver/Solver.h"
#include "catalia/Support/Output.h"
#include "catalia/Witness/Codec.h"
#include "catalia/WitnessText/WitnessText.h"
#include "llvm/ADT/StringSwitch.h"

using namespace catalia;

static SourceFile &makeFile(Context &Ctx, StringRef Text) {
  return Ctx.adopt(std::make_unique<SourceFile>("<fuzz>", Text.str()));
}

static void require(bool Holds, const Twine &What) {
  if (Holds)
    return;
  llvm::errs() << "error: " << What << '\n';
  std::abort();
}

static void requireSuccess(Error Err) {
  if (Err)
    require(false, llvm::toString(std::move(Err)));
}

/// A refusal must be fit to print.
static bool isRefusal(Error Err) {
  if (!Err)
    return false;
  toDiagnostic(std::move(Err)).print(llvm::nulls());
  return true;
}

static const Registry &getRegistry() {
  static const Registry Known = makeDefaultRegistry();
  return Known;
}

namespace {
/// The clauses that catamorphisms and witnesses refer to.
struct Problem {
  Problem() {
    while (llvm::cantFail(Reader.next()).Is != Command::CheckSat)
      continue;
  }
  const Module &module() const { return Reader.module(); }

  Context Ctx;
  ScriptReader Reader{Ctx, makeFile(Ctx, R"(
    (declare-datatypes ((Lst 0) (Tree 0))
      (((nil) (cons (head Int) (tail Lst)))
       ((leaf (flag Bool)) (node (items Lst) (left Tree) (right Tree)))))
    (declare-fun len (Lst Int) Bool)
    (declare-fun seen (Tree (Array Int Real) (_ BitVec 4)) Bool)
    (assert (len nil 0))
    (assert (forall ((x Int) (l Lst) (n Int))
      (=> (len l n) (len (cons x l) (+ n 1)))))
    (assert (! (forall ((l Lst) (n Int)) (=> (len l n) (< n 1))) :named short))
    (check-sat))")};
};
} // namespace

static void
requireRoundTrip(const Module &Mod,
                 function_ref<void(raw_ostream &, const Module &)> Print) {
  std::string Text = render([&](raw_ostream &OS) { Print(OS, Mod); });
  Context Ctx;
  Expected<std::vector<Module>> Again = readModules(Ctx, makeFile(Ctx, Text));
  requireSuccess(Again.takeError());
  require(Again->front().Clauses.size() == Mod.Clauses.size(),
          "clauses were lost in\n" + Text);
}

static void checkModules(Expected<std::vector<Module>> Modules) {
  if (isRefusal(Modules.takeError()))
    return;
  for (const Module &Mod : *Modules) {
    requireSuccess(verify(Mod));
    requireRoundTrip(Mod, writeSMTLIB);
    requireRoundTrip(Mod,
                     [](raw_ostream &OS, const Module &M) { printIR(OS, M); });
  }
}

static void fuzzScript(StringRef Text) {
  Context Ctx;
  checkModules(readModules(Ctx, makeFile(Ctx, Text)));
}

static void fuzzIR(StringRef Text) {
  Context Ctx;
  checkModules(parseIR(Ctx, makeFile(Ctx, Text)));
}

static void fuzzCata(StringRef Text) {
  Problem P;
  Module Mod = P.module();
  Expected<Catamorphism> Cata =
      parseCataSpec(Mod, getRegistry().folds(), makeFile(P.Ctx, Text));
  if (isRefusal(Cata.takeError()))
    return;
  Mod.Cata = *Cata;
  requireSuccess(verify(Mod));
  std::string Printed =
      render([&](raw_ostream &OS) { printCataSpec(OS, Mod, *Cata); });
  requireSuccess(
      parseCataSpec(P.module(), getRegistry().folds(), makeFile(P.Ctx, Printed))
          .takeError());
}

static void fuzzPipeline(StringRef Text) {
  auto Print = [](const PassManager &Manager) {
    return render([&](raw_ostream &OS) { Manager.print(OS); });
  };
  PassManager Manager(getRegistry());
  if (isRefusal(Manager.parse(Text)))
    return;
  PassManager Again(getRegistry());
  requireSuccess(Again.parse(Print(Manager)));
  require(Print(Again) == Print(Manager), Print(Manager) + " has changed");
}

static void fuzzWitness(StringRef Text) {
  Problem P;
  Watermark Shared(P.Ctx);
  Expected<Outcome> Witness =
      parseWitness(P.module(), P.Reader.scope(), makeFile(P.Ctx, Text));
  // The codec carries no datatype that the clauses lack.
  if (isRefusal(Witness.takeError()) ||
      llvm::any_of(P.Ctx.sorts().drop_front(Shared.NumSorts),
                   [](Sort S) { return S.isDatatype(); }))
    return;
  requireSuccess(decodeOutcome(P.Ctx, encodeOutcome(*Witness, Shared), Shared)
                     .takeError());
}

static void fuzzCodec(StringRef Bytes) {
  Problem P;
  Watermark Shared(P.Ctx);
  isRefusal(decodeOutcome(P.Ctx, Bytes, Shared).takeError());
}

extern "C" int LLVMFuzzerTestOneInput(const uint8_t *Data, size_t Size) {
  using Target = void (*)(StringRef);
  static const Target Chosen =
      llvm::StringSwitch<Target>(std::getenv("CATALIA_FUZZ_TARGET"))
          .Case("script", fuzzScript)
          .Case("ir", fuzzIR)
          .Case("cata", fuzzCata)
          .Case("pipeline", fuzzPipeline)
          .Case("witness", fuzzWitness)
          .Case("codec", fuzzCodec)
          .Default(nullptr);
  require(Chosen != nullptr, "set CATALIA_FUZZ_TARGET to script, ir, cata, "
                             "pipeline, witness or codec");
  Chosen({reinterpret_cast<const char *>(Data), Size});
  return 0;
}
