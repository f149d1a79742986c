//===- Report.cpp - Statistics and reasons as text ------------------------===//

#include "Report.h"
#include "catalia/IR/Printer.h"
#include "catalia/Support/Output.h"
#include "llvm/Support/Format.h"
#include "llvm/Support/JSON.h"

using namespace catalia;

static bool isTime(StringRef Name) { return Name.ends_with("-time"); }

static StringRef engineOf(const Answer &Result) {
  return StringRef(Result.Strategy).split('/').first;
}

void catalia::printStatistics(raw_ostream &OS, const Answer &Result) {
  OS << "(:verdict " << toString(Result.verdict());
  if (!Result.Strategy.empty()) {
    OS << "\n :engine ";
    printSymbol(OS, engineOf(Result));
    OS << "\n :strategy ";
    printSymbol(OS, Result.Strategy);
  }
  for (const auto &[Name, Value] : Result.Statistics)
    OS << "\n :" << Name << ' '
       << llvm::format(isTime(Name) ? "%.3f" : "%.0f", Value);
  OS << ")\n";
}

static void printFields(llvm::json::OStream &JSON, const Answer &Result) {
  auto Text = [&](StringRef Key, StringRef Value) {
    JSON.attribute(Key, toValidUTF8(Value));
  };
  Text("verdict", toString(Result.verdict()));
  if (const auto *Why = std::get_if<Reason>(&Result.Result)) {
    Text("reason", Why->Text);
  } else {
    Text("engine", engineOf(Result));
    Text("strategy", Result.Strategy);
  }
  for (const auto &[Name, Value] : Result.Statistics) {
    JSON.attributeBegin(Name);
    JSON.rawValue([&, Format = isTime(Name) ? "%.6f" : "%.0f", Number = Value](
                      raw_ostream &OS) { OS << llvm::format(Format, Number); });
    JSON.attributeEnd();
  }
  JSON.attributeObject("tried", [&] {
    for (const Activity &A : Result.Tried)
      Text(A.Strategy, A.Status);
  });
}

void catalia::printStatisticsAsJSON(raw_ostream &OS, ArrayRef<Answer> Results) {
  llvm::json::OStream JSON(OS, /*IndentSize=*/2);
  JSON.object([&] {
    if (!Results.empty())
      printFields(JSON, Results.back());
    if (Results.size() != 1)
      JSON.attributeArray("queries", [&] {
        for (const Answer &Result : Results)
          JSON.object([&] { printFields(JSON, Result); });
      });
  });
  OS << '\n';
}

void catalia::explainUnknown(raw_ostream &OS, const Answer &Result) {
  OS << "unknown: " << std::get<Reason>(Result.Result).Text << '\n';
  for (const Activity &A : Result.Tried)
    OS << "  " << A.Strategy << ": " << A.Status << '\n';
}
