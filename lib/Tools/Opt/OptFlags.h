//===- OptFlags.h - The command line of catalia-opt -----------------------===//

#ifndef CATALIA_LIB_TOOLS_OPT_OPTFLAGS_H
#define CATALIA_LIB_TOOLS_OPT_OPTFLAGS_H

#include "catalia/Pass/Instrumentation.h"

namespace catalia {

struct OptFlags {
  enum class Format : uint8_t { IR, SMTLIB, Graph, Cata };
  enum class Display : uint8_t { None, Pipeline, List };

  std::string Input, Output;
  Format Emit;
  /// In the order of the command line.
  std::vector<std::string> Pipelines;
  /// Empty if the input is one piece.
  std::string SplitMarker;
  bool ListsPasses, PrintsReference, DumpsPipeline;
  bool VerifyEach, VerifyDiagnostics;
  IRDumper::Selection Dumps;
  Display Timing, Statistics;
  std::string ReproducerPath;
  bool ReproducerIsLocal, RunsReproducer;
};

Expected<OptFlags> parseOptFlags(ArrayRef<const char *> Argv,
                                 const Registry &Known);

} // namespace catalia

#endif // CATALIA_LIB_TOOLS_OPT_OPTFLAGS_H
