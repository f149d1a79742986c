//===- Plan.h - Which strategies run, and with what share -----------------===//
// The engines name their strategies. The table in lib/Engines/Plan/Plan.def
// chooses among them by the profile of the module.
//===----------------------------------------------------------------------===//

#ifndef CATALIA_ENGINES_PLAN_H
#define CATALIA_ENGINES_PLAN_H

#include "catalia/Engines/Engine.h"

namespace catalia {

/// What the plan may ask of a module.
struct Profile {
#define CATALIA_PROFILE_TRAITS(Do)                                             \
  Do(Theorem) Do(Datatypes) Do(RecursiveData) Do(Arrays) Do(Heap)              \
      Do(Sequences) Do(SummableMaps) Do(SeveralGoals) Do(OnlyFunctions)
#define CATALIA_DECLARE_TRAIT(Name) bool Name = false;
  CATALIA_PROFILE_TRAITS(CATALIA_DECLARE_TRAIT)
#undef CATALIA_DECLARE_TRAIT
  size_t NumClauses = 0;

  explicit Profile(const Module &Mod);
  void print(raw_ostream &OS) const;
};

/// Those of \p Offered that the plan chooses, each with its share, and with its
/// pipeline in front of its `Run`. \p Prefix is the name of their engine.
std::vector<Strategy> followPlan(StringRef Prefix, ArrayRef<Strategy> Offered,
                                 const Module &Mod,
                                 const SearchOptions &Options);

/// Registers an engine that offers these strategies to the plan.
void addPlannedEngine(Registry &Known, StringRef Name,
                      std::vector<Strategy> Offered,
                      std::vector<std::string> Techniques);

} // namespace catalia

#endif // CATALIA_ENGINES_PLAN_H
