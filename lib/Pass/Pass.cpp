//===- Pass.cpp - A transformation and its way back -----------------------===//

#include "catalia/Pass/Pass.h"
#include "catalia/Support/Diagnostic.h"

using namespace catalia;

Outcome BackTranslator::translate(Outcome Result) const {
  if (auto *M = std::get_if<Model>(&Result))
    return toOutcome(translateModel(std::move(*M)));
  if (auto *D = std::get_if<Derivation>(&Result))
    return toOutcome(translateDerivation(std::move(*D)));
  return Result;
}

Statistic::Statistic(Pass &Owner, StringRef Name, StringRef Summary)
    : Name(Name), Summary(Summary) {
  Owner.Statistics.push_back(this);
}

PassOption::PassOption(Pass &Owner, StringRef Name, StringRef Summary,
                       Value Default)
    : Name(Name), Summary(Summary), Current(std::move(Default)) {
  Owner.Options.push_back(this);
}

Error PassOption::parse(StringRef Text) {
  if (auto *Flag = std::get_if<bool>(&Current)) {
    *Flag = Text.empty() || Text == "true" || Text == "1";
    if (!*Flag && Text != "false" && Text != "0")
      return failure("option " + quoted(Name) + " takes 'true' or 'false'");
  } else if (auto *Number = std::get_if<unsigned>(&Current)) {
    if (Text.getAsInteger(10, *Number))
      return failure("option " + quoted(Name) + " takes a natural number");
  } else {
    Current = Text.str();
  }
  return Error::success();
}

std::string PassOption::text() const {
  if (const auto *Flag = std::get_if<bool>(&Current))
    return *Flag ? "true" : "false";
  if (const auto *Number = std::get_if<unsigned>(&Current))
    return std::to_string(*Number);
  return std::get<std::string>(Current);
}

Error Pass::needsPass(Location Loc, const Twine &Obstacle,
                      StringRef Provider) const {
  return errorAt(Loc, "pass " + quoted(info().Name) + " cannot handle " +
                          Obstacle + "; run " + quoted(Provider) + " first");
}
