//===- Equations.h - The equations that samples satisfy -------------------===//
// Each sample gives a row of the values of some monomials, and the equations
// are the null space of those rows (Sharma et al., "A Data Driven Approach for
// Algebraic Loop Invariants", 2013). The rows (i, s) = (0, 0), (1, 1), (2, 3),
// (3, 6), ... give `2s = i + i*i`. The arithmetic is modulo a large prime, so
// an equation is a guess until it has been proved.
//===----------------------------------------------------------------------===//

#ifndef CATALIA_LIB_ENGINES_LEARN_EQUATIONS_H
#define CATALIA_LIB_ENGINES_LEARN_EQUATIONS_H

#include "Engines/Learn/Sampling/Tape.h"

namespace catalia::learn {

class EquationFinder {
public:
  /// \p Columns are the positions of parameters of one numeric sort. Equations
  /// give the later ones in terms of the earlier ones.
  EquationFinder(Context &Ctx, ArrayRef<Term> Params,
                 ArrayRef<unsigned> Columns, ArrayRef<State> Samples);

  /// Equations up to \p Degree that hold of the samples at these positions.
  std::vector<Term> find(ArrayRef<unsigned> Rows, unsigned Degree) const;

private:
  /// Positions in `Variables`; none for the constant 1.
  using Monomial = SmallVector<unsigned, 3>;

  /// Removes from \p Monomials those that depend on the earlier ones.
  void solve(ArrayRef<unsigned> Rows, std::vector<Monomial> &Monomials,
             std::vector<Term> &Found) const;
  /// Whether more points fit the equation than would fit one by chance.
  bool isConfirmed(ArrayRef<unsigned> Rows, ArrayRef<Monomial> Monomials,
                   ArrayRef<uint64_t> Factors) const;
  Term spell(ArrayRef<Monomial> Monomials, ArrayRef<uint64_t> Factors) const;

  Context &Ctx;
  SmallVector<Term> Variables;
  /// By sample and variable.
  std::vector<std::vector<uint64_t>> Residues;
};

} // namespace catalia::learn

#endif // CATALIA_LIB_ENGINES_LEARN_EQUATIONS_H
