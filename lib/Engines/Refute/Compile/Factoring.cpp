//===- Factoring.cpp - Make a call once for all rules that share it -------===//
// Clauses spell `if f(x) then a else b` as two rules that each call f, and a
// search has to guess between them. Here the call moves in front:
//
//   p(x, a) :- f(x, true).       p(x, r) :- f(x, c), rest(c, r).
//   p(x, b) :- f(x, false).      rest(true, a).  rest(false, b).
//
// The common part is a least general generalization (Plotkin, 1970).
//===----------------------------------------------------------------------===//

#include "Rules.h"
#include "llvm/ADT/IntEqClasses.h"

using namespace catalia;
using namespace catalia::refute;

namespace {
/// One pattern from each rule of a group.
using Column = SmallVector<Term, 4>;

class Group {
public:
  Group(Context &Ctx, RuleSet &Set, std::vector<ModedRule> &Rules)
      : Ctx(Ctx), Set(Set), Rules(Rules) {}

  /// Replaces the rules by one, if they share a call.
  void factor(const Relation &Mode) {
    ModedRule Front;
    Front.Head.resize(Mode.Arity);
    auto GeneralizeHead = [&](bool Outputs) {
      for (unsigned Index : llvm::seq(Mode.Arity))
        if (Mode.isOutput(Index) == Outputs)
          Front.Head[Index] = generalize(
              collect([&](size_t R) { return Rules[R].Head[Index]; }));
    };
    GeneralizeHead(false);
    for (size_t Index = 0; Index < Rules[0].Body.size();)
      Index = hoist(Index, Front) ? 0 : Index + 1;
    if (Front.Body.empty())
      return;
    unsigned NumInputs = Params.size();
    GeneralizeHead(true);
    Front.MayLoop = llvm::all_of(Rules, std::mem_fn(&ModedRule::MayLoop));

    Relation Rest{unsigned(Params.size())};
    Rest.IsContinuation = true;
    llvm::append_range(Rest.Outputs, llvm::seq(NumInputs, Rest.Arity));
    for (auto [Index, R] : llvm::enumerate(Rules)) {
      R.Head.clear();
      for (const Column &Meaning : Meanings)
        R.Head.push_back(Meaning[Index]);
      R.MayLoop &= !Front.MayLoop;
    }
    Rest.Rules = std::exchange(Rules, {});
    Front.Body.push_back({LiteralKind::Call, Params, Set.add(std::move(Rest))});
    Rules.push_back(std::move(Front));
  }

private:
  static constexpr unsigned MaxDepth = 4;

  Column collect(function_ref<Term(size_t)> OfRule) const {
    return llvm::to_vector<4>(llvm::map_range(llvm::seq(Rules.size()), OfRule));
  }

  Term generalize(const Column &Patterns, unsigned Depth = 0) {
    Term First = Patterns[0];
    if (First.isValue() && llvm::all_equal(Patterns))
      return First;
    if (auto *Known = llvm::find(Meanings, Patterns); Known != Meanings.end())
      return Params[Known - Meanings.begin()];
    if (Depth < MaxDepth && llvm::all_of(
                                Patterns,
                                [&](Term T) {
                                  return T.is(Op::Constructor) &&
                                         T.symbol() == First.symbol();
                                })) {
      SmallVector<Term> Args;
      for (size_t Field : llvm::seq(First.args().size()))
        Args.push_back(generalize(
            collect([&](size_t R) { return Patterns[R][Field]; }), Depth + 1));
      return Ctx.withArgs(First, Args);
    }
    Meanings.push_back(Patterns);
    return Params.emplace_back(Ctx.makeVariable("shared", First.sort()));
  }

  /// A pattern of the first rule in terms of the parameters, or null.
  Term express(Term Pattern, unsigned Depth = 0) const {
    if (Pattern.isValue())
      return Pattern;
    for (auto [Param, Meaning] : llvm::zip_equal(Params, Meanings))
      if (Meaning[0] == Pattern)
        return Param;
    if (Pattern.isVariable() || Depth == MaxDepth)
      return {};
    SmallVector<Term> Args;
    for (Term Arg : Pattern.args())
      if (!Args.emplace_back(express(Arg, Depth + 1)))
        return {};
    return Ctx.withArgs(Pattern, Args);
  }

  /// Whether \p Shared stands for \p Pattern in the rule \p R.
  bool means(Term Shared, size_t R, Term Pattern) const {
    if (Shared.isValue())
      return Shared == Pattern;
    if (Shared.isVariable())
      return Meanings[llvm::find(Params, Shared) - Params.begin()][R] ==
             Pattern;
    return Shared.symbol() == Pattern.symbol() &&
           llvm::all_of(llvm::seq(Shared.args().size()), [&](size_t Field) {
             return means(Shared[Field], R, Pattern[Field]);
           });
  }

  /// Moves a call of the first rule to \p Front, if all rules make it.
  bool hoist(size_t Position, ModedRule &Front) {
    if (!Rules[0].Body[Position].isCall())
      return false;
    Literal Call = Rules[0].Body[Position];
    const Relation &Callee = Set.Relations[Call.Callee];
    for (auto [Index, Arg] : llvm::enumerate(Call.Args))
      if (!Callee.isOutput(Index) && !(Arg = express(Arg)))
        return false;
    SmallVector<std::vector<Literal>::iterator> Copies;
    for (size_t R : llvm::seq(Rules.size())) {
      Copies.push_back(llvm::find_if(Rules[R].Body, [&](const Literal &L) {
        return L.isCall() && L.Callee == Call.Callee &&
               llvm::all_of(llvm::seq(Callee.Arity), [&](unsigned Index) {
                 return Callee.isOutput(Index) ||
                        means(Call.Args[Index], R, L.Args[Index]);
               });
      }));
      if (Copies.back() == Rules[R].Body.end())
        return false;
    }
    for (unsigned Index : Callee.Outputs)
      Call.Args[Index] =
          generalize(collect([&](size_t R) { return Copies[R]->Args[Index]; }));
    for (auto [R, Copy] : llvm::zip_equal(Rules, Copies))
      R.Body.erase(Copy);
    Front.Body.push_back(std::move(Call));
    return true;
  }

  Context &Ctx;
  RuleSet &Set;
  std::vector<ModedRule> &Rules;
  /// The variables of the common part, and what each rule has in their place.
  SmallVector<Term, 4> Params;
  SmallVector<Column> Meanings;
};
} // namespace

void refute::factorSharedCalls(Context &Ctx, RuleSet &Set) {
  for (size_t Index = 0; Index < Set.Relations.size(); ++Index) {
    size_t Count = Set.Relations[Index].Rules.size();
    if (Count < 2 || Count > RuleSet::MaxRules)
      continue;
    std::vector<ModedRule> All = std::exchange(Set.Relations[Index].Rules, {});
    Relation Mode = Set.Relations[Index];
    llvm::IntEqClasses Overlapping(Count);
    for (size_t A : llvm::seq(Count))
      for (size_t B : llvm::seq(A))
        if (inputsMayOverlap(Mode, All[A], All[B]))
          Overlapping.join(A, B);
    Overlapping.compress();
    std::vector<std::vector<ModedRule>> Groups(Overlapping.getNumClasses());
    for (auto [Position, R] : llvm::enumerate(All))
      Groups[Overlapping[Position]].push_back(std::move(R));
    for (std::vector<ModedRule> &Rules : Groups) {
      if (Rules.size() > 1)
        Group(Ctx, Set, Rules).factor(Mode);
      llvm::move(Rules, std::back_inserter(Set.Relations[Index].Rules));
    }
  }
}
