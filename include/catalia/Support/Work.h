//===- Work.h - Effort that is the same on every machine ------------------===//
// A search that watches the clock gives other answers on a busy machine. So the
// engines report their steps here, and in a strategy's process `Clock` shows
// the sum of those steps' costs in place of the time. A budget of `Seconds(1)`
// is then the work of about one second, and ends at the same step in every run.
// CaDiCaL counts its "ticks" for the same reason.
//===----------------------------------------------------------------------===//

#ifndef CATALIA_SUPPORT_WORK_H
#define CATALIA_SUPPORT_WORK_H

#include "catalia/Support/Deadline.h"
#include <atomic>
#include <cstdint>

namespace catalia::work {

enum Step : uint8_t {
#define CATALIA_STEP(Name, Cost) Name,
#include "catalia/Support/Work.def"
};

/// The exit statuses of a process that has used up its quota, and of one that
/// has been busy for long without counting any work.
constexpr int QuotaStatus = 98, BackstopStatus = 97;

namespace detail {
/// In nanoseconds of work.
struct Meter {
  uint64_t Done = 0, NextReport = UINT64_MAX;
};
[[gnu::tls_model("initial-exec")]] extern constinit thread_local Meter Own;
extern const uint32_t Costs[];
void report();
} // namespace detail

inline void spend(Step Kind, uint64_t Count = 1) {
  detail::Own.Done += detail::Costs[Kind] * Count;
  if (detail::Own.Done >= detail::Own.NextReport)
    detail::report();
}

/// How many steps of this kind \p Budget pays for.
uint64_t countSteps(Step Kind, Seconds Budget);

/// Makes `Clock` show the work from now on, in this process and in those that
/// it forks. \p Shared, which they all see, follows the count. With \p IsExact,
/// no timer of any kind may change a result.
void startCounting(std::atomic<uint64_t> &Shared, bool IsExact);
bool isCounted();
bool isExact();

/// Ends this process once it has done \p Quota more work.
void setQuota(Seconds Quota);
/// Ends this process once its CPU time is ahead of its work by \p Grace. That
/// is for work that Z3 does not count, or does not report until it is done.
void setBackstop(Seconds Grace);
/// Brings the shared count up to date, or this process's count up to that.
void synchronize();

} // namespace catalia::work

#endif // CATALIA_SUPPORT_WORK_H
