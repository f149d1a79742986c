//===- Scheduler.cpp - Share effort among competing searches --------------===//

#include "catalia/Support/Scheduler.h"

using namespace catalia;

unsigned Scheduler::add(Share Own) {
  All.push_back({Own});
  return All.size() - 1;
}

Scheduler::Rank Scheduler::rankOf(unsigned Search) const {
  const Entry &Own = All[Search];
  return {Own.Spent >= Own.HeadStart ? Rank::Regular
          : Own.IsUrgent             ? Rank::Urgent
                                     : Rank::HeadStart,
          Own.Delay + Own.Spent / Own.Weight, Search};
}

std::vector<unsigned> Scheduler::queue() const {
  std::vector<unsigned> Waiting;
  for (unsigned Search = 0; Search < All.size(); ++Search)
    if (!All[Search].IsRetired)
      Waiting.push_back(Search);
  std::ranges::sort(Waiting, {}, [&](unsigned Each) { return rankOf(Each); });
  return Waiting;
}

std::optional<unsigned> Scheduler::next() const {
  std::vector<unsigned> Waiting = queue();
  return Waiting.empty() ? std::nullopt : std::optional(Waiting.front());
}

Seconds Scheduler::totalBefore(Rank Place) const {
  Seconds Total{0};
  for (const Entry &Own : All) {
    Seconds Due =
        std::max((Place.Progress - Own.Delay) * Own.Weight, Seconds(0));
    auto FirstPhase = Own.IsUrgent ? Rank::Urgent : Rank::HeadStart;
    if (Place.Phase == Rank::Regular)
      Due = std::max(Due, Own.HeadStart);
    else if (Place.Phase == FirstPhase)
      Due = std::min(Due, Own.HeadStart);
    else
      Due = Place.Phase > FirstPhase ? Own.HeadStart : Seconds(0);
    Total += Own.IsRetired ? std::min(Due, Own.Spent) : Due;
  }
  return Total;
}
