//===- Separator.cpp - A short clause between samples and a state ---------===//

#include "Separator.h"
#include "catalia/Support/Work.h"

using namespace catalia;

/// Bounds the search for each size.
static constexpr unsigned MaxSeparatorNodes = 1500;

namespace {
class HittingSetSearch {
public:
  HittingSetSearch(ArrayRef<Row> Samples, const Row &Bad,
                   ArrayRef<unsigned> Costs, unsigned MaxCost)
      : Width(Bad.size()), Words((Width + 63) / 64), Costs(Costs),
        Bound(MaxCost), Allowed(Words, ~uint64_t(0)) {
    Cheapest = Costs.empty() ? 0 : *llvm::min_element(Costs);
    Differences.resize(Samples.size() * Words);
    work::spend(work::ScanWord, 8 * Differences.size());
    std::vector<std::pair<unsigned, const uint64_t *>> ByDistance;
    for (auto [Index, Sample] : llvm::enumerate(Samples)) {
      uint64_t *Own = Differences.data() + Index * Words;
      unsigned Distance = 0;
      for (size_t W = 0; W < Words; ++W) {
        Own[W] = Sample.getData()[W] ^ Bad.getData()[W];
        Distance += llvm::popcount(Own[W]);
      }
      ByDistance.emplace_back(Distance, Own);
    }
    llvm::sort(ByDistance);
    llvm::append_range(All, llvm::make_second_range(ByDistance));
  }

  std::optional<Separator> run(unsigned MaxSize) {
    if (All.empty())
      return Separator();
    for (unsigned Size = 1; Size <= MaxSize; ++Size) {
      Fuel = MaxSeparatorNodes;
      extend(All, Size);
    }
    if (Best)
      llvm::sort(Best->Atoms);
    return Best;
  }

private:
  using Difference = const uint64_t *;

  /// The atoms of a set that are cheap enough, cheapest first.
  SmallVector<unsigned, 32> listAtoms(Difference Set, unsigned Reserve) const {
    SmallVector<unsigned, 32> Atoms;
    for (size_t W = 0; W < Words; ++W)
      for (uint64_t Bits = Set[W] & Allowed[W]; Bits != 0; Bits &= Bits - 1)
        if (unsigned Atom = W * 64 + llvm::countr_zero(Bits);
            Chosen.Cost + Costs[Atom] + Reserve < Bound)
          Atoms.push_back(Atom);
    llvm::sort(Atoms, [&](unsigned A, unsigned B) {
      return std::pair(Costs[A], A) < std::pair(Costs[B], B);
    });
    return Atoms;
  }

  /// Ends the clause with an atom that hits all of \p Open but those that
  /// \p Hit covers.
  void finish(ArrayRef<Difference> Open, std::optional<unsigned> Hit) {
    SmallVector<uint64_t, 32> Common(Allowed.begin(), Allowed.end());
    bool IsNeeded = false;
    for (Difference Set : Open) {
      if (Hit && has(Set, *Hit))
        continue;
      uint64_t Any = 0;
      for (size_t W = 0; W < Words; ++W)
        Any |= Common[W] &= Set[W];
      if (Any == 0)
        return;
      IsNeeded = true;
    }
    SmallVector<unsigned, 32> Atoms;
    if (!IsNeeded || (Atoms = listAtoms(Common.data(), 0)).empty())
      return;
    Best = Chosen;
    Best->Atoms.push_back(Atoms[0]);
    Bound = Best->Cost += Costs[Atoms[0]];
  }

  static bool has(Difference Set, unsigned Atom) {
    return (Set[Atom / 64] >> (Atom % 64) & 1) != 0;
  }

  /// Looks for exactly \p Size more atoms. It recurses that deep.
  void extend(ArrayRef<Difference> Open, unsigned Size) {
    if (Size == 1)
      return finish(Open, std::nullopt);
    std::vector<uint64_t> Before = Allowed;
    std::vector<Difference> Rest;
    unsigned Reserve = Cheapest * (Size - 1);
    for (unsigned Atom : listAtoms(Open[0], Reserve)) {
      if (Fuel == 0 || Chosen.Cost + Costs[Atom] + Reserve >= Bound)
        break;
      --Fuel;
      work::spend(work::ScanWord, Open.size() + 8 * Words);
      // Later branches do without it, so no set is met twice.
      Allowed[Atom / 64] &= ~(uint64_t(1) << (Atom % 64));
      Chosen.Atoms.push_back(Atom);
      Chosen.Cost += Costs[Atom];
      if (Size == 2) {
        finish(Open, Atom);
      } else {
        Rest.clear();
        llvm::copy_if(Open, std::back_inserter(Rest),
                      [&](Difference Set) { return !has(Set, Atom); });
        if (!Rest.empty())
          extend(Rest, Size - 1);
      }
      Chosen.Cost -= Costs[Chosen.Atoms.pop_back_val()];
    }
    Allowed = std::move(Before);
  }

  size_t Width, Words;
  ArrayRef<unsigned> Costs;
  unsigned Bound, Cheapest = 0, Fuel = 0;
  std::vector<uint64_t> Differences, Allowed;
  /// The nearest sample first.
  std::vector<Difference> All;
  Separator Chosen;
  std::optional<Separator> Best;
};
} // namespace

std::optional<Separator> catalia::separate(ArrayRef<Row> Samples,
                                           const Row &Bad,
                                           ArrayRef<unsigned> Costs,
                                           unsigned MaxSize, unsigned MaxCost) {
  return HittingSetSearch(Samples, Bad, Costs, MaxCost).run(MaxSize);
}
