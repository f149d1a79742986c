//===- Report.h - Statistics and reasons as text --------------------------===//

#ifndef CATALIA_LIB_TOOLS_DRIVER_REPORT_H
#define CATALIA_LIB_TOOLS_DRIVER_REPORT_H

#include "catalia/Solver/Solver.h"

namespace catalia {

/// In the form of SMT-LIB's `:all-statistics`.
void printStatistics(raw_ostream &OS, const Answer &Result);

/// One object, for the last query. It lists every query if there are several.
void printStatisticsAsJSON(raw_ostream &OS, ArrayRef<Answer> Results);

/// Why the answer is `unknown`, and what was tried.
void explainUnknown(raw_ostream &OS, const Answer &Result);

} // namespace catalia

#endif // CATALIA_LIB_TOOLS_DRIVER_REPORT_H
