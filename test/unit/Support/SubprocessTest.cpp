//===- SubprocessTest.cpp - Other programs, and external solvers ----------===//

#include "catalia/Support/Subprocess.h"
#include "TestSupport.h"
#include "catalia/Backend/ExternalSolver.h"
#include <fcntl.h>

using namespace catalia;

static ProgramResult runShell(std::string Script, StringRef Input = "") {
  return llvm::cantFail(
      runProgram({"sh", "-c", std::move(Script)}, Input, [] { return false; }));
}

TEST(Subprocess, PassesMoreThanAPipeHolds) {
  std::string Input(1 << 20, 'x');
  ProgramResult Run = runShell("cat; echo done >&2; exit 4", Input);
  EXPECT_TRUE(Run.Output == Input);
  EXPECT_EQ(Run.Errors, "done\n");
  EXPECT_EQ(Run.Ending, "exited with status 4");
}

TEST(Subprocess, InheritsNoOpenFile) {
  int File = open("/dev/null", O_RDONLY);
  EXPECT_EQ(runShell("test -e /proc/$$/fd/" + std::to_string(File)).Ending,
            "exited with status 1");
  close(File);
}

TEST(ExternalSolver, IsStoppedAtItsBudget) {
  Context Ctx;
  Outcome Result = llvm::cantFail(solveExternally(
      Module(Ctx), {"sh", "-c", "trap '' TERM; sleep 1000"}, Seconds(0.1)));
  EXPECT_EQ(std::get<Reason>(Result).Text, "ran out of time");
}
