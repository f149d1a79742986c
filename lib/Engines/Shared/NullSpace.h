//===- NullSpace.h - Linear equations that all samples satisfy ------------===//
// Gaussian elimination modulo a large prime, so that no number grows. The rows
// (1, 0, 0), (1, 1, 2), (1, 2, 4) give that the third column is twice the
// second. What holds modulo the prime is only a guess about the integers.
//===----------------------------------------------------------------------===//

#ifndef CATALIA_LIB_ENGINES_SHARED_NULLSPACE_H
#define CATALIA_LIB_ENGINES_SHARED_NULLSPACE_H

#include "catalia/Support/LLVM.h"

namespace catalia::modular {

constexpr int64_t Prime = (int64_t(1) << 61) - 1;

inline uint64_t times(uint64_t A, uint64_t B) {
  __uint128_t Product = static_cast<__uint128_t>(A) * B;
  uint64_t Sum = static_cast<uint64_t>(Product & Prime) +
                 static_cast<uint64_t>(Product >> 61);
  return Sum >= Prime ? Sum - Prime : Sum;
}

/// The number nearest to zero that has this residue.
inline int64_t toSigned(uint64_t Residue) {
  return static_cast<int64_t>(Residue) - (Residue > Prime / 2 ? Prime : 0);
}

/// Euclid's algorithm, stopped at the first remainder up to \p Bound. Returns
/// that and its cofactor, whose quotient is \p Value (Wang, 1981).
std::pair<int64_t, int64_t> asFraction(uint64_t Value, int64_t Bound);
uint64_t inverse(uint64_t Value);

class NullSpace {
public:
  explicit NullSpace(size_t Width) : Basis(Width) {}

  /// Returns false if the earlier rows implied \p Row, which is used up.
  bool add(std::vector<uint64_t> &Row);
  size_t rank() const { return Rank; }
  /// Whether no equation gives \p Column by the columns before it.
  bool isIndependent(size_t Column) const { return !Basis[Column].empty(); }
  /// Otherwise: the factors of that equation, with 1 for \p Column.
  std::vector<uint64_t> equationOf(size_t Column) const;

private:
  /// In reduced echelon form, by the column of the pivot.
  std::vector<std::vector<uint64_t>> Basis;
  size_t Rank = 0;
};

} // namespace catalia::modular

#endif // CATALIA_LIB_ENGINES_SHARED_NULLSPACE_H
