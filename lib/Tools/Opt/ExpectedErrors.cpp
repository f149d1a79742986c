//===- ExpectedErrors.cpp - Compare errors with comments ------------------===//

#include "ExpectedErrors.h"
#include "catalia/Support/Diagnostic.h"
#include "catalia/Support/Lines.h"
#include "llvm/Support/Regex.h"

using namespace catalia;

namespace {
struct Expectation {
  Location Loc;
  /// Zero for an error that is not in the file.
  unsigned Line;
  StringRef Text;
};
} // namespace

static std::vector<Expectation> findExpectations(const SourceFile &File) {
  llvm::Regex Pattern(
      R"(expected-error *(@[-+][0-9]+|@above|@below|@unknown)? *\{\{(.*)\}\})");
  std::vector<Expectation> Found;
  unsigned Number = File.firstLine();
  for (StringRef Line : splitLines(File.text())) {
    if (SmallVector<StringRef> Parts; Pattern.match(Line, &Parts)) {
      StringRef Place = Parts[1].substr(1);
      int Offset = Place == "above" ? -1 : Place == "below";
      Place.consume_front("+");
      Place.getAsInteger(10, Offset);
      auto Column = static_cast<unsigned>(Parts[0].data() - Line.data() + 1);
      Found.push_back({{&File, Number, Column},
                       Place == "unknown" ? 0 : Number + Offset,
                       Parts[2]});
    }
    ++Number;
  }
  return Found;
}

Error catalia::matchExpectedErrors(const SourceFile &File, Error Actual) {
  std::vector<Expectation> Wanted = findExpectations(File);
  if (Actual) {
    Diagnostic Problem = toDiagnostic(std::move(Actual));
    const Diagnostic::Remark &Seen = Problem.primary();
    auto Match = llvm::find_if(Wanted, [&](const Expectation &E) {
      return E.Line == (Seen.File == File.name() ? Seen.Line : 0) &&
             StringRef(Seen.Message).contains(E.Text);
    });
    if (Match == Wanted.end())
      return std::move(Problem).hint("this error was not expected");
    Wanted.erase(Match);
  }
  if (Wanted.empty())
    return Error::success();
  return errorAt(Wanted[0].Loc, "expected error " + quoted(Wanted[0].Text) +
                                    " was not produced");
}
