//===- Claim.h - A lemma, with how to use it and how to prove it ----------===//

#ifndef CATALIA_LIB_ENGINES_CONTRACT_PROVING_CLAIM_H
#define CATALIA_LIB_ENGINES_CONTRACT_PROVING_CLAIM_H

#include "Case.h"

namespace catalia::contract {

/// What an induction lowers: these parameters by their fields, one after
/// another, or else a natural number. With neither, there is no induction.
struct Order {
  SmallVector<Term, 2> Parts = {};
  Term Measure = {};

  bool lowers(Term Var) const {
    return Var.isVariable() && (llvm::is_contained(Parts, Var) ||
                                (Measure && contains(Measure, Var)));
  }
  bool empty() const { return Parts.empty() && !Measure; }
  bool operator==(const Order &) const = default;
};

struct Claim : Lemma {
  Claim(Context &Ctx, Lemma Own);

  /// The inductions that its calls suggest, the likeliest first.
  std::vector<Order> findOrders(Program &Prog) const;
  /// Calls \p Visit with the arguments of each instance that speaks of terms of
  /// \p Now, and with those terms. A parameter that they leave open takes each
  /// of the \p Defaults of its sort, or stays if it is one of them.
  void match(Context &Ctx, const Case &Now, ArrayRef<Term> Defaults,
             ArrayRef<Term> FurtherTriggers,
             function_ref<void(ArrayRef<Term> Args, ArrayRef<Term> Matched)>
                 Visit) const;

  /// Its calls and reads of arrays, and those of them that start a match.
  SmallVector<Term> Patterns, Triggers;
  /// For a parameter that a premise equates with a field of a term: that field.
  TermMap Determined;

  enum : uint8_t { Open, Active, Proved, Refuted } State = Open;
  /// The induction of its `Proof`.
  Order Lowers = {};
  /// How unlikely it was as a guess.
  unsigned Cost = 0;
  /// It is not tried again in this round, unless more lemmas may lie below it.
  unsigned FailedRound = UINT_MAX, FailedDepth = 0;
};

enum class Change : uint8_t { Smaller, Same, Unknown };

/// How the instance of \p Cited at \p Args compares with the parameters that
/// \p Own lowers.
Change compare(const Order &Own, const Claim &Cited, ArrayRef<Term> Args);

} // namespace catalia::contract

#endif // CATALIA_LIB_ENGINES_CONTRACT_PROVING_CLAIM_H
