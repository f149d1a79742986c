//===- Borrowing.cpp - Lemmas from the invariants that cata infers --------===//
// If inference shows `size(y) <= size(x)` for the predicate `filter(x, y)`,
// then `size(filter(x)) <= size(x)` is worth proving of its function. It is
// proved anew, since a completed function may hold more than its predicate.
//===----------------------------------------------------------------------===//

#include "Engines/Shared/Services.h"
#include "Lemmas.h"

namespace catalia::induct {

BorrowedInvariants BorrowedInvariants::find(const Module &Mod,
                                            CandidateModel &Reading,
                                            const Search &S, unsigned Level) {
  ClauseSet &Clauses = *Reading.Clauses;
  ExprPool &P = Clauses.P;
  BorrowedInvariants Result;
  Result.Facts.resize(Clauses.Relations.size());
  Expected<SizeInvariants> Found =
      inferSizeInvariants(Mod, S, Level, limits::InferenceTime);
  if (!Found) {
    S.log("no invariants to borrow: " + llvm::toString(Found.takeError()));
    return Result;
  }
  Result.Proof = std::move(Found->Proof);
  auto ConvertSize = [&](Term Call, ArrayRef<Expr> Args) -> Expr {
    if (!Found->Sizes.contains(Call.symbol()))
      return nullptr;
    auto SizeOf = [&](Expr Data) {
      return isData(Data->Ty) ? Reading.Folds.size(Data) : Data;
    };
    Type Ty = isData(Args[0]->Ty) ? Args[0]->Ty : NatType;
    Result.Sizes.insert({Call.symbol(), SizeOf(P.freshVariable(Ty))});
    return SizeOf(Args[0]);
  };
  Interpretation Invariants(Mod.context(), Result.Proof.Predicates);
  for (auto [R, Own] : llvm::zip_equal(Clauses.Relations, Result.Facts)) {
    const Definition &Def = *Invariants.find(R.Source);
    Own = Clauses.convert(getConjuncts(Def.Body), Def.Params, R.Params,
                          ConvertSize);
    llvm::erase(Own, P.boolean(true));
  }
  return Result;
}

void borrowLemmas(ProofState &State) {
  if (State.Mod.IsTheorem)
    return;
  ExprPool &P = State.P;
  CandidateModel &Reading = State.Reading;
  State.S.setStatus("borrowing the invariants of sizes");
  auto Borrowed =
      BorrowedInvariants::find(State.Mod, Reading, State.S, /*Level=*/1);
  Theory None(P);
  std::vector<Exprs> Claims;
  for (auto [R, Own] :
       llvm::zip_equal(Reading.Clauses->Relations, Borrowed.Facts)) {
    for (Expr Fact : R.Graph->HasCall ? Own : Exprs()) {
      Steps Scratch;
      std::optional<Exprs> Literals =
          simplifyLiterals(None, Scratch, {R.Domain, R.Graph, P.negate(Fact)});
      if (Literals && !Reading.Tests.satisfies(*Literals))
        Claims.push_back(std::move(*Literals));
    }
  }
  sortStably(Claims, [](const Exprs &A, const Exprs &B) {
    return sizeOf(A) < sizeOf(B);
  });
  size_t Before = State.Known.Lemmas.size();
  for (const Exprs &Literals :
       ArrayRef(Claims).take_front(limits::MaxBorrowedLemmas))
    State.Proofs.proveLemma(Literals,
                            {1, State.Budget.Unrollings,
                             State.Budget.Work / limits::BorrowedShare});
  State.S.count("borrowed-lemmas", State.Known.Lemmas.size() - Before);
  if (State.Known.Lemmas.size() > Before)
    llvm::append_range(State.Vocabulary,
                       llvm::make_second_range(Borrowed.Sizes));
}

void BorrowedInvariants::assume(CandidateModel &Reading) {
  ClauseSet &Clauses = *Reading.Clauses;
  for (ExprClause &R : Clauses.Rules) {
    for (const Atom &A : R.Body) {
      if (!llvm::is_contained(Reading.NonFunctions, A.Relation))
        continue;
      Binding Arguments(Clauses.Relations[A.Relation].Params, A.Args);
      llvm::append_range(R.Constraints,
                         Arguments.apply(Clauses.P, Facts[A.Relation]));
      IsAssumed |= !Facts[A.Relation].empty();
    }
  }
}

} // namespace catalia::induct
