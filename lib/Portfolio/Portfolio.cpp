//===- Portfolio.cpp - Share the cores among strategies -------------------===//
// Stride scheduling (Waldspurger and Weihl, 1995): the strategies that have had
// the least time for their weight run, and the others are paused, so none loses
// its progress. Slices grow with the run.
//===----------------------------------------------------------------------===//

#include "Portfolio.h"
#include "catalia/Support/Resources.h"
#include "llvm/Support/FormatVariadic.h"
#include <cmath>
#include <csignal>
#include <deque>

using namespace catalia;

namespace {
/// A strategy's search, and then the check of its witness.
struct Lane {
  const Strategy *Chosen;
  /// Zero, or the number of this copy of the strategy.
  unsigned Copy = 0;
  std::unique_ptr<Worker> Process = {};
  std::string Status = "not started";
  std::string Witness = {};
  Seconds Searched = Seconds::zero(), Checked = Seconds::zero();
  bool IsChecking = false, IsRunning = false, IsDone = false,
       IsOverLimit = false;

  /// Above one only while it checks a large witness.
  unsigned Cores = 1;

  std::string name() const {
    return Chosen->Name + (Copy == 0 ? "" : "#" + std::to_string(Copy + 1));
  }

  bool hasHeadStart() const {
    return !IsChecking && Searched < Chosen->HeadStart;
  }

  /// Whether to start another process beside it would likely be in vain.
  bool wantsQuiet() const {
    constexpr Seconds BriefCheck(0.01);
    Seconds Alone = Chosen->StartsAlone ? Chosen->HeadStart : Seconds(0);
    return !IsDone && (IsChecking ? Checked < std::max(BriefCheck, Alone)
                                  : Searched < Alone);
  }

  /// The lowest runs first. A check is likely to end the run, so it goes before
  /// all searches; but one that drags on must not starve them.
  double priority() const {
    constexpr Seconds QuickCheck(0.5);
    constexpr Seconds StartUp(0.005);
    constexpr double CheckDiscount = 4;
    if (IsChecking && Checked < QuickCheck)
      return (Checked - QuickCheck).count();
    return (Searched + StartUp).count() / Chosen->Weight +
           Checked.count() / CheckDiscount;
  }
};

class Portfolio {
public:
  Portfolio(const Problem &Task, ArrayRef<Strategy> Strategies)
      : Task(Task), Options(Task.Options), Shared(Task.Input.context()),
        Jobs(Options.Jobs != 0 ? Options.Jobs : countUsableCores()) {
    for (const Strategy &S : Strategies)
      Lanes.push_back({&S});
    Result.Statistics = {
        {"failed-checks", 0}, {"worker-faults", 0}, {"check-time", 0}};
  }

  Answer run() {
    std::string Why = search();
    Result.Tried = activities();
    for (Lane &L : Lanes)
      if (L.Process)
        L.Process->cancel();
    for (Lane &L : Lanes)
      L.Process.reset();
    if (!Winner) {
      Result.Result = Reason{Why};
      return std::move(Result);
    }
    Result.Strategy = Winner->Chosen->Name;
    Result.Result =
        toOutcome(decodeOutcome(Task.Input.context(), Winner->Witness, Shared));
    return std::move(Result);
  }

private:
  /// Returns why the search ended, if not with an answer.
  std::string search() {
    while (!Winner) {
      if (Options.End.expired())
        return "timeout";
      if (hasSpentAllowance())
        return "max. resource limit exceeded";
      if (llvm::all_of(Lanes, std::mem_fn(&Lane::IsDone)))
        return llvm::any_of(Lanes, std::mem_fn(&Lane::IsOverLimit))
                   ? "out of memory"
                   : "every strategy gave up";
      if (Options.Progress && !Options.Progress(activities()))
        return "interrupted";
      if (SliceEnd.expired())
        schedule();
      wait();
      for (Lane &L : Lanes)
        if (L.Process && !Winner)
          receive(L);
      if (Options.MemoryLimitBytes != 0 && NextMeasurement.expired())
        enforceMemoryLimit();
    }
    return "";
  }

  /// Whether the run goes on for \p L alone.
  bool isInOvertime(const Lane &L) const {
    return Accounted > Options.Allowance && !L.IsDone &&
           (L.IsChecking || L.Chosen->SpendsAllowance);
  }

  bool hasSpentAllowance() const {
    // Z3 does not count all of its work, and a check may drag on.
    constexpr double MaxOvertime = 20;
    return Accounted / MaxOvertime > Options.Allowance ||
           (Accounted > Options.Allowance &&
            llvm::none_of(Lanes,
                          [&](const Lane &L) { return isInOvertime(L); }));
  }

  std::vector<Activity> activities() const {
    std::vector<Activity> All;
    for (const Lane &L : Lanes)
      All.push_back({L.name(), L.Status, L.IsRunning});
    return All;
  }

  /// Gives idle cores copies of the searches that another seed would change,
  /// unless the run is still young or memory is short.
  void addCopies(SmallVectorImpl<Lane *> &Ready) {
    constexpr Seconds Patience(0.2);
    constexpr unsigned MaxCopies = 16;
    if (Timer.elapsed() < Patience ||
        llvm::any_of(Lanes, std::mem_fn(&Lane::IsOverLimit)))
      return;
    // Each copy joins `Ready` and is copied in turn, so all get their share.
    for (size_t Next = 0; Next < Ready.size() && Ready.size() < Jobs; ++Next) {
      Lane &Original = *Ready[Next];
      auto IsLater = [&](const Lane &L) {
        return L.Chosen == Original.Chosen && L.Copy > Original.Copy;
      };
      if (Original.Chosen->UsesSeed && !Original.IsChecking &&
          Original.Copy < MaxCopies && llvm::none_of(Lanes, IsLater))
        Ready.push_back(
            &Lanes.emplace_back(Lane{Original.Chosen, Original.Copy + 1}));
    }
  }

  void schedule() {
    SmallVector<Lane *> Ready;
    for (Lane &L : Lanes)
      if (!L.IsDone)
        Ready.push_back(&L);
    addCopies(Ready);
    auto Rank = [&](const Lane *L) {
      bool IsUrgent = L->priority() < 0 || L->hasHeadStart();
      return std::tuple(!isInOvertime(*L), !L->wantsQuiet(), !IsUrgent,
                        L->priority(), L->Chosen, L->Copy);
    };
    llvm::sort(Ready, [&](Lane *A, Lane *B) { return Rank(A) < Rank(B); });
    SliceEnd = Deadline::after(
        std::clamp(Timer.elapsed() / 10, Seconds(0.01), Seconds(0.2)));
    size_t Busy = 0;
    bool IsQuiet = llvm::any_of(Ready, std::mem_fn(&Lane::wantsQuiet));
    for (Lane *L : Ready) {
      L->IsRunning = Busy + L->Cores <= Jobs &&
                     (!IsQuiet || L->Process || L->wantsQuiet());
      Busy += L->IsRunning ? L->Cores : 0;
      if (L->Process && !L->IsRunning)
        L->Process->pause();
    }
    for (Lane *L : Ready) {
      if (L->IsRunning && L->Process)
        L->Process->resume();
      else if (L->IsRunning)
        start(*L);
    }
  }

  void start(Lane &L) {
    Expected<std::unique_ptr<Worker>> Started =
        Worker::start([&](const Channel &Out) {
          // Between two measurements, this bounds the overshoot.
          if (Options.MemoryLimitBytes != 0)
            limitOwnMemory(Options.MemoryLimitBytes +
                           Options.MemoryLimitBytes / 4 + (64 << 20));
          if (L.IsChecking)
            runCheck(Task, L.Witness, L.Cores, Shared, Out);
          else
            runSearch(Task, *L.Chosen, L.Copy, Shared, Out);
        });
    if (!Started) {
      finish(L, llvm::toString(Started.takeError()));
      return;
    }
    L.Process = std::move(*Started);
    L.Status = L.IsChecking ? "checking its witness" : "searching";
  }

  void wait() {
    SmallVector<const Worker *> Running;
    for (const Lane &L : Lanes)
      if (L.Process)
        Running.push_back(L.Process.get());
    Seconds Longest = std::min(SliceEnd.remaining(), Options.End.remaining());
    if (Options.MemoryLimitBytes != 0)
      Longest = std::min(Longest, NextMeasurement.remaining());
    Worker::waitForAny(Running, Longest);
    Seconds Passed =
        Timer.elapsed() - std::exchange(Accounted, Timer.elapsed());
    for (Lane &L : Lanes) {
      if (!L.IsRunning)
        continue;
      (L.IsChecking ? L.Checked : L.Searched) += Passed;
      if (L.IsChecking)
        Result.Statistics["check-time"] += Passed.count();
    }
  }

  void log(const Lane &L, const Twine &Line) const {
    if (Options.Search.Verbose && Options.Log)
      Options.Log(llvm::formatv("[{0:f3}s {1}] {2}", Timer.elapsed().count(),
                                L.name(), Line.str())
                      .str());
  }

  void stop(Lane &L) {
    L.Process.reset();
    L.IsRunning = false;
    SliceEnd = Deadline::after(Seconds::zero());
  }

  void finish(Lane &L, const Twine &Status) {
    L.Status = Status.str();
    L.IsDone = true;
    log(L, L.Status);
    stop(L);
  }

  void reportFault(Lane &L, StringRef Statistic, const Twine &What) {
    ++Result.Statistics[Statistic.str()];
    if (Options.Warn)
      Options.Warn((L.name() + ": " + What).str());
    finish(L, What);
  }

  void handle(Lane &L, Message Kind, StringRef Text) {
    if (Kind == Message::Log) {
      log(L, Text);
    } else if (Kind == Message::Status) {
      L.Status = Text;
    } else if (Kind == Message::Count) {
      auto [Name, Number] = Text.rsplit(' ');
      if (double Amount = 0;
          !Number.getAsDouble(Amount) && std::isfinite(Amount))
        Result.Statistics[Name.str()] += Amount;
    } else if (Kind == Message::Witness && !L.IsChecking) {
      log(L, "found a witness");
      L.Witness = Text;
      L.IsChecking = true;
      // Each further process must first start Z3, which takes about this much.
      constexpr size_t BytesPerCore = 1500, MaxCores = 4;
      if (!L.Chosen->StartsAlone)
        L.Cores = std::min({1 + Text.size() / BytesPerCore, MaxCores, Jobs});
      stop(L);
    } else if (Kind == Message::Accepted && L.IsChecking) {
      Result.Certificate = Text;
      Winner = &L;
      finish(L, "its witness is valid");
    } else if (Kind == Message::Invalid) {
      reportFault(L, "failed-checks",
                  "its witness failed the check, which is a bug: " + Text);
    } else {
      Result.Statistics["unproved-witnesses"] += Kind == Message::Unproved;
      finish(L, Text);
    }
  }

  void receive(Lane &L) {
    for (StringRef Text : L.Process->receive())
      if (L.Process && !Text.empty())
        handle(L, static_cast<Message>(Text[0]), Text.drop_front());
    if (!L.Process || !L.Process->hasEnded())
      return;
    std::string How = L.Process->finish();
    L.IsOverLimit |= L.Process->ranOutOfMemory();
    if (L.Process->ranOutOfMemory())
      finish(L, How);
    else
      reportFault(L, "worker-faults", "the worker " + How);
  }

  /// Ends the largest processes until the rest fit.
  void enforceMemoryLimit() {
    std::vector<ProcessMemory> Processes = measureDescendants(
        /*InAnySession=*/!Options.Search.BackendCommand.empty());
    uint64_t Total = measureOwnMemory();
    for (const ProcessMemory &P : Processes)
      Total += P.Bytes;
    llvm::sort(Processes,
               [](const auto &A, const auto &B) { return A.Bytes > B.Bytes; });
    uint64_t Limit = Options.MemoryLimitBytes - Options.MemoryLimitBytes / 16;
    // Near the limit, a process that grows fast must be seen sooner.
    NextMeasurement =
        Deadline::after(Seconds(Total + (256 << 20) > Limit ? 0.005 : 0.05));
    for (const ProcessMemory &P : Processes) {
      auto Owner = llvm::find_if(Lanes, [&](const Lane &L) {
        return L.Process && L.Process->id() == P.Branch;
      });
      if (Total <= Limit || Owner == Lanes.end())
        continue;
      Owner->IsOverLimit = true;
      bool EndsBranch = P.Pid == P.Branch;
      for (ProcessMemory &Gone : Processes)
        if ((EndsBranch ? Gone.Branch : Gone.Pid) == P.Pid)
          Total -= std::exchange(Gone.Bytes, 0);
      if (EndsBranch)
        finish(*Owner, "ran out of memory");
      else
        kill(P.Pid, SIGKILL);
    }
  }

  const Problem &Task;
  const SolverOptions &Options;
  Watermark Shared;
  size_t Jobs;
  std::deque<Lane> Lanes;
  const Lane *Winner = nullptr;
  Answer Result;
  Stopwatch Timer;
  Seconds Accounted = Seconds::zero();
  Deadline SliceEnd = Deadline::after(Seconds::zero());
  Deadline NextMeasurement = Deadline::after(Seconds(0.02));
};
} // namespace

Answer catalia::runPortfolio(const Problem &Task,
                             ArrayRef<Strategy> Strategies) {
  return Portfolio(Task, Strategies).run();
}
