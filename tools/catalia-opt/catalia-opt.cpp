//===- catalia-opt.cpp - Run passes and print the result ------------------===//

#include "catalia/Solver/Solver.h"
#include "catalia/Solver/Tools.h"

int main(int Argc, char **Argv) {
  catalia::Registry Known = catalia::makeDefaultRegistry();
  return catalia::runOptTool(Argc, Argv, Known);
}
