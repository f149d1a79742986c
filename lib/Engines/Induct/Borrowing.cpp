//===- Borrowing.cpp - Invariants that the cata engine proves -------------===//

#include "Borrowing.h"
#include "Goal.h"
#include "Sorting.h"
#include "catalia/Transforms/Invariants.h"

namespace catalia::induct {

/// A model of all clauses of \p Mod but its queries. These are the cata
/// engine's first steps.
static Expected<Model> findSizeInvariants(Module Mod, const Search &S,
                                          unsigned Level) {
  constexpr Seconds Budget(0.5);
  llvm::erase_if(Mod.Clauses, std::mem_fn(&Clause::isQuery));
  CATALIA_ASSIGN(Trail Back, S.transform(Mod, "abstract{cata=size}"));
  Invariants Known;
  Deadline End = S.deadline().within(Budget);
  for (unsigned Next : llvm::seq_inclusive(0U, Level))
    Known = S.timed("inference", [&] {
      return inferInvariants(Mod, S.oracles(),
                             {.Level = Next, .Known = Known, .End = End});
    });
  Model Found;
  for (auto [Predicate, Own] : llvm::zip_equal(Mod.Predicates, Known))
    Found.Predicates.push_back(
        {Predicate, Own.Params, Mod.context().makeAnd(Own.Facts)});
  return Back.translateModel(std::move(Found));
}

BorrowedInvariants BorrowedInvariants::find(const Module &Mod,
                                            Recovered &Reading, const Search &S,
                                            unsigned Level) {
  Problem &Clauses = *Reading.Clauses;
  Program &P = Clauses.P;
  BorrowedInvariants Result;
  Result.Facts.resize(Clauses.Relations.size());
  Expected<Model> Found = findSizeInvariants(Mod, S, Level);
  if (!Found) {
    S.log("no invariants to borrow: " + llvm::toString(Found.takeError()));
    return Result;
  }
  Result.Proof = std::move(*Found);
  auto ConvertSize = [&](Term Call, ArrayRef<Expr> Args) -> Expr {
    auto IsCalled = [&](const Definition &Def) {
      return Def.Name == Call.symbol();
    };
    if (llvm::none_of(Result.Proof.Functions, IsCalled) ||
        Call.symbol().name() != "size" ||
        Call[0].sort().datatype().Group.size() != 1)
      return nullptr;
    auto SizeOf = [&](Expr Data) {
      return isData(Data->Ty) ? Reading.Measures.size(Data) : Data;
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

std::vector<Exprs> BorrowedInvariants::proposeLemmas(Recovered &Reading) const {
  constexpr size_t MaxLemmas = 32;
  Program &P = Reading.Clauses->P;
  Theory None(P);
  std::vector<Exprs> Claims;
  for (auto [R, Own] : llvm::zip_equal(Reading.Clauses->Relations, Facts)) {
    for (Expr Fact : R.Graph->HasCall ? Own : Exprs()) {
      Steps Scratch;
      std::optional<Exprs> Literals =
          simplifyLiterals(None, Scratch, {R.Domain, R.Graph, P.negate(Fact)});
      // A function that has been completed may leave the invariant.
      if (Literals && !Reading.Tests.satisfies(*Literals))
        Claims.push_back(std::move(*Literals));
    }
  }
  sortStably(Claims, [](const Exprs &A, const Exprs &B) {
    return sizeOf(A) < sizeOf(B);
  });
  Claims.resize(std::min(Claims.size(), MaxLemmas));
  return Claims;
}

void BorrowedInvariants::assume(Recovered &Reading) {
  Problem &Clauses = *Reading.Clauses;
  for (Rule &R : Clauses.Rules) {
    for (const Atom &A : R.Body) {
      if (!llvm::is_contained(Reading.Unknown, A.Relation))
        continue;
      Binding Arguments(Clauses.Relations[A.Relation].Params, A.Args);
      llvm::append_range(R.Constraints,
                         Arguments.apply(Clauses.P, Facts[A.Relation]));
      IsAssumed |= !Facts[A.Relation].empty();
    }
  }
}

} // namespace catalia::induct
