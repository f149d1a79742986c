//===- Portfolio.cpp - Share the cores among strategies -------------------===//
// Each strategy runs in a worker. Those whose turn it is run, and the others
// are paused, so none loses its progress. Slices grow with the run.
//
// Without an allowance, turns go by time, and the first valid witness wins.
// With one they go by work, and the result is that of an ideal run that takes
// every step in the scheduler's order: a witness wins only once all strategies
// have passed its place in that order, and only if the allowance reaches so
// far. How the real run was interleaved then makes no difference.
//===----------------------------------------------------------------------===//

#include "Portfolio.h"
#include "catalia/Support/Resources.h"
#include "catalia/Support/Scheduler.h"
#include "catalia/Support/Work.h"
#include "llvm/Support/FormatVariadic.h"
#include <cmath>
#include <csignal>
#include <deque>

using namespace catalia;

/// An allowance is what this many cores do, however many there are.
static constexpr double CoresOfAllowance = 2;
/// The quota, in allowances, of a check and of a strategy with its own bound.
static constexpr double LongQuota = 10;

namespace {
/// A strategy's search, and then the check of its witness.
struct Lane {
  const Strategy *Chosen;
  /// Its numbers in the schedulers of searches and of checks.
  unsigned Search, Check = 0;
  /// Zero, or the number of this copy of the strategy.
  unsigned Copy = 0;
  std::unique_ptr<Worker> Process = {};
  std::string Status = "not started";
  std::string Witness = {}, Certificate = {};
  bool IsChecking = false, IsRunning = false, IsDone = false, IsValid = false,
       IsOverLimit = false;
  /// Above one only while it checks a large witness.
  unsigned Cores = 1;

  std::string name() const {
    return Chosen->Name + (Copy == 0 ? "" : "#" + std::to_string(Copy + 1));
  }
};

class Portfolio {
public:
  Portfolio(const Problem &Task, ArrayRef<Strategy> Strategies)
      : Task(Task), Options(Task.Options), Shared(Task.Input.context()),
        Jobs(Options.Jobs != 0 ? Options.Jobs : countUsableCores()),
        IsBounded(Options.Allowance != Seconds::max()) {
    for (const Strategy &S : Strategies)
      addLane(S, 0);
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
    Result.Certificate = Winner->Certificate;
    if (IsBounded)
      Result.Statistics["work-time"] =
          Searches.totalBefore(rankOf(*Winner)).count();
    Result.Result =
        toOutcome(decodeOutcome(Task.Input.context(), Winner->Witness, Shared));
    return std::move(Result);
  }

private:
  Lane &addLane(const Strategy &S, unsigned Copy) {
    constexpr Seconds StartUp(0.005);
    return Lanes.emplace_back(
        Lane{.Chosen = &S,
             .Search = Searches.add(
                 {S.Weight, StartUp / S.Weight, S.HeadStart, S.StartsAlone}),
             .Copy = Copy});
  }

  /// Returns why the search ended, if not with an answer.
  std::string search() {
    while (true) {
      SmallVector<Lane *> Ready = findContenders();
      if (Ready.empty())
        return explainEnd();
      // A witness that has not yet won for sure is still better than none.
      if (Options.End.expired())
        return "timeout";
      if (Options.Progress && !Options.Progress(activities()))
        return "interrupted";
      if (SliceEnd.expired())
        schedule(Ready);
      wait();
      for (Lane &L : Lanes)
        if (L.Process)
          receive(L);
      if (Options.MemoryLimitBytes != 0 && NextMeasurement.expired())
        enforceMemoryLimit();
    }
  }

  std::string explainEnd() const {
    if (llvm::any_of(Lanes, std::mem_fn(&Lane::IsOverLimit)))
      return "out of memory";
    return HasMetQuota || llvm::any_of(Lanes,
                                       [](const Lane &L) {
                                         return !L.IsDone || L.IsValid;
                                       })
               ? "max. resource limit exceeded"
               : "every strategy gave up";
  }

  Scheduler::Rank rankOf(const Lane &L) const {
    return Searches.rankOf(L.Search);
  }

  bool isWithinAllowance(const Lane &L) const {
    return !IsBounded || L.Chosen->SpendsAllowance ||
           Searches.totalBefore(rankOf(L)) <=
               CoresOfAllowance * Options.Allowance;
  }

  /// Sets `Winner` to the best lane with a valid witness so far, and returns
  /// the lanes that could still give a better one.
  SmallVector<Lane *> findContenders() {
    Winner = nullptr;
    for (const Lane &L : Lanes)
      if (L.IsValid && isWithinAllowance(L) &&
          (!Winner || rankOf(L) < rankOf(*Winner)))
        Winner = &L;
    SmallVector<Lane *> Ready;
    for (Lane &L : Lanes)
      if (!L.IsDone && isWithinAllowance(L) &&
          (!Winner || (IsBounded && rankOf(L) < rankOf(*Winner))))
        Ready.push_back(&L);
    return Ready;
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
    if (IsBounded || Timer.elapsed() < Patience ||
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
        Ready.push_back(&addLane(*Original.Chosen, Original.Copy + 1));
    }
  }

  /// Whether to start another process beside \p L would likely be in vain.
  bool wantsQuiet(const Lane &L) const {
    constexpr Seconds BriefCheck(0.01);
    Seconds Alone = L.Chosen->StartsAlone ? L.Chosen->HeadStart : Seconds(0);
    return L.IsChecking ? Checks.spent(L.Check) < std::max(BriefCheck, Alone)
                        : Searches.spent(L.Search) < Alone;
  }

  void schedule(SmallVectorImpl<Lane *> &Ready) {
    addCopies(Ready);
    auto Turn = [&](const Lane *L) {
      return std::pair(!wantsQuiet(*L),
                       L->IsChecking ? Checks.rankOf(L->Check) : rankOf(*L));
    };
    llvm::sort(Ready, [&](Lane *A, Lane *B) { return Turn(A) < Turn(B); });
    // With a witness in hand, the others need only pass its place.
    SliceEnd = Deadline::after(
        Winner ? Seconds(0.002)
               : std::clamp(Timer.elapsed() / (IsBounded ? 30 : 10),
                            Seconds(0.01), Seconds(0.2)));
    for (Lane &L : Lanes)
      L.IsRunning = false;
    size_t Busy = 0;
    bool IsQuiet = wantsQuiet(*Ready.front());
    for (Lane *L : Ready) {
      L->IsRunning =
          Busy + L->Cores <= Jobs && (!IsQuiet || L->Process || wantsQuiet(*L));
      Busy += L->IsRunning ? L->Cores : 0;
    }
    for (Lane &L : Lanes)
      if (L.Process && !L.IsRunning)
        L.Process->pause();
    for (Lane *L : Ready) {
      if (L->IsRunning && L->Process)
        L->Process->resume();
      else if (L->IsRunning)
        start(*L);
    }
  }

  /// In the worker of \p L.
  void limitWork(const Lane &L) const {
    if (L.IsChecking ? !IsBounded : !L.Chosen->CountsWork)
      return;
    Worker::countWork(/*IsExact=*/IsBounded);
    if (!IsBounded)
      return;
    Seconds AtLeastOne = std::max(Options.Allowance, Seconds(1));
    work::setQuota(L.IsChecking || L.Chosen->SpendsAllowance
                       ? LongQuota * AtLeastOne
                       : Options.Allowance);
    work::setBackstop(L.IsChecking ? AtLeastOne
                                   : std::max(AtLeastOne / 3, Seconds(1)));
  }

  void start(Lane &L) {
    Expected<std::unique_ptr<Worker>> Started =
        Worker::start([&](const Channel &Out) {
          // Between two measurements, this bounds the overshoot.
          if (Options.MemoryLimitBytes != 0)
            limitOwnMemory(Options.MemoryLimitBytes +
                           Options.MemoryLimitBytes / 4 + (64 << 20));
          limitWork(L);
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
      if (L.IsRunning && L.IsChecking) {
        Checks.charge(L.Check, Passed);
        Result.Statistics["check-time"] += Passed.count();
      } else if (L.IsRunning && !goesByWork(L)) {
        Searches.charge(L.Search, Passed);
      }
      chargeWork(L);
      // One that counts no work cannot end itself at its quota.
      if (IsBounded && L.Process && !L.IsChecking && !goesByWork(L) &&
          Searches.spent(L.Search) >
              Options.Allowance * (L.Chosen->SpendsAllowance ? LongQuota : 1)) {
        HasMetQuota = true;
        finish(L, "ran out of effort");
      }
    }
  }

  bool goesByWork(const Lane &L) const {
    return IsBounded && L.Chosen->CountsWork;
  }

  void chargeWork(const Lane &L) {
    if (L.Process && !L.IsChecking && goesByWork(L))
      Searches.setSpent(L.Search, L.Process->workDone());
  }

  void log(const Lane &L, const Twine &Line) const {
    if (Options.Search.Verbose && Options.Log)
      Options.Log(llvm::formatv("[{0:f3}s {1}] {2}", Timer.elapsed().count(),
                                L.name(), Line.str())
                      .str());
  }

  void stop(Lane &L) {
    chargeWork(L);
    Searches.retire(L.Search);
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

  /// A check is likely to end the run, so it goes before all searches; but one
  /// that drags on must not starve them.
  void startCheck(Lane &L) {
    constexpr Seconds QuickCheck(0.5);
    constexpr double CheckWeight = 4;
    L.IsChecking = true;
    L.Check = Checks.add(
        {CheckWeight, rankOf(L).Progress, QuickCheck, /*IsUrgent=*/true});
    // Each further process must first start Z3, which takes about this much.
    constexpr size_t BytesPerCore = 1500, MaxCores = 4;
    if (!L.Chosen->StartsAlone && !IsBounded)
      L.Cores = std::min({1 + L.Witness.size() / BytesPerCore, MaxCores, Jobs});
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
      stop(L);
      startCheck(L);
    } else if (Kind == Message::Accepted && L.IsChecking) {
      L.Certificate = Text;
      L.IsValid = true;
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
    HasMetQuota |= L.Process->ranOutOfEffort();
    if (L.Process->metBackstop())
      ++Result.Statistics["backstops"];
    if (L.Process->ranOutOfMemory() || L.Process->ranOutOfEffort())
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
  bool IsBounded, HasMetQuota = false;
  std::deque<Lane> Lanes;
  Scheduler Searches, Checks;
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
