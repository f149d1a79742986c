//===- WorkerFaultTest.cpp - A faulty engine costs only its own attempt ---===//

#include "Portfolio/WorkerTasks.h"
#include "TestSupport.h"
#include "catalia/Support/Resources.h"
#include "catalia/Witness/DerivationBuilder.h"
#include <csignal>
#include <cstring>
#include <fcntl.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

using namespace catalia;

namespace {
using Searcher = std::function<Outcome(const Module &, Search &)>;

struct ScriptedEngine final : Engine {
  ScriptedEngine(Searcher Run, bool UsesSeed)
      : Run(std::move(Run)), UsesSeed(UsesSeed) {}
  std::vector<Strategy> plan(const Module &,
                             const SearchOptions &) const override {
    return {{.Name = "", .Run = Run, .UsesSeed = UsesSeed}};
  }
  Searcher Run;
  bool UsesSeed;
};

/// A pipe on which a worker waits for the test.
class Lifeline {
public:
  Lifeline() { EXPECT_EQ(pipe(Ends), 0); }
  ~Lifeline() {
    close(Ends[0]);
    close(Ends[1]);
  }
  void cut() const { writeFully(Ends[1], "x"); }
  void await() const {
    char Byte = 0;
    while (read(Ends[0], &Byte, 1) != 1) {
    }
  }

private:
  int Ends[2] = {};
};

class WorkerFault : public testing::Test {
protected:
  WorkerFault() {
    Options.Jobs = 1;
    Options.End = Deadline::after(Seconds(120));
    Options.Warn = [&](StringRef Line) { Warnings += Line; };
  }

  void TearDown() override {
    EXPECT_EQ(waitpid(-1, nullptr, WNOHANG), -1) << "a worker is left";
  }

  static Outcome refute(const Module &Mod) {
    DerivationBuilder Builder(Mod);
    llvm::cantFail(Builder.add(0, {}));
    llvm::cantFail(Builder.add(1, Mod.context().getInt(1)));
    return llvm::cantFail(Builder.finish());
  }

  [[noreturn]] static void spin() {
    for (volatile bool Forever = true;;)
      if (!Forever)
        _exit(1);
  }

  /// Takes memory that RLIMIT_DATA does not count, so the portfolio must see
  /// it.
  [[noreturn]] static void hog() {
    constexpr size_t Chunk = 4 << 20;
    for (size_t Total = 0; Total < (size_t(2) << 30); Total += Chunk) {
      void *Block = mmap(nullptr, Chunk, PROT_READ | PROT_WRITE,
                         MAP_PRIVATE | MAP_ANONYMOUS | MAP_GROWSDOWN, -1, 0);
      std::memset(Block, 1, Chunk);
      usleep(1000);
    }
    spin();
  }

  /// Writes to the worker's pipe, which is the newest that is open for writing.
  static void scribble(StringRef Bytes) {
    for (int Descriptor = 255; Descriptor > STDERR_FILENO; --Descriptor)
      if ((fcntl(Descriptor, F_GETFL) & O_ACCMODE) == O_WRONLY &&
          fcntl(Descriptor, F_GETFD) == FD_CLOEXEC) {
        writeFully(Descriptor, Bytes);
        return;
      }
  }

  static void forge(Message Kind, StringRef Text) {
    size_t Size = Text.size() + 1;
    scribble(std::string(reinterpret_cast<char *>(&Size), sizeof(Size)) +
             static_cast<char>(Kind) + Text.str());
  }

  void addEngine(StringRef Name, Searcher Run, bool UsesSeed = false) {
    Known.addEngine(Name,
                    std::make_shared<ScriptedEngine>(std::move(Run), UsesSeed));
    Options.Engines.push_back(Name.str());
  }

  Answer solveIt() { return llvm::cantFail(solve(Mod, Known, Options)); }

  /// Runs \p Faulty beside an engine that answers once the status of the faulty
  /// one contains \p Wanted.
  Answer survive(Searcher Faulty, StringRef Wanted) {
    Lifeline Line;
    addEngine("faulty", std::move(Faulty));
    addEngine("sound", [&](const Module &M, Search &) {
      Line.await();
      return refute(M);
    });
    bool Seen = false;
    Options.Progress = [&](ArrayRef<Activity> All) {
      if (StringRef(All[0].Status).contains(Wanted) &&
          !std::exchange(Seen, true))
        Line.cut();
      return true;
    };
    Answer Result = solveIt();
    EXPECT_EQ(Result.verdict(), Verdict::Unsat) << Result.Tried[0].Status;
    EXPECT_EQ(Result.Strategy, "sound");
    return Result;
  }

  void limitMemory() {
    Options.MemoryLimitBytes = measureOwnMemory() + (128 << 20);
  }

  Context Ctx;
  Module Mod = readModule(Ctx, R"(
    (declare-fun p (Int) Bool)
    (assert (p 1))
    (assert (forall ((x Int)) (=> (and (p x) (> x 0)) false))))");
  Registry Known = makeDefaultRegistry();
  SolverOptions Options;
  std::string Warnings;
};
} // namespace

TEST_F(WorkerFault, Crash) {
  Answer Result = survive(
      [](const Module &, Search &) -> Outcome {
        std::signal(SIGSEGV, SIG_DFL);
        raise(SIGSEGV);
        return {};
      },
      "crashed (Segmentation fault)");
  EXPECT_EQ(Result.Statistics["worker-faults"], 1);
  EXPECT_EQ(Warnings, "faulty: the worker crashed (Segmentation fault)");
}

/// As when Z3 crashes on a datatype that is nested in an array.
TEST_F(WorkerFault, CrashOfACheck) {
  static bool NextWorkerCrashes = false;
  pthread_atfork(
      nullptr, [] { NextWorkerCrashes = false; },
      [] {
        if (NextWorkerCrashes)
          raise(SIGSEGV);
      });
  Lifeline First, Second;
  addEngine("first", [&](const Module &M, Search &) {
    First.await();
    return refute(M);
  });
  addEngine("second", [&](const Module &M, Search &S) {
    S.setStatus("waiting");
    Second.await();
    return refute(M);
  });
  bool IsArmed = false, HasCrashed = false;
  Options.Progress = [&](ArrayRef<Activity> All) {
    // Both searches run, so the next worker is a check.
    if (All[1].Status == "waiting" && !std::exchange(IsArmed, true)) {
      NextWorkerCrashes = true;
      First.cut();
    }
    if (StringRef(All[0].Status).contains("crashed") &&
        !std::exchange(HasCrashed, true))
      Second.cut();
    return true;
  };
  Answer Result = solveIt();
  EXPECT_EQ(Result.verdict(), Verdict::Unsat);
  EXPECT_EQ(Result.Strategy, "second");
}

TEST_F(WorkerFault, ExitWithoutAnAnswer) {
  survive([](const Module &, Search &) -> Outcome { _exit(0); },
          "exited with status 0");
}

TEST_F(WorkerFault, ExceptionStaysInTheWorker) {
  survive(
      [](const Module &, Search &) -> Outcome {
        close(STDERR_FILENO);
        throw 1;
      },
      "crashed (Aborted)");
}

TEST_F(WorkerFault, HangOnTheOnlyCore) {
  survive(
      [](const Module &, Search &S) -> Outcome {
        S.setStatus("spinning");
        spin();
      },
      "spinning");
}

TEST_F(WorkerFault, MemoryHog) {
  limitMemory();
  survive([](const Module &, Search &) -> Outcome { hog(); },
          "ran out of memory");
}

TEST_F(WorkerFault, MemoryHogInANestedWorker) {
  limitMemory();
  survive(
      [](const Module &, Search &) -> Outcome {
        Expected<std::string> Bytes =
            runIsolated([]() -> std::string { hog(); }, Seconds::max());
        return Reason{"the helper " + llvm::toString(Bytes.takeError())};
      },
      "the helper was killed");
}

#if !LLVM_ADDRESS_SANITIZER_BUILD // It has an allocator of its own.
TEST_F(WorkerFault, FailedAllocationIsNoCrash) {
  limitMemory();
  addEngine("greedy", [](const Module &, Search &) -> Outcome {
    return Reason{std::string(size_t(16) << 30, 'x')};
  });
  Answer Result = solveIt();
  EXPECT_EQ(std::get<Reason>(Result.Result).Text, "out of memory");
  EXPECT_EQ(Result.Statistics["worker-faults"], 0);
}
#endif

TEST_F(WorkerFault, WrongModel) {
  Answer Result = survive(
      [](const Module &M, Search &) -> Outcome {
        Context &Own = M.context();
        Model Wrong;
        Wrong.Predicates.push_back({M.Predicates[0],
                                    {Own.makeVariable("x", Own.intSort())},
                                    Own.getFalse()});
        return Wrong;
      },
      "clause 1 (line 3) is false in the model");
  EXPECT_EQ(Result.Statistics["failed-checks"], 1);
}

TEST_F(WorkerFault, WrongDerivation) {
  survive(
      [](const Module &M, Search &) {
        Outcome Wrong = refute(M);
        std::get<Derivation>(Wrong).Steps[1].From.clear();
        return Wrong;
      },
      "failed the check");
}

TEST_F(WorkerFault, EngineThatChangesItsInputFoolsNoCheck) {
  survive(
      [](const Module &M, Search &) -> Outcome {
        const_cast<Module &>(M).Clauses.clear();
        return Model();
      },
      "'p' is not defined by the model");
}

TEST_F(WorkerFault, GarbageOnThePipe) {
  survive(
      [](const Module &, Search &) -> Outcome {
        scribble("this is no message of ours");
        spin();
      },
      "sent a malformed message");
}

TEST_F(WorkerFault, GarbageAsAWitness) {
  survive(
      [](const Module &, Search &) -> Outcome {
        forge(Message::Witness, "\x03\xff\xff garbage");
        spin();
      },
      "sent a malformed answer");
}

TEST_F(WorkerFault, SearchCannotAcceptItself) {
  survive(
      [](const Module &, Search &) -> Outcome {
        forge(Message::Accepted, "trust me");
        spin();
      },
      "trust me");
}

TEST_F(WorkerFault, TimeoutSaysWhatWasTried) {
  addEngine("deaf", [](const Module &, Search &) -> Outcome {
    std::signal(SIGTERM, SIG_IGN);
    spin();
  });
  Options.End = Deadline::after(Seconds(0.1));
  Answer Result = solveIt();
  EXPECT_EQ(std::get<Reason>(Result.Result).Text, "timeout");
  ASSERT_EQ(Result.Tried.size(), 1U);
  EXPECT_EQ(Result.Tried[0].Strategy, "deaf");
}

TEST_F(WorkerFault, IdleCoresTryOtherSeeds) {
  addEngine(
      "second",
      [](const Module &M, Search &S) {
        if (S.options().Seed == 0)
          spin();
        return refute(M);
      },
      /*UsesSeed=*/true);
  Options.Jobs = 2;
  Answer Result = solveIt();
  EXPECT_EQ(Result.verdict(), Verdict::Unsat);
  ASSERT_EQ(Result.Tried.size(), 2U);
  EXPECT_EQ(Result.Tried[1].Strategy, "second#2");
}

TEST_F(WorkerFault, EveryShareOfACheckCounts) {
  // True lemmas make the witness large, and move the one false obligation from
  // core to core.
  unsigned NumLemmas = 1000;
  addEngine("padded", [&](const Module &M, Search &) -> Outcome {
    Model Wrong;
    Symbol P = M.Predicates[0];
    Wrong.Predicates.push_back(
        {P, Ctx.makeVariables("x", P.domain()), Ctx.getTrue()});
    while (Wrong.Lemmas.size() < NumLemmas) {
      Symbol Name = Ctx.makeFunction("padding", {}, Ctx.boolSort());
      Wrong.Lemmas.push_back({Name, {}, Ctx.getTrue()});
      Wrong.ClauseSteps.push_back({Ctx.getTrue(), Ctx.apply(Name)});
    }
    return Wrong;
  });
  Options.Jobs = 4;
  for (; NumLemmas < 1004; ++NumLemmas) {
    Answer Result = solveIt();
    EXPECT_EQ(Result.verdict(), Verdict::Unknown);
    EXPECT_EQ(Result.Statistics["failed-checks"], 1);
  }
}
