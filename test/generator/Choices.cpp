//===- Choices.cpp - Random choices that can be replayed and shrunk -------===//

#include "Choices.h"
#include <set>

using namespace catalia;
using namespace catalia::generator;

Record generator::shrink(Record Best,
                         function_ref<Record(const Record &)> Replay,
                         function_ref<bool(const Record &)> Fails,
                         Deadline End) {
  std::set<Record> Tried;
  auto Try = [&](const Record &Edited) {
    if (End.expired() || Edited == Best)
      return false;
    Record Made = Replay(Edited);
    bool IsSimpler =
        Made.size() == Best.size() ? Made < Best : Made.size() < Best.size();
    if (!IsSimpler || !Tried.insert(Made).second || !Fails(Made))
      return false;
    Best = std::move(Made);
    return true;
  };
  auto Simplify = [&](size_t First, size_t Length) {
    Record Cut = Best;
    Cut.erase(Cut.begin() + First, Cut.begin() + First + Length);
    Record Zeroed = Best;
    std::fill_n(Zeroed.begin() + First, Length, 0);
    Record Lowered = Best;
    Lowered[First] -= Length == 1 && Lowered[First] > 0;
    return Try(Cut) || Try(Zeroed) || Try(Lowered);
  };
  for (Record Before; Before != Best;) {
    Before = Best;
    for (size_t Length = Best.size() / 2; Length > 0; Length /= 2)
      for (size_t First = 0; First + Length <= Best.size();)
        First += Simplify(First, Length) ? 0 : Length;
  }
  return Best;
}
