//===- Termination.cpp - Recursive definitions that terminate -------------===//
// The witness checker trusts this file: a definition that does not terminate
// may have no solution, and then its equation proves anything.
//===----------------------------------------------------------------------===//

#include "catalia/IR/Termination.h"
#include "catalia/IR/Simplifier.h"
#include "catalia/Support/Diagnostic.h"

using namespace catalia;

static bool hasCall(Term T) {
  return T.has(Feature::Function) || T.has(Feature::Predicate);
}

static bool isCall(Term T) { return T.is(Op::Function) || T.is(Op::Predicate); }

Expected<std::vector<GuardedCall>> catalia::findCalls(Context &Ctx,
                                                      const Definition &Def) {
  constexpr size_t MaxWork = 1'000'000;
  std::vector<GuardedCall> Calls;
  std::vector<GuardedCall> Work{{Def.Body, {}}};
  for (size_t Done = 0; !Work.empty();) {
    auto [T, Guards] = std::move(Work.back());
    Work.pop_back();
    if (isCall(T))
      Calls.push_back({T, Guards});
    for (auto [Index, Arg] : llvm::enumerate(T.args())) {
      if (hasCall(Arg)) {
        Work.push_back({Arg, Guards});
        if (T.is(Op::Ite) && Index > 0)
          Work.back().Guards.push_back(Index == 1 ? T[0] : Ctx.makeNot(T[0]));
        if ((Done += Guards.size() + 1) > MaxWork)
          return errorAt(Def.Name.location(),
                         "the definition of " + quoted(Def.Name.name()) +
                             " has too many paths to analyse");
      }
      if (T.is(Op::And) || T.is(Op::Implies) || T.is(Op::Or))
        Guards.push_back(T.is(Op::Or) ? Ctx.makeNot(Arg) : Arg);
    }
  }
  std::reverse(Calls.begin(), Calls.end());
  return Calls;
}

std::vector<Component> catalia::groupDefinitions(ArrayRef<Definition> Defs) {
  DenseMap<Symbol, unsigned> Position;
  for (auto [Index, Def] : llvm::enumerate(Defs))
    Position[Def.Name] = Index;
  Graph Calls(Defs.size());
  for (size_t Index = 0; Index < Defs.size(); ++Index)
    walk(Defs[Index].Body, [&](Term T) {
      if (isCall(T) && Position.contains(T.symbol()))
        Calls[Index].push_back(Position[T.symbol()]);
      return hasCall(T);
    });
  return findComponents(Calls);
}

namespace {
enum class Change : uint8_t { Smaller, Same, Unknown };

/// What the guards of a call establish.
class GuardFacts {
public:
  GuardFacts(Context &Ctx, ArrayRef<Term> Guards) : Ctx(Ctx) {
    SmallVector<Term> Work(Guards);
    while (!Work.empty()) {
      Term T = Work.pop_back_val();
      if (!Seen.insert(T).second)
        continue;
      if (T.is(Op::And))
        llvm::append_range(Work, T.args());
      else if (T.is(Op::Not) && T[0].is(Op::Or))
        for (Term Arg : T[0].args())
          Work.push_back(Ctx.makeNot(Arg));
      else if (!hasCall(T)) // A call has no meaning until it is known to end.
        Literals.push_back(simplify(Ctx, T));
    }
  }

  Change compare(Term Arg, Term Param) const {
    if (Arg == Param)
      return Change::Same;
    if (!Arg.sort().isInt() || !Param.sort().isInt())
      return isPart(Arg, Param) ? Change::Smaller : Change::Unknown;
    LinearSum Step = LinearSum::difference(simplify(Ctx, Arg), Param);
    if (!Step.Coefficients.empty() || Step.Constant > 0)
      return Change::Unknown;
    if (Step.Constant == 0)
      return Change::Same;
    return boundsBelow(LinearSum::difference(Param, Ctx.getInt(0)))
               ? Change::Smaller
               : Change::Unknown;
  }

  /// Adds the sums over the parameters of \p Def that the guards bound below.
  void addBoundedSums(const Definition &Def,
                      SmallVectorImpl<Term> &Into) const {
    for (Term Literal : Literals) {
      if (!Literal.is(Op::Le) || !Literal[0].sort().isInt())
        continue;
      LinearSum Sum = LinearSum::difference(Literal[1], Literal[0]);
      Sum.Constant = 0;
      if (Term T = Sum.toTerm(Ctx);
          isMeasureOf(Def, T) && !llvm::is_contained(Into, T))
        Into.push_back(T);
    }
  }

  /// Whether the guards keep \p Sum, a sum of parameters, above a constant.
  bool boundsBelow(const LinearSum &Sum) const {
    return llvm::any_of(Literals, [&](Term Literal) {
      return Literal.is(Op::Le) && Literal[0].sort().isInt() &&
             LinearSum::difference(Literal[1], Literal[0]).Coefficients ==
                 Sum.Coefficients;
    });
  }

  /// The terms that the guards show to be natural, and lower for \p Call than
  /// they are for the parameters of \p Def.
  SmallVector<Term> findLoweredMeasures(const Definition &Def,
                                        Term Call) const {
    SmallVector<Term> Measures;
    for (Term Guard : Seen)
      if (Guard.is(Op::Lt) && isMeasureOf(Def, Guard[1]) &&
          Seen.contains(Ctx.make(Op::Le, {Ctx.getInt(0), Guard[1]})) &&
          Guard[0] == Substitution(Ctx, Def.Params, Call.args())(Guard[1]))
        Measures.push_back(Guard[1]);
    return Measures;
  }

private:
  /// Whether the parameters alone determine \p T, an integer.
  static bool isMeasureOf(const Definition &Def, Term T) {
    bool Fits = T.sort().isInt() && !T.has(Feature::Quantifier) &&
                !T.has(Feature::Predicate);
    walk(T, [&](Term Part) {
      Fits &= Part.symbol() != Def.Name &&
              (!Part.isVariable() || llvm::is_contained(Def.Params, Part));
      return Fits;
    });
    return Fits;
  }

  bool isPart(Term Arg, Term Param) const {
    for (; Arg.is(Op::Selector); Arg = Arg[0])
      if (!isBuiltBy(Arg[0], constructorOf(Arg.symbol())))
        return false;
    return Arg == Param && Param.sort().isDatatype();
  }

  /// Whether the guards say that \p T is, or is not, built by \p Ctor.
  bool states(Term T, const Constructor &Ctor, bool Holds) const {
    SmallVector<Term, 2> Tests{Ctx.apply(Ctor.Test, T)};
    if (Ctor.Fields.empty())
      Tests.push_back(simplify(Ctx, Ctx.makeEq(T, Ctx.apply(Ctor.Make))));
    return llvm::any_of(Tests, [&](Term Test) {
      return llvm::is_contained(Literals, Holds ? Test : Ctx.makeNot(Test));
    });
  }

  bool isBuiltBy(Term T, const Constructor &Ctor) const {
    return states(T, Ctor, true) ||
           llvm::all_of(T.sort().datatype().Constructors,
                        [&](const Constructor &Other) {
                          return &Other == &Ctor || states(T, Other, false);
                        });
  }

  Context &Ctx;
  DenseSet<Term> Seen;
  SmallVector<Term> Literals;
};

struct RecursiveCall {
  unsigned Caller;
  unsigned Callee;
  /// Indexed by the caller's measure, then by the callee's.
  std::vector<SmallVector<Change>> Changes;
};

/// Looks for one measure of each function that no call raises.
class MeasureSearch {
public:
  MeasureSearch(ArrayRef<unsigned> Arities, std::vector<RecursiveCall> &Calls)
      : Arities(Arities), Calls(Calls) {}

  /// The last choice: a position for each function.
  ArrayRef<unsigned> choice() const { return Choice; }

  /// Removes the calls that such a choice lowers; false if there is none.
  bool removeLoweredCalls() {
    constexpr unsigned MaxSteps = 100'000;
    Choice.assign(1, 0);
    for (unsigned Step = 0; Step < MaxSteps && !Choice.empty(); ++Step) {
      if (Choice.back() == Arities[Choice.size() - 1]) {
        Choice.pop_back();
      } else if (!anyCallIs(Change::Unknown)) {
        if (Choice.size() < Arities.size()) {
          Choice.push_back(0);
          continue;
        }
        if (anyCallIs(Change::Smaller)) {
          llvm::erase_if(Calls, [&](const RecursiveCall &Call) {
            return changeOf(Call) == Change::Smaller;
          });
          return true;
        }
      }
      if (!Choice.empty())
        ++Choice.back();
    }
    return false;
  }

private:
  Change changeOf(const RecursiveCall &Call) const {
    if (std::max(Call.Caller, Call.Callee) >= Choice.size())
      return Change::Same;
    return Call.Changes[Choice[Call.Caller]][Choice[Call.Callee]];
  }

  bool anyCallIs(Change Kind) const {
    return llvm::any_of(
        Calls, [&](const RecursiveCall &C) { return changeOf(C) == Kind; });
  }

  ArrayRef<unsigned> Arities;
  std::vector<RecursiveCall> &Calls;
  SmallVector<unsigned> Choice;
};
} // namespace

/// A tuple for each function of a group.
using Order = std::vector<SmallVector<Term>>;

/// Drops the calls that lie on no cycle; false if none is left. Extends
/// \p Found by a rank that they lower.
static bool keepCyclicCalls(Context &Ctx, std::vector<RecursiveCall> &Calls,
                            Order &Found) {
  size_t Size = Found.size();
  Graph Edges(Size);
  for (const RecursiveCall &Call : Calls)
    Edges[Call.Caller].push_back(Call.Callee);
  SmallVector<unsigned> GroupOf(Size);
  std::vector<Component> Groups = findComponents(Edges);
  for (auto [Rank, Group] : llvm::enumerate(Groups))
    for (unsigned Node : Group.Nodes) {
      GroupOf[Node] = Rank;
      if (Groups.size() > 1 && !Calls.empty())
        Found[Node].push_back(Ctx.getInt(GroupOf[Node]));
    }
  llvm::erase_if(Calls, [&](const RecursiveCall &Call) {
    return GroupOf[Call.Caller] != GroupOf[Call.Callee];
  });
  return !Calls.empty();
}

/// A measure whose fall each recursive call of \p Def is guarded by, or null.
static Term findTestedMeasure(Context &Ctx, const Definition &Def,
                              ArrayRef<GuardedCall> Calls) {
  std::optional<SmallVector<Term>> Common;
  for (const auto &[Call, Guards] : Calls) {
    if (Call.symbol() != Def.Name)
      continue;
    SmallVector<Term> Own =
        GuardFacts(Ctx, Guards).findLoweredMeasures(Def, Call);
    if (Common)
      llvm::erase_if(Own,
                     [&](Term T) { return !llvm::is_contained(*Common, T); });
    if (Own.empty())
      return {};
    Common = std::move(Own);
  }
  return Common ? Common->front() : Ctx.getInt(0);
}

/// The measures are the parameters and, \p WithSums, what the guards bound.
static Expected<Order> checkGroup(Context &Ctx,
                                  ArrayRef<const Definition *> Group,
                                  bool WithSums = false) {
  DenseMap<Symbol, unsigned> Position;
  for (auto [Index, Def] : llvm::enumerate(Group))
    Position[Def->Name] = Index;
  std::vector<std::vector<GuardedCall>> Found;
  std::vector<SmallVector<Term>> Measures;
  SmallVector<unsigned> Arities;
  for (const Definition *Def : Group) {
    CATALIA_ASSIGN(Found.emplace_back(), findCalls(Ctx, *Def));
    if (Group.size() == 1)
      if (Term Tested = findTestedMeasure(Ctx, *Def, Found.back()))
        return Order{{Tested}};
    llvm::erase_if(Found.back(), [&](const GuardedCall &Inner) {
      return !Position.contains(Inner.Call.symbol());
    });
    Measures.push_back(Def->Params);
    if (WithSums)
      for (const GuardedCall &Inner : Found.back())
        GuardFacts(Ctx, Inner.Guards).addBoundedSums(*Def, Measures.back());
    Arities.push_back(Measures.back().size());
  }
  std::vector<RecursiveCall> Calls;
  for (unsigned Caller : llvm::seq<unsigned>(Group.size())) {
    for (const auto &[Call, Guards] : Found[Caller]) {
      unsigned Callee = Position[Call.symbol()];
      GuardFacts Facts(Ctx, Guards);
      SmallVector<Term> Later = Substitution(Ctx, Group[Callee]->Params,
                                             Call.args())(Measures[Callee]);
      Calls.push_back({Caller, Callee, {}});
      for (Term Before : Measures[Caller]) {
        SmallVector<Change> &Row = Calls.back().Changes.emplace_back();
        for (Term After : Later)
          Row.push_back(Facts.compare(After, Before));
      }
    }
  }
  Order Chosen(Group.size());
  while (keepCyclicCalls(Ctx, Calls, Chosen)) {
    if (MeasureSearch Search(Arities, Calls); Search.removeLoweredCalls()) {
      for (auto [Index, Choice] : llvm::enumerate(Search.choice()))
        Chosen[Index].push_back(Measures[Index][Choice]);
      continue;
    }
    if (!WithSums)
      return checkGroup(Ctx, Group, /*WithSums=*/true);
    Symbol Culprit = Group[Calls.front().Caller]->Name;
    return errorAt(Culprit.location(),
                   "cannot show that " + quoted(Culprit.name()) + " terminates")
        .hint("each recursive call needs an argument that is a field of a "
              "tested parameter, or an integer that falls to a tested bound");
  }
  return Chosen;
}

Expected<Order> catalia::findMeasures(Context &Ctx,
                                      ArrayRef<Definition> Group) {
  return checkGroup(Ctx, llvm::to_vector(llvm::make_pointer_range(Group)));
}

Error catalia::checkTermination(Context &Ctx, ArrayRef<Definition> Defs) {
  for (const Component &Group : groupDefinitions(Defs)) {
    if (!Group.IsCyclic)
      continue;
    SmallVector<const Definition *> Members;
    for (unsigned Index : Group.Nodes)
      Members.push_back(&Defs[Index]);
    CATALIA_TRY(checkGroup(Ctx, Members).takeError());
  }
  return Error::success();
}
