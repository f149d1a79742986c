//===- PipelineParser.cpp - Pipelines as text -----------------------------===//
// The syntax is MLIR's: options are separated by spaces, and a value with
// spaces stands in quotes or braces.
//===----------------------------------------------------------------------===//

#include "catalia/Pass/PassManager.h"
#include "catalia/Support/Diagnostic.h"
#include "catalia/Support/Lines.h"
#include "llvm/ADT/StringExtras.h"

using namespace catalia;

std::string catalia::quoteOptionValue(StringRef Value) {
  if (!Value.empty() && Value.find_first_of(" \t\r\n{}'\"") == StringRef::npos)
    return Value.str();
  // As in SMT-LIB, a quote inside quotes is doubled.
  std::string Quoted = "\"";
  for (char C : Value)
    Quoted.append(C == '"' ? 2 : 1, C);
  return Quoted + '"';
}

namespace {
struct Setting {
  StringRef Name;
  std::string Value;
};

class PipelineParser {
public:
  PipelineParser(const Registry &Known, StringRef Text, unsigned Depth)
      : Known(Known), File("<pipeline>", Text.str()), Rest(File.text()),
        Depth(Depth) {}

  Error run(PassManager &Into) {
    CATALIA_TRY(parseList(Into));
    if (!Rest.empty())
      return errorAt(here(Rest), "expected ',' or the end of the pipeline");
    return Error::success();
  }

private:
  Location here(StringRef Place) const {
    SmallVector<StringRef> Before =
        splitLines(File.text().take_front(Place.data() - File.text().data()));
    return {&File, static_cast<unsigned>(Before.size()),
            static_cast<unsigned>(Before.back().size() + 1)};
  }

  bool consume(StringRef Token) {
    Rest = Rest.ltrim();
    return Rest.consume_front(Token);
  }

  StringRef take(function_ref<bool(char)> Belongs) {
    StringRef Taken = Rest.take_while(Belongs);
    Rest = Rest.drop_front(Taken.size());
    return Taken;
  }

  Expected<StringRef> parseName(const Twine &What) {
    Rest = Rest.ltrim();
    StringRef Name = take([](char C) {
      return llvm::isAlnum(C) || StringRef("-_.").contains(C);
    });
    if (Name.empty())
      return errorAt(here(Rest), "expected the name of " + What);
    return Name;
  }

  Expected<std::string> parseValue() {
    StringRef Start = Rest;
    if (Rest.empty() || !StringRef("'\"{").contains(Rest[0]))
      return take([](char C) { return !llvm::isSpace(C) && C != '}'; }).str();
    char Close = Rest[0] == '{' ? '}' : Rest[0];
    std::string Value;
    do {
      Rest = Rest.drop_front();
      Value += take([&](char C) { return C != Close; });
      if (Rest.empty())
        return errorAt(here(Start), "this value is never closed");
      Value += Close;
      Rest = Rest.drop_front();
    } while (Close != '}' && Rest.starts_with(StringRef(&Close, 1)));
    Value.pop_back();
    return Value;
  }

  Expected<std::vector<Setting>> parseSettings() {
    std::vector<Setting> Settings;
    if (!consume("{"))
      return Settings;
    while (!consume("}")) {
      CATALIA_ASSIGN(StringRef Name, parseName("an option, or '}'"));
      Settings.push_back({Name, ""});
      if (Rest.consume_front("=")) {
        CATALIA_ASSIGN(Settings.back().Value, parseValue());
      }
    }
    return Settings;
  }

  Error noSuchOption(StringRef Owner, const Setting &S) const {
    return errorAt(here(S.Name),
                   quoted(Owner) + " has no option " + quoted(S.Name));
  }

  Error parseList(PassManager &Into) {
    constexpr unsigned MaxDepth = 64;
    if (++Depth > MaxDepth)
      return errorAt(here(Rest), "the pipeline is nested too deeply");
    Rest = Rest.ltrim();
    if (!Rest.empty() && !Rest.starts_with(")")) {
      do {
        CATALIA_TRY(parseEntry(Into));
      } while (consume(","));
    }
    --Depth;
    return Error::success();
  }

  Error parseNested(PassManager &Into) {
    if (!consume("("))
      return errorAt(here(Rest), "expected '('");
    CATALIA_TRY(parseList(Into));
    if (!consume(")"))
      return errorAt(here(Rest), "expected ',' or ')'");
    return Error::success();
  }

  Error parseRepeat(PassManager &Into, ArrayRef<Setting> Settings) {
    unsigned MaxRounds = 100;
    for (const Setting &S : Settings) {
      if (S.Name != "max")
        return noSuchOption("repeat", S);
      if (StringRef(S.Value).getAsInteger(10, MaxRounds))
        return errorAt(here(S.Name), "option 'max' takes a natural number");
    }
    PassManager Body(Known);
    CATALIA_TRY(parseNested(Body));
    Into.addRepeated(std::move(Body), MaxRounds);
    return Error::success();
  }

  Error addPass(PassManager &Into, std::unique_ptr<Pass> Made,
                ArrayRef<Setting> Settings) const {
    for (const Setting &S : Settings) {
      const auto *Found = llvm::find_if(
          Made->options(), [&](PassOption *O) { return O->Name == S.Name; });
      if (Found == Made->options().end())
        return noSuchOption(Made->info().Name, S);
      if (Error Err = (*Found)->parse(S.Value))
        return errorAt(here(S.Name),
                       toDiagnostic(std::move(Err)).primary().Message);
    }
    Into.add(std::move(Made));
    return Error::success();
  }

  Error addPipeline(PassManager &Into, StringRef Name,
                    const NamedPipeline &Pipeline, ArrayRef<Setting> Settings) {
    std::map<StringRef, StringRef> Values;
    for (const NamedPipeline::Parameter &P : Pipeline.Parameters)
      Values[P.Name] = P.Default;
    for (const Setting &S : Settings) {
      if (!Values.contains(S.Name))
        return noSuchOption(Name, S);
      Values[S.Name] = S.Value;
    }
    std::string Text;
    for (StringRef Tail = Pipeline.Text; !Tail.empty();) {
      auto [Plain, After] = Tail.split('$');
      StringRef Parameter =
          After.take_while([](char C) { return llvm::isAlnum(C) || C == '-'; });
      Text += Plain;
      if (!Parameter.empty())
        Text += quoteOptionValue(Values[Parameter]);
      Tail = After.drop_front(Parameter.size());
    }
    return PipelineParser(Known, Text, Depth).run(Into);
  }

  Error parseEntry(PassManager &Into) {
    CATALIA_ASSIGN(StringRef Name, parseName("a pass"));
    if (Name == "builtin.module" || Name == "any") // MLIR's anchors.
      return parseNested(Into);
    CATALIA_ASSIGN(std::vector<Setting> Settings, parseSettings());
    if (Name == "repeat")
      return parseRepeat(Into, Settings);
    if (auto Found = Known.passes().find(Name); Found != Known.passes().end())
      return addPass(Into, Found->second(), Settings);
    if (auto Found = Known.pipelines().find(Name);
        Found != Known.pipelines().end())
      return addPipeline(Into, Name, Found->second, Settings);
    return errorAt(here(Name), "there is no pass or pipeline " + quoted(Name))
        .hint("'catalia-opt --list-passes' lists them");
  }

  const Registry &Known;
  SourceFile File;
  StringRef Rest;
  unsigned Depth;
};
} // namespace

Error PassManager::parse(StringRef Pipeline) {
  return PipelineParser(Known, Pipeline, 0).run(*this);
}
