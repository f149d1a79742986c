//===- WorkerTasks.cpp - What the solver's workers do ---------------------===//

#include "WorkerTasks.h"
#include "catalia/Check/Theorem.h"
#include "catalia/Support/Output.h"
#include "catalia/Support/Work.h"
#include "catalia/Support/Worker.h"
#include "catalia/Target/Certificate.h"
#include "catalia/Target/Z3Forms.h"
#include "catalia/WitnessText/WitnessText.h"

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
  if (Mod.IsTheorem)
    return false;
  if (!Mod.has(Feature::SelectorOrTester) &&
      !Mod.has(Feature::PartialDivision) && Mod.Functions.empty() &&
      Mod.UninterpretedSorts.empty())
    return false;
  if (const auto *D = std::get_if<Derivation>(&Result))
    return checkDerivation(Mod, *D, S.oracles(), Seconds(1)).Is !=
           CheckResult::Valid;
  return failsBy(Result, FailureKind::UnspecifiedValue);
}

/// An engine may choose what the uninterpreted symbols mean. If its derivation
/// rests on that choice, there is no verdict, and yet no bug.
static bool restsOnInterpretation(const Module &Mod, const Outcome &Result,
                                  Search &S) {
  const auto *D = std::get_if<Derivation>(&Result);
  return D && !Mod.IsTheorem &&
         !(Mod.UninterpretedSorts.empty() &&
           Mod.UninterpretedFunctions.empty()) &&
         checkDerivation(Mod, *D, S.oracles(), Seconds(1)).Why;
}

void catalia::runSearch(const Problem &Task, const Strategy &Chosen,
                        unsigned Copy, const Watermark &Shared,
                        const Channel &Out) {
  Relay Listener(Out);
  // Engines derive further seeds by counting up from theirs.
  constexpr unsigned SeedsPerCopy = 1000;
  SearchOptions Options = Task.Options.Search;
  Options.Seed += Copy * SeedsPerCopy;
  // The portfolio holds it to the user's time limit.
  Search S(Task.Input.context(), Task.Known, Options,
           work::isCounted() ? Deadline() : Task.Options.End, Listener);
  Outcome Result = Chosen.Run(Task.Prepared, S);
  if (mayNeedDefinedValues(Task.Prepared, Result, S))
    Result =
        S.solveAfter(Task.Prepared, "lower-functions,require-defined",
                     [&](const Module &Mod) { return Chosen.Run(Mod, S); });
  Result = Task.Back.translate(std::move(Result));
  if (restsOnInterpretation(Task.Input, Result, S))
    Result = Reason{"its counterexample depends on an uninterpreted symbol"};
  if (auto *M = std::get_if<Model>(&Result))
    tidyModel(Task.Input, *M);
  else if (auto *D = std::get_if<Derivation>(&Result))
    D->trim();
  if (const auto *M = std::get_if<Model>(&Result);
      M && Task.Options.NeedsPlainModel && !makePlain(Task.Input, *M))
    Result = Reason{"its model needs a recursive function"};
  work::synchronize();
  if (const auto *Why = std::get_if<Reason>(&Result))
    send(Out, Message::GaveUp, Why->Text);
  else
    send(Out, Message::Witness, encodeOutcome(Result, Shared));
}

/// The message that ends a check.
static std::string reportCheck(const Problem &Task, const Outcome &Witness,
                               const OracleFactory &MakeOracle,
                               CheckShare Share) {
  const Module &Mod = Task.Input;
  const auto *M = std::get_if<Model>(&Witness);
  Seconds Limit =
      work::isCounted() ? Seconds::max() : Task.Options.End.remaining();
  Share.AsksOracleAlways = Task.Options.ConfirmsWithZ3;
  const auto *D = std::get_if<Derivation>(&Witness);
  CheckResult Checked =
      M               ? checkModel(Mod, *M, MakeOracle, Limit, Share)
      : D && D->Proof ? checkProof(Mod, *D->Proof, MakeOracle, Limit, Share)
                      : checkWitness(Mod, Witness, Limit);
  return render([&](raw_ostream &OS) {
    if (Checked.Why) {
      OS << static_cast<char>(Checked.Is == CheckResult::Invalid
                                  ? Message::Invalid
                                  : Message::Unproved)
         << Checked.Why->primary().Message;
      return;
    }
    OS << static_cast<char>(Message::Accepted);
    if (Task.Options.WantsCertificate)
      printCertificate(OS, Mod, Witness, Checked);
  });
}

void catalia::runCheck(const Problem &Task, StringRef Witness, unsigned Cores,
                       const Watermark &Shared, const Channel &Out) {
  Expected<Outcome> Decoded =
      decodeOutcome(Task.Input.context(), Witness, Shared);
  if (!Decoded)
    return send(Out, Message::Invalid, llvm::toString(Decoded.takeError()));
  // A certificate needs all obligations in one place.
  bool IsShared =
      (verdictOf(*Decoded) == Verdict::Sat || Task.Input.IsTheorem) &&
      !Task.Options.WantsCertificate;
  unsigned Count = IsShared ? Cores : 1;
  // It outlives the report, which then need not wait for Z3 to be torn down.
  OracleFactory MakeOracle = makeZ3Oracles(Task.Input.context());
  std::vector<std::unique_ptr<Worker>> Others;
  for (unsigned Index : llvm::seq(1U, Count)) {
    auto Started = Worker::start([&](const Channel &Own) {
      Own.send(reportCheck(Task, *Decoded, MakeOracle, {Index, Count}));
    });
    if (!Started)
      return send(Out, Message::Unproved, llvm::toString(Started.takeError()));
    Others.push_back(std::move(*Started));
  }
  std::string Report = reportCheck(Task, *Decoded, MakeOracle, {0, Count});
  for (const std::unique_ptr<Worker> &Other : Others) {
    if (Report.front() != static_cast<char>(Message::Accepted))
      break;
    Expected<std::string> Own = Other->awaitMessage(Seconds::max());
    if (!Own)
      return send(Out, Message::Unproved,
                  "its check " + llvm::toString(Own.takeError()));
    Report = std::move(*Own);
  }
  Out.send(Report);
}
