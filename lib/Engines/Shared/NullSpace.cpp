//===- NullSpace.cpp - Linear equations that all samples satisfy ----------===//

#include "NullSpace.h"
#include "catalia/Support/Work.h"

using namespace catalia;
using namespace catalia::modular;

std::pair<int64_t, int64_t> modular::asFraction(uint64_t Value, int64_t Bound) {
  std::pair<int64_t, int64_t> Before{Prime, 0};
  std::pair<int64_t, int64_t> Now{static_cast<int64_t>(Value), 1};
  while (Now.first > Bound) {
    int64_t Quotient = Before.first / Now.first;
    Before = std::exchange(Now, {Before.first - Quotient * Now.first,
                                 Before.second - Quotient * Now.second});
  }
  return Now;
}

uint64_t modular::inverse(uint64_t Value) {
  return llvm::mod(asFraction(Value, 1).second, Prime);
}

static uint64_t minus(uint64_t A, uint64_t B) {
  return A >= B ? A - B : A + Prime - B;
}

static void subtractRow(std::vector<uint64_t> &From, ArrayRef<uint64_t> Row,
                        uint64_t Factor) {
  for (size_t I = 0; Factor != 0 && I < Row.size(); ++I)
    From[I] = minus(From[I], times(Row[I], Factor));
}

bool NullSpace::add(std::vector<uint64_t> &Row) {
  work::spend(work::ScanWord, (Rank + 4) * Row.size());
  for (auto [Column, Known] : llvm::enumerate(Basis))
    subtractRow(Row, Known, Row[Column]);
  auto Pivot = llvm::find_if(Row, [](uint64_t Entry) { return Entry != 0; });
  if (Pivot == Row.end())
    return false;
  size_t Column = Pivot - Row.begin();
  uint64_t Scale = inverse(*Pivot);
  for (uint64_t &Entry : Row)
    Entry = times(Entry, Scale);
  for (std::vector<uint64_t> &Other : Basis)
    if (!Other.empty())
      subtractRow(Other, Row, Other[Column]);
  Basis[Column] = Row;
  ++Rank;
  return true;
}

std::vector<uint64_t> NullSpace::equationOf(size_t Column) const {
  std::vector<uint64_t> Factors;
  for (const std::vector<uint64_t> &Known : Basis)
    Factors.push_back(Known.empty() ? 0 : minus(0, Known[Column]));
  Factors[Column] = 1;
  return Factors;
}
