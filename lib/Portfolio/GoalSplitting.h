//===- GoalSplitting.h - Prove each goal by the engine that suits it ------===//

#ifndef CATALIA_LIB_PORTFOLIO_GOALSPLITTING_H
#define CATALIA_LIB_PORTFOLIO_GOALSPLITTING_H

#include "catalia/Engines/Engine.h"

namespace catalia {

using Planner = function_ref<std::vector<Strategy>(const Module &)>;

/// Gives each goal of \p Mod in turn to the strategies that \p Plan has for it,
/// and conjoins the models that they find.
Outcome solveGoalByGoal(const Module &Mod, const Search &S, Planner Plan);

} // namespace catalia

#endif // CATALIA_LIB_PORTFOLIO_GOALSPLITTING_H
