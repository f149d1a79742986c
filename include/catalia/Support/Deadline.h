//===- Deadline.h - A point in time at which work stops -------------------===//

#ifndef CATALIA_SUPPORT_DEADLINE_H
#define CATALIA_SUPPORT_DEADLINE_H

#include <algorithm>
#include <chrono>

namespace catalia {

/// A steady clock that stands still while this process is a paused worker. In
/// a strategy that `CountsWork`, it shows the work done in place of the time.
struct Clock {
  using duration = std::chrono::steady_clock::duration;
  using time_point = std::chrono::time_point<Clock, duration>;
  static time_point now();
  /// The time, even in such a strategy.
  static time_point running();
};

using Seconds = std::chrono::duration<double>;

class Deadline {
public:
  /// A deadline that never comes.
  Deadline() = default;

  static Deadline after(Seconds Budget) {
    // Anything longer is as good as forever, and would overflow the clock.
    constexpr Seconds Longest(1e9);
    Deadline Result;
    if (Budget < Longest)
      Result.End =
          Clock::now() + std::chrono::duration_cast<Clock::duration>(Budget);
    return Result;
  }

  /// The earlier of this deadline and \p Budget from now.
  Deadline within(Seconds Budget) const {
    Deadline Result = after(Budget);
    Result.End = std::min(Result.End, End);
    return Result;
  }

  bool isNever() const { return End == Clock::time_point::max(); }
  bool expired() const { return Clock::now() >= End; }
  Seconds remaining() const {
    return std::max(Seconds(End - Clock::now()), Seconds::zero());
  }

private:
  Clock::time_point End = Clock::time_point::max();
};

class Stopwatch {
public:
  Seconds elapsed() const { return Clock::running() - Start; }

private:
  Clock::time_point Start = Clock::running();
};

} // namespace catalia

#endif // CATALIA_SUPPORT_DEADLINE_H
