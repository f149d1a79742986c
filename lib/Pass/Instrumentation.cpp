//===- Instrumentation.cpp - Dumps, timing, statistics and reproducers ----===//

#include "catalia/Pass/Instrumentation.h"
#include "catalia/IR/TextForm.h"
#include "catalia/Support/Diagnostic.h"
#include "catalia/Support/Lines.h"
#include "catalia/Support/Output.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/Format.h"

using namespace catalia;

void IRDumper::dump(const Twine &Title, const Module &Mod) const {
  // Standard error has no buffer.
  OS << render([&](raw_ostream &Buffer) {
    Buffer << "; *** IR Dump " << Title << " ***\n";
    printIR(Buffer, Mod, Wanted.WithLocations);
  });
}

void IRDumper::beforePass(const Pass &P, const Module &Mod) {
  if (Wanted.BeforeAll || llvm::is_contained(Wanted.Before, P.info().Name))
    dump("Before " + P.info().Name, Mod);
  if (Wanted.OnFailure)
    Input = Mod;
}

void IRDumper::afterPass(const Pass &P, const Module &Mod, bool Changed) {
  if ((Changed || !Wanted.OnlyOnChange) &&
      (Wanted.AfterAll || llvm::is_contained(Wanted.After, P.info().Name)))
    dump("After " + P.info().Name, Mod);
}

void IRDumper::afterFailure(const Pass &P) {
  if (Input)
    dump("Before " + P.info().Name + " Failed", *Input);
}

PassProfile::PassProfile(const PassManager &Manager) {
  Manager.forEachPass([&](const Pass &P) { Listed.insert(&P); });
}

PassProfile::Row &PassProfile::rowOf(const Pass &P) {
  Row &Found = Rows[Listed.contains(&P) ? &P : nullptr];
  Found.Name = P.info().Name;
  return Found;
}

void PassProfile::beforePass(const Pass &P, const Module &) {
  // A pass keeps counting over its runs, and finish() adds its total.
  for (const Statistic *S : P.statistics())
    rowOf(P).Counters[S->Name].Value -= S->Value;
  Current = {};
}

void PassProfile::afterPass(const Pass &P, const Module &, bool) { finish(P); }

void PassProfile::finish(const Pass &P) {
  Row &R = rowOf(P);
  R.Time += Current.elapsed();
  ++R.Runs;
  for (const Statistic *S : P.statistics())
    R.Counters[S->Name] = {S->Summary, R.Counters[S->Name].Value + S->Value};
}

std::vector<PassProfile::Row> PassProfile::collect(bool Merged) const {
  if (!Merged)
    return {llvm::make_second_range(Rows).begin(),
            llvm::make_second_range(Rows).end()};
  std::map<StringRef, Row> ByName;
  for (const Row &R : llvm::make_second_range(Rows)) {
    Row &Sum = ByName.try_emplace(R.Name, Row{R.Name}).first->second;
    Sum.Time += R.Time;
    Sum.Runs += R.Runs;
    for (const auto &[Name, C] : R.Counters)
      Sum.Counters[Name] = {C.Summary, Sum.Counters[Name].Value + C.Value};
  }
  return {llvm::make_second_range(ByName).begin(),
          llvm::make_second_range(ByName).end()};
}

static void printReportTitle(raw_ostream &OS, StringRef Title) {
  std::string Rule = "===" + std::string(73, '-') + "===\n";
  OS << Rule << "  ... " << Title << " ...\n" << Rule;
}

void PassProfile::printTiming(raw_ostream &OS, bool Merged) const {
  std::vector<Row> Shown = collect(Merged);
  if (Merged)
    llvm::sort(Shown,
               [](const Row &A, const Row &B) { return A.Time > B.Time; });
  Seconds All = Total.elapsed();
  Seconds Rest = All;
  auto Start = [&](Seconds Time) -> raw_ostream & {
    return OS << llvm::format("  %8.4f (%5.1f%%)  ", Time.count(),
                              100 * Time / All);
  };
  printReportTitle(OS, "Execution time report");
  OS << "  ----Wall Time----  -Runs-  ----Name----\n";
  for (const Row &R : Shown) {
    Start(R.Time) << llvm::format_decimal(R.Runs, 6) << "  " << R.Name << '\n';
    Rest -= R.Time;
  }
  Start(Rest).indent(8) << "Rest\n";
  Start(All).indent(8) << "Total\n";
}

void PassProfile::printStatistics(raw_ostream &OS, bool Merged) const {
  printReportTitle(OS, "Pass statistics report");
  for (const Row &R : collect(Merged)) {
    OS << R.Name << '\n';
    for (const auto &[Name, C] : R.Counters)
      OS << "  (S) " << C.Value << ' ' << Name << " - " << C.Summary << '\n';
  }
}

static constexpr StringRef PipelineComment = "; pipeline: ";

Reproducer::Reproducer(const PassManager &Manager, const Module &Mod,
                       bool Local)
    : Input(Mod), Pipeline(render([&](raw_ostream &OS) { Manager.print(OS); })),
      Local(Local) {}

void Reproducer::beforePass(const Pass &P, const Module &Mod) {
  LastPass = P.info().Name;
  if (!Local)
    return;
  Input = Mod;
  Pipeline = toPipeline(P);
}

void Reproducer::print(raw_ostream &OS) const {
  OS << "; Repeat the run with: catalia-opt --run-reproducer FILE\n";
  for (StringRef Line : llvm::split(Pipeline, '\n'))
    OS << PipelineComment << Line << '\n';
  printIR(OS, Input, /*WithLocations=*/true);
}

Expected<std::string> Reproducer::readPipeline(const SourceFile &File) {
  SmallVector<StringRef> Lines;
  for (StringRef Line : splitLines(File.text()))
    if (Line.consume_front(PipelineComment))
      Lines.push_back(Line);
  if (Lines.empty())
    return errorAt({&File, 1, 1},
                   "this is no reproducer: no line starts with " +
                       quoted(PipelineComment));
  return llvm::join(Lines, "\n");
}
