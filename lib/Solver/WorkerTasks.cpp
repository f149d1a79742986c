//===- WorkerTasks.cpp - What the solver's workers do ---------------------===//

#include "WorkerTasks.h"
#include "catalia/Support/Output.h"
#include "catalia/Witness/WitnessText.h"

using namespace catalia;

static void send(const Channel &Out, Message Kind, const Twine &Text) {
  Out.send((Twine(static_cast<char>(Kind)) + Text).str());
}

namespace {
struct Relay final : SearchListener {
  explicit Relay(const Channel &Out) : Out(Out) {}
  void log(StringRef Line) override { send(Out, Message::Log, Line); }
  void setStatus(StringRef Status) override {
    send(Out, Message::Status, Status);
  }
  void count(StringRef Name, double Amount) override {
    send(Out, Message::Count, Name + " " + std::to_string(Amount));
  }
  const Channel &Out;
};
} // namespace

/// Whether another try, without unspecified values, might do better.
static bool mayNeedDefinedValues(const Module &Mod, const Outcome &Result,
                                 Search &S) {
  if (!Mod.has(Feature::SelectorOrTester) &&
      !Mod.has(Feature::PartialDivision) && Mod.Functions.empty())
    return false;
  if (const auto *D = std::get_if<Derivation>(&Result))
    return checkDerivation(Mod, *D, S.oracles(), Seconds(1)).Is !=
           CheckResult::Valid;
  const auto *Why = std::get_if<Reason>(&Result);
  return Why && StringRef(Why->Text).contains("unspecified");
}

void catalia::runSearch(const Problem &Task, const Strategy &Chosen,
                        const Watermark &Shared, const Channel &Out) {
  Relay Listener(Out);
  Search S(Task.Input.context(), Task.Known, Task.Options.Search,
           Task.Options.End, Listener);
  Outcome Result = Chosen.Run(Task.Prepared, S);
  if (mayNeedDefinedValues(Task.Prepared, Result, S))
    Result =
        S.solveAfter(Task.Prepared, "lower-functions,require-defined",
                     [&](const Module &Mod) { return Chosen.Run(Mod, S); });
  Result = Task.Back.translate(std::move(Result));
  if (auto *M = std::get_if<Model>(&Result))
    tidyModel(Task.Input, *M);
  else if (auto *D = std::get_if<Derivation>(&Result))
    D->trim();
  if (const auto *Why = std::get_if<Reason>(&Result))
    send(Out, Message::GaveUp, Why->Text);
  else
    send(Out, Message::Witness, encodeOutcome(Result, Shared));
}

void catalia::runCheck(const Problem &Task, StringRef Witness,
                       const Watermark &Shared, const Channel &Out) {
  const Module &Mod = Task.Input;
  Expected<Outcome> Decoded = decodeOutcome(Mod.context(), Witness, Shared);
  if (!Decoded) {
    send(Out, Message::Invalid, llvm::toString(Decoded.takeError()));
    return;
  }
  CheckResult Checked =
      checkWitness(Mod, *Decoded, Task.Options.End.remaining());
  if (Checked.Why) {
    send(Out,
         Checked.Is == CheckResult::Invalid ? Message::Invalid
                                            : Message::Unproved,
         Checked.Why->primary().Message);
    return;
  }
  send(Out, Message::Accepted, render([&](raw_ostream &OS) {
         if (!Task.Options.WantsCertificate)
           return;
         if (const auto *M = std::get_if<Model>(&*Decoded))
           printCertificate(OS, Mod, *M, Checked.Obligations);
         else
           printCertificate(OS, Mod, std::get<Derivation>(*Decoded));
       }));
}
