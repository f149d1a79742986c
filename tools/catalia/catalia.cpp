//===- catalia.cpp - The solver -------------------------------------------===//

#include "catalia/Solver/Solver.h"
#include "catalia/Solver/Tools.h"

int main(int Argc, char **Argv) {
  catalia::Registry Known = catalia::makeDefaultRegistry();
  return catalia::runSolverTool(Argc, Argv, Known);
}
