//===- Scheduler.h - Share effort among competing searches ----------------===//
// Stride scheduling (Waldspurger and Weihl, 1995): whoever has had the least
// for its weight goes next. It reads no clock and starts nothing. The caller
// says what each search has spent, so the same reports give the same order.
//===----------------------------------------------------------------------===//

#ifndef CATALIA_SUPPORT_SCHEDULER_H
#define CATALIA_SUPPORT_SCHEDULER_H

#include "catalia/Support/Deadline.h"
#include <optional>
#include <tuple>
#include <vector>

namespace catalia {

struct Share {
  /// Its part of the effort, relative to the others.
  double Weight = 1;
  /// It joins in once a search of weight 1 has had this much.
  Seconds Delay{0};
  /// For this much it goes before the searches that have no head start left.
  Seconds HeadStart{0};
  /// Whether its head start also goes before those of the others.
  bool IsUrgent = false;
};

class Scheduler {
public:
  /// A place in the order of all effort. The lower one comes first.
  struct Rank {
    enum : uint8_t { Urgent, HeadStart, Regular } Phase;
    Seconds Progress;
    unsigned Search;
    auto operator<=>(const Rank &) const = default;
  };

  /// The searches are numbered from 0.
  unsigned add(Share Own);
  void charge(unsigned Search, Seconds Effort) { All[Search].Spent += Effort; }
  void setSpent(unsigned Search, Seconds Effort) { All[Search].Spent = Effort; }
  Seconds spent(unsigned Search) const { return All[Search].Spent; }
  /// It wants no more.
  void retire(unsigned Search) { All[Search].IsRetired = true; }

  Rank rankOf(unsigned Search) const;
  /// Those that have not retired, by rank.
  std::vector<unsigned> queue() const;
  std::optional<unsigned> next() const;
  /// What all searches together spend before \p Place, if they take turns by
  /// rank. It is exact once each has retired or passed that place, however far.
  Seconds totalBefore(Rank Place) const;

private:
  struct Entry : Share {
    Seconds Spent{0};
    bool IsRetired = false;
  };
  std::vector<Entry> All;
};

} // namespace catalia

#endif // CATALIA_SUPPORT_SCHEDULER_H
