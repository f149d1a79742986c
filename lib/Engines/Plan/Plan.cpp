//===- Plan.cpp - Which strategies run, and with what share ---------------===//

#include "catalia/Engines/Plan.h"

using namespace catalia;

namespace {
struct PlanRow {
  StringRef Strategy;
  bool Applies;
  double Weight, HeadStart;
  StringRef Pipeline;
  bool StartsAlone = false;
};

class PlannedEngine final : public Engine {
public:
  PlannedEngine(StringRef Name, std::vector<Strategy> Offered,
                std::vector<std::string> Techniques)
      : Name(Name), Offered(std::move(Offered)),
        Techniques(std::move(Techniques)) {}

  std::vector<Strategy> plan(const Module &Mod,
                             const SearchOptions &Options) const override {
    return followPlan(Name, Offered, Mod, Options);
  }
  std::vector<Strategy>
  planTheorem(const Module &Mod, const SearchOptions &Options) const override {
    return plan(Mod, Options);
  }
  std::vector<std::string> techniques() const override { return Techniques; }

private:
  std::string Name;
  std::vector<Strategy> Offered;
  std::vector<std::string> Techniques;
};
} // namespace

static std::vector<PlanRow> readPlan(const Profile &Is,
                                     const SearchOptions &Options) {
  bool Horn = !Is.Theorem;
  bool Loops = Horn && !Is.RecursiveData;
  bool Paper = Options.PaperTemplates;
  bool Tuned = !Options.Parameters.empty() || Options.ResourceLimit != 0;
  bool TunedForArrays = llvm::is_contained(
      llvm::make_first_range(Options.Parameters), "fp.spacer.q3.use_qgen");
#define uses(Technique) !Options.Disabled.contains(Technique)
#define PLAN(...) {__VA_ARGS__},
#define PLAN_ALONE(...) {__VA_ARGS__, true},
  return {
#include "Plan.def"
  };
#undef uses
}

std::vector<Strategy> catalia::followPlan(StringRef Prefix,
                                          ArrayRef<Strategy> Offered,
                                          const Module &Mod,
                                          const SearchOptions &Options) {
  std::vector<PlanRow> Rows = readPlan(Profile(Mod), Options);
  std::vector<Strategy> Chosen;
  for (Strategy Own : Offered) {
    std::string Name = (Prefix + "/" + Own.Name).str();
    auto Row = llvm::find_if(Rows, [&](const PlanRow &Each) {
      return Each.Applies && Each.Strategy == StringRef(Name).trim('/');
    });
    if (Row == Rows.end())
      continue;
    Own.Weight = Row->Weight;
    Own.HeadStart = Seconds(Row->HeadStart);
    Own.StartsAlone = Row->StartsAlone;
    Own.Pipeline = Row->Pipeline;
    // An external solver reports no work.
    Own.CountsWork = Options.BackendCommand.empty();
    if (!Own.Pipeline.empty())
      Own.Run = [Run = Own.Run, Pipeline = Row->Pipeline](const Module &Input,
                                                          Search &S) {
        return S.solveAfter(Input, Pipeline, [&](const Module &Prepared) {
          return Run(Prepared, S);
        });
      };
    Chosen.push_back(std::move(Own));
  }
  return Chosen;
}

void catalia::addPlannedEngine(Registry &Known, StringRef Name,
                               std::vector<Strategy> Offered,
                               std::vector<std::string> Techniques) {
  Known.addEngine(Name, std::make_shared<PlannedEngine>(
                            Name, std::move(Offered), std::move(Techniques)));
}
