//===- Cut.cpp - A part of an open case, with its own variables -----------===//

#include "Cut.h"
#include "Engines/Contract/Limits.h"
#include "catalia/IR/OpTraits.h"
#include "catalia/Support/Work.h"
#include <map>

using namespace catalia;
using namespace catalia::contract;

/// Whether \p T only combines or compares what its arguments say.
static bool isTransparent(Term T) {
  if (T.is(Op::Mul))
    return llvm::count_if(T.args(), [](Term Arg) { return !Arg.isValue(); }) <
           2;
  return isConnective(T) || T.is(Op::Eq) || T.is(Op::Tester) ||
         hasTrait(T, Ordering | RingOp);
}

/// The classes of the parameters that \p Own lowers.
static SmallVector<Term> findLowered(const Case &Now, const Order &Own) {
  SmallVector<Term> Lowered(Own.Parts.begin(), Own.Parts.end());
  if (Own.Measure)
    Lowered = findFreeVariables(Own.Measure);
  for (Term &Var : Lowered)
    Var = Now.classOf(Var);
  return Lowered;
}

namespace {
class CutFinder {
public:
  CutFinder(const Case &Now, const Order &Own)
      : Now(Now), Lowered(findLowered(Now, Own)) {}

  /// The arguments of \p Call, and those with some of them taken apart.
  void addCall(Term Call, unsigned Rank) {
    for (bool KeepsValues : {false, true}) {
      Classes Chosen;
      addArguments(Call, Chosen, KeepsValues);
      expand(Chosen, Rank + KeepsValues, limits::MaxExpansions);
      if (!KeepsValues)
        OfCalls.emplace_back(Chosen, Rank);
    }
  }

  /// Joins the cuts of two calls that are about the same data.
  void addUnions() {
    auto All = llvm::to_vector(Ranks);
    for (const auto &[First, FirstRank] : All)
      for (const auto &[Second, SecondRank] : OfCalls) {
        work::spend(work::VisitTerm);
        if (llvm::none_of(Second, [&, &First = First](Term Class) {
              return !Class.sort().isInt() && llvm::is_contained(First, Class);
            }))
          continue;
        Classes Both = First;
        Both.append(Second);
        add(Both, std::max(FirstRank, SecondRank) + 2);
      }
  }

  std::vector<Classes> takeBest() {
    std::vector<std::pair<Classes, unsigned>> All(Ranks.begin(), Ranks.end());
    sortStably(All, [](const auto &A, const auto &B) {
      return 2 * A.second + A.first.size() < 2 * B.second + B.first.size();
    });
    auto Best =
        llvm::make_first_range(ArrayRef(All).take_front(limits::MaxCuts));
    return {Best.begin(), Best.end()};
  }

private:
  void addArguments(Term T, Classes &Chosen, bool KeepsValues) const {
    for (Term Arg : T.args()) {
      if (KeepsValues && Arg.isValue())
        continue;
      if (isTransparent(T))
        addLeaf(Arg, Chosen);
      else
        choose(Arg, Chosen);
    }
  }

  /// What a comparison is about is the data whose fields it compares.
  void addLeaf(Term T, Classes &Chosen) const {
    if (isTransparent(T) || T.is(Op::Ite)) {
      for (Term Arg : T.args())
        addLeaf(Arg, Chosen);
    } else if (!T.isValue()) {
      choose(isCall(stripSelectors(T)) ? stripSelectors(T) : T, Chosen);
    }
  }

  /// Two lists that are both empty in this case are two variables all the same.
  void choose(Term T, Classes &Chosen) const {
    Term Class = Now.classOf(T);
    if (!Class)
      return;
    Term Shape = Now.shapeOf(Class);
    bool IsChance =
        T.sort().isInt() || T.sort().isBool() || (Shape && Shape.isValue());
    Chosen.push_back(IsChance && !llvm::is_contained(Lowered, Class) ? T
                                                                     : Class);
  }

  bool add(Classes &Chosen, unsigned Rank) {
    llvm::sort(Chosen, [](Term A, Term B) {
      return std::pair(A.sort().id(), A) < std::pair(B.sort().id(), B);
    });
    Chosen.erase(llvm::unique(Chosen), Chosen.end());
    if (Chosen.empty() || Chosen.size() > limits::MaxVariables)
      return false;
    if (Lowered.empty() || llvm::any_of(Lowered, [&](Term Class) {
          return !llvm::is_contained(Chosen, Class);
        })) {
      unsigned &Known = Ranks.try_emplace(Chosen, Rank).first->second;
      Known = std::min(Known, Rank);
    }
    return true;
  }

  void expand(Classes Chosen, unsigned Rank, unsigned Depth) {
    if (!add(Chosen, Rank) || Depth == 0)
      return;
    for (auto [Position, Class] : llvm::enumerate(Chosen))
      for (Term Member :
           Now.classOf(Class) != Class || Class.isValue()
               ? ArrayRef(Class)
               : Now.membersOf(Class).take_front(limits::MaxMembers)) {
        // A field of a parameter is as general as the parameter.
        if (Member.args().empty() || Member.isValue() || Member.is(Op::Ite) ||
            Member.sort().isBool() || Now.isInferred(Member) ||
            stripSelectors(Member).isVariable())
          continue;
        work::spend(work::VisitTerm, 8);
        Classes Finer = Chosen;
        Finer.erase(Finer.begin() + Position);
        addArguments(Member, Finer, /*KeepsValues=*/!isCall(Member));
        expand(Finer, Rank + !isCall(stripSelectors(Member)), Depth - 1);
      }
  }

  const Case &Now;
  SmallVector<Term> Lowered;
  std::map<Classes, unsigned> Ranks;
  std::vector<std::pair<Classes, unsigned>> OfCalls;
};
} // namespace

std::vector<Classes>
contract::findCuts(const Case &Now, const Order &Own,
                   function_ref<unsigned(Term)> GenerationOf) {
  CutFinder Finder(Now, Own);
  SmallVector<Term> Calls;
  llvm::copy_if(Now.terms(), std::back_inserter(Calls), isCall);
  sortStably(Calls,
             [&](Term A, Term B) { return GenerationOf(A) < GenerationOf(B); });
  for (Term Call : ArrayRef(Calls).take_front(limits::MaxCuts))
    Finder.addCall(Call, GenerationOf(Call));
  for (Term Atom : llvm::concat<const Term>(Now.junctions(), Now.atoms()))
    if (isTransparent(Atom) && hasCall(Atom) &&
        countNodes(Atom) <= limits::MaxSplitSize)
      Finder.addCall(Atom, GenerationOf(Atom) + 1);
  Finder.addUnions();
  return Finder.takeBest();
}

unsigned contract::priceOf(Term T) {
  unsigned Price = 0;
  SmallVector<Term> Work{T};
  llvm::SmallDenseSet<Term, 16> Seen;
  // A case split is what is left of a helper such as `max`, and counts as one.
  while (!Work.empty()) {
    Term Next = Work.pop_back_val();
    if (Next.isValue() || Next.isVariable() || !Seen.insert(Next).second)
      continue;
    if (Next.is(Op::Ite)) {
      walk(Next.args(), [&](Term Part) {
        if (isCall(Part) || Part.is(Op::Ite))
          Work.push_back(Part);
        return !isCall(Part) && !Part.is(Op::Ite);
      });
    } else {
      Work.append(Next.args().begin(), Next.args().end());
    }
    // A contract speaks of a whole tree rather than of its top.
    Price += isTransparent(Next) ? 0
             : Next.is(Op::Selector) && Next.symbol().datatype().IsRecursive
                 ? 2
                 : 1;
  }
  return Price;
}

/// Whether \p T is an integer field, and the case also has a term that gives it
/// a value for the other constructors.
static bool isCompleted(const Case &Now, Term T) {
  return T.is(Op::Selector) && T.sort().isInt() &&
         llvm::any_of(Now.membersOf(Now.classOf(T)), [&](Term Other) {
           return Other.is(Op::Ite) && Other[0].is(Op::Tester) &&
                  Other[0][0] == T[0] && llvm::is_contained(Other.args(), T);
         });
}

Term Cut::expressArguments(Term T, bool IsInBranch) {
  SmallVector<Term> Args;
  for (Term Arg : T.args())
    if (!Args.emplace_back(express(Arg, IsInBranch || T.is(Op::Ite))))
      return {};
  return Ctx.withArgs(T, Args);
}

Term Cut::express(Term T, bool IsInBranch) {
  work::spend(work::VisitTerm);
  if (T.isQuantifier())
    return {};
  if (T.isValue())
    return IsInBranch || !VariableOf.contains(T) ? T : VariableOf[T];
  if (Term Var = VariableOf.lookup(T))
    return Var;
  // A term must not stand for what it equals in one branch, or by chance.
  Term Class = IsInBranch && T.sort().isBool() ? Term() : Now.classOf(T);
  Term Shape = Class ? Now.shapeOf(Class) : Term();
  bool IsChance = T.sort().isInt() || (Shape && Shape.isValue());
  if (Term Own = IsChance && !T.args().empty() && !T.is(Op::Ite)
                     ? expressArguments(T, IsInBranch)
                     : Term();
      Own && (Seen.contains(Own) || (IsInBranch && T.is(Op::Selector))))
    return Own;
  if (IsInBranch && IsChance && !isTransparent(T) && !T.is(Op::Ite) &&
      !T.isVariable())
    return expressArguments(T, IsInBranch);
  if (Term Known = Class ? WordOf.lookup(Class) : Term())
    return Known;
  if (isTransparent(T) || (IsInBranch && !Class && !T.args().empty()))
    return expressArguments(T, IsInBranch);
  return {};
}

void Cut::addAtom(Term Formula, bool IsJunction) {
  Term General = expressArguments(Formula, IsJunction);
  if (!General || !General.has(Feature::Variable) ||
      !Seen.insert(General).second)
    return;
  // Like a case split, a junction counts as one operation.
  Term Priced = IsJunction
                    ? Ctx.make(Op::Ite, {General, Ctx.getInt(0), Ctx.getInt(1)})
                    : General;
  Atoms.push_back({General, Formula, priceOf(Priced)});
}

Cut::Cut(const Program &Prog, const Case &Now, const Order &Own,
         ArrayRef<Term> Chosen, ArrayRef<Term> Vars,
         function_ref<unsigned(Term)> GenerationOf)
    : Ctx(Prog.Ctx), Now(Now) {
  for (auto [Class, Var] : llvm::zip_equal(Chosen, Vars)) {
    VariableOf[Class] = Var;
    WordOf.try_emplace(Now.classOf(Class), Var);
    Vocabulary.push_back({Var, Class});
  }
  SmallVector<Term> Lowered = findLowered(Now, Own);
  // A size serves only to show that some function does not enlarge its data.
  bool NeedsSizes = llvm::any_of(
      Now.terms(), [&](Term T) { return Prog.isSize(T) && isCall(T[0]); });
  std::vector<Term> Waiting;
  for (Term T : Now.terms())
    if ((isCall(T) || !T.args().empty()) && !T.isValue() && !isTransparent(T) &&
        !Now.isInferred(T) && !VariableOf.contains(T) && !isCompleted(Now, T) &&
        (NeedsSizes || !Prog.isSize(T)) &&
        !(T.is(Op::Constructor) &&
          llvm::is_contained(Lowered, Now.classOf(T))) &&
        (!T.is(Op::Ite) ||
         (T.sort().isInt() && countNodes(T) <= limits::MaxSplitSize)))
      Waiting.push_back(T);
  for (unsigned Level = 1; Level <= limits::MaxWordCost; ++Level)
    llvm::erase_if(Waiting, [&](Term T) {
      if (Vocabulary.size() >= limits::MaxVocabulary)
        return true;
      Term General = expressArguments(T, false);
      if (!General)
        return false;
      unsigned Cost = priceOf(General);
      if (Cost > Level)
        return false;
      bool IsIdle =
          (T.is(Op::Selector) && General[0].is(Op::Constructor)) ||
          (!General.args().empty() && !General.has(Feature::Variable));
      if (!IsIdle && Seen.insert(General).second) {
        Vocabulary.push_back({General, T, Cost});
        if (!T.sort().isBool())
          WordOf.try_emplace(Now.classOf(T), General);
      }
      return true;
    });
  for (Term Atom : Now.atoms())
    if (isTransparent(Atom))
      addAtom(Atom, /*IsJunction=*/false);
  for (Term Junction : Now.junctions())
    addAtom(Junction, /*IsJunction=*/true);
  // The fields that a late unfolding has brought are far from the claim.
  for (Word &Own : llvm::concat<Word>(Vocabulary, Atoms))
    if (!isCall(Own.General) && !Own.General.isVariable() &&
        GenerationOf(Own.Origin) > 1)
      Own.Cost += GenerationOf(Own.Origin) - 1;
}
