//===- Main.cpp - Test the solver on generated systems --------------------===//

#include "Trial.h"
#include "catalia/Pass/ModuleRewriter.h"
#include "catalia/SMTLIB/SMTLIB.h"
#include "llvm/Support/CommandLine.h"
#include "llvm/Support/Format.h"

using namespace catalia;
using namespace catalia::generator;
namespace cl = llvm::cl;

namespace {
/// Shows that the trials notice a fault, and that it shrinks.
struct ForgetQueries final : PassBase<ForgetQueries> {
  static constexpr PassInfo Info{"forget-queries", "Wrongly drop each query"};

  PassResult run(Module &Mod, PassEnvironment &) override {
    ModuleRewriter Rewriter(Mod);
    Rewriter.updateEach([](Clause &C, Bindings &) { return !C.isQuery(); });
    return Rewriter.finish();
  }
};

class Campaign {
public:
  int run() {
    for (const auto &Entry : Known.passes())
      Stages.push_back(Entry.first);
    for (const auto &Entry : Known.pipelines())
      Stages.push_back(Entry.first);
    Known.addPass<ForgetQueries>();
    unsigned NumFaults = 0;
    for (uint64_t Seed = FirstSeed; Seed < FirstSeed + Count; ++Seed)
      NumFaults += !trySeed(Seed);
    if (Prints)
      return 0;
    for (const auto &[Event, Times] : Tally)
      llvm::outs() << llvm::format("%7u ", Times) << Event << '\n';
    llvm::outs() << counted(Count, "system") << ", "
                 << counted(NumFaults, "fault") << '\n';
    return NumFaults != 0;
  }

private:
  System generate(Context &Ctx, Choices &Choose) const {
    return Theorems ? generateTheorem(Ctx, Choose)
                    : generateSystem(Ctx, Choose, HasLoops);
  }

  /// The passes take turns, each alone or after a few others.
  std::vector<std::string> choosePipelines(uint64_t Seed) const {
    if (!Pipeline.empty())
      return {Pipeline};
    Choices Choose(~Seed);
    std::vector<std::string> Chosen;
    size_t Wanted = Cheap || Theorems ? 0
                    : NumPasses < 0   ? Stages.size()
                                      : NumPasses;
    for (size_t Turn = 0; Turn < Wanted; ++Turn) {
      std::string Text = Stages[(Seed * Wanted + Turn) % Stages.size()];
      while (Choose.oneIn(3))
        Text.insert(0, Choose.pick(Stages) + ",");
      Chosen.push_back(Text);
    }
    return Chosen;
  }

  static void print(const System &Subject) {
    llvm::outs() << "; expect: " << toString(Subject.Planted) << '\n';
    writeSMTLIB(llvm::outs(), Subject.Mod);
    llvm::outs().flush();
  }

  bool trySeed(uint64_t Seed) {
    Context Ctx;
    Choices Choose(Seed);
    System Subject = generate(Ctx, Choose);
    if (Prints) {
      llvm::outs() << (Seed == FirstSeed ? "" : "(reset)\n");
      print(Subject);
      return true;
    }
    TrialOptions Options{Known,
                         Engines,
                         Seconds(Timeout),
                         Seconds(Overrun),
                         !Cheap,
                         choosePipelines(Seed),
                         Peer};
    TrialResult Result = runTrial(Subject, Options);
    ++Tally[("planted: " + toString(Subject.Planted)).str()];
    for (const std::string &Event : Result.Events) {
      ++Tally[Event];
      if (Verbose)
        llvm::outs() << "seed " << Seed << ": " << Event << '\n';
    }
    if (!Result.Fault.empty())
      reportFault(Seed, Choose.made(), Result, Options);
    llvm::outs().flush();
    return Result.Fault.empty();
  }

  void reportFault(uint64_t Seed, Record Failing, TrialResult Result,
                   TrialOptions Options) {
    llvm::outs() << "; seed " << Seed << ": " << Result.Fault
                 << (Result.Pipeline.empty() ? "" : ", after ")
                 << Result.Pipeline << '\n';
    Options.Pipelines.assign(!Result.Pipeline.empty(), Result.Pipeline);
    auto Replay = [&](const Record &Given) {
      Context Ctx;
      Choices Choose(Given);
      generate(Ctx, Choose);
      return Choose.made();
    };
    auto Fails = [&](const Record &Given) {
      Context Ctx;
      Choices Choose(Given);
      TrialResult Again = runTrial(generate(Ctx, Choose), Options);
      bool IsSame = Again.Fault == Result.Fault;
      Result = IsSame ? Again : Result;
      return IsSame;
    };
    Choices Smallest(shrink(std::move(Failing), Replay, Fails,
                            Deadline::after(Seconds(ShrinkTime))));
    for (StringRef Rest = Result.Details; !Rest.empty();
         Rest = Rest.split('\n').second)
      llvm::outs() << ";   " << Rest.split('\n').first << '\n';
    Context Ctx;
    print(generate(Ctx, Smallest));
  }

  Registry Known = makeDefaultRegistry();
  std::vector<std::string> Stages;
  std::map<std::string, unsigned> Tally;

  cl::opt<uint64_t> FirstSeed{"seed", cl::desc("The first system's seed")};
  cl::opt<unsigned> Count{"count", cl::init(100),
                          cl::desc("The number of systems")};
  cl::opt<bool> HasLoops{"loops",
                         cl::desc("Make loops over numbers, arrays and "
                                  "maps, and no recursive data")};
  cl::opt<bool> Theorems{"theorems", cl::desc("Make theorems, not clauses")};
  cl::opt<bool> Prints{"print", cl::desc("Only print the systems")};
  cl::opt<bool> Cheap{"cheap", cl::desc("Only solve, and compare the verdict")};
  cl::opt<double> Timeout{"timeout", cl::init(0.5),
                          cl::desc("Seconds for each call of the solver")};
  cl::opt<double> Overrun{"overrun", cl::init(0.2),
                          cl::desc("Seconds by which a call may be late")};
  cl::list<std::string> Engines{"engine", cl::CommaSeparated,
                                cl::desc("Use only these engines")};
  cl::opt<int> NumPasses{"passes", cl::init(-1),
                         cl::desc("Passes to try on a system (default: all)")};
  cl::opt<std::string> Pipeline{"pass-pipeline",
                                cl::desc("Try only this pipeline")};
  cl::opt<std::string> Peer{"z3", cl::desc("Compare with the z3 at this path")};
  cl::opt<double> ShrinkTime{"shrink", cl::init(30),
                             cl::desc("Seconds for shrinking each fault")};
  cl::opt<bool> Verbose{"v", cl::desc("Print what happens to each system")};
};
} // namespace

int main(int Argc, char **Argv) {
  Campaign Tool;
  cl::ParseCommandLineOptions(
      Argc, Argv, "Tests Catalia on Horn systems with a planted answer.\n");
  return Tool.run();
}
