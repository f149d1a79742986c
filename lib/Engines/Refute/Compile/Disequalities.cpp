//===- Disequalities.cpp - Recognize disequality spelt as clauses ---------===//
// Many front ends define `x != y` by a clause for each way to differ. Running
// those guesses where two values differ; a constraint just waits and sees.
//===----------------------------------------------------------------------===//

#include "Rules.h"
#include <set>

using namespace catalia;
using namespace catalia::refute;

namespace {
class Recognizer {
public:
  explicit Recognizer(const RuleSet &Set) : Set(Set) {}

  /// The largest set of relations that are disequalities if the others are.
  DenseSet<unsigned> run() {
    for (auto [Index, Owner] : llvm::enumerate(Set.Relations))
      if (Owner.Arity == 2 && !Owner.Rules.empty())
        Assumed.insert(Index);
    for (size_t Before = 0; Before != Assumed.size();) {
      Before = Assumed.size();
      for (unsigned Index : llvm::to_vector(Assumed))
        if (!coversEveryDifference(Set.Relations[Index]))
          Assumed.erase(Index);
    }
    return std::move(Assumed);
  }

private:
  bool isDisequality(const Literal &L) const {
    if (L.Kind == LiteralKind::NonZero)
      return L.Args.size() == 2 && L.Constant == 0 &&
             L.Factors[0] == -L.Factors[1];
    return L.isCall() ? Assumed.contains(L.Callee)
                      : L.Kind == LiteralKind::Differ;
  }

  static bool isGeneral(Term A, Term B) {
    llvm::SmallDenseSet<Term> Seen;
    return A.is(Op::Constructor) && B.is(Op::Constructor) &&
           A.sort() == B.sort() &&
           llvm::all_of(
               llvm::concat<const Term>(A.args(), B.args()), [&](Term Field) {
                 return Field.isVariable() && Seen.insert(Field).second;
               });
  }

  /// The field in which the rule says that its arguments differ.
  std::optional<size_t> findField(const ModedRule &R) const {
    if (R.Body.size() != 1 || !isDisequality(R.Body[0]))
      return std::nullopt;
    for (size_t Field : llvm::seq(R.Head[0].args().size()))
      if (llvm::is_contained(R.Body[0].Args, R.Head[0][Field]) &&
          llvm::is_contained(R.Body[0].Args, R.Head[1][Field]))
        return Field;
    return std::nullopt;
  }

  bool coversEveryDifference(const Relation &Owner) const {
    std::set<std::tuple<unsigned, unsigned, size_t>> Covered;
    for (const ModedRule &R : Owner.Rules) {
      if (!isGeneral(R.Head[0], R.Head[1]))
        return false;
      unsigned A = R.Head[0].symbol().constructorIndex();
      unsigned B = R.Head[1].symbol().constructorIndex();
      std::optional<size_t> Field = A == B ? findField(R) : 0;
      if (!Field || (A != B && !R.Body.empty()))
        return false;
      Covered.insert({A, B, *Field});
    }
    const auto &Ctors = Owner.Rules[0].Head[0].sort().datatype().Constructors;
    size_t NumWays = Ctors.size() * (Ctors.size() - 1);
    for (const Constructor &Ctor : Ctors)
      NumWays += Ctor.Fields.size();
    return Covered.size() == NumWays;
  }

  const RuleSet &Set;
  DenseSet<unsigned> Assumed;
};
} // namespace

void refute::recognizeDisequalities(RuleSet &Set) {
  DenseSet<unsigned> Found = Recognizer(Set).run();
  for (auto [Index, Owner] : llvm::enumerate(Set.Relations)) {
    if (Found.contains(Index))
      continue;
    for (ModedRule &R : Owner.Rules)
      for (Literal &L : R.Body)
        // Between two values, the clauses compute one side from the other.
        if (L.isCall() && Found.contains(L.Callee) &&
            Set.Relations[L.Callee].Rules.size() > 2) {
          R.Deferred.push_back(L);
          L.Kind = LiteralKind::Differ;
        }
  }
}

void refute::addEnumerators(Context &Ctx, RuleSet &Set) {
  SmallVector<Sort> Compared;
  for (const Relation &Owner : Set.Relations)
    for (const ModedRule &R : Owner.Rules)
      for (const Literal &L : R.Body)
        if (L.Kind == LiteralKind::Differ)
          Compared.push_back(L.Args[0].sort());
  if (Compared.empty())
    return;
  Set.Enumerators[Ctx.boolSort()] =
      Set.add({1, {ModedRule{{Ctx.getFalse()}}, ModedRule{{Ctx.getTrue()}}}});
  for (Sort Data : findDatatypes(Compared)) {
    Relation Shapes{1};
    for (const Constructor &Ctor : Data.datatype().Constructors)
      Shapes.Rules.push_back({{Ctx.apply(Ctor.Make, Ctor.Fields)}});
    Set.Enumerators[Data] = Set.add(std::move(Shapes));
  }
}
