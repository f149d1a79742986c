//===- Attempt.cpp - One try at proving a claim with Z3 -------------------===//

#include "Attempt.h"
#include "Engines/Contract/Limits.h"
#include "catalia/Support/Work.h"

using namespace catalia;
using namespace catalia::contract;

Attempt::Attempt(const Program &Prog, const Claim &Own,
                 std::unique_ptr<Oracle> Given)
    : Prog(Prog), Ctx(Prog.Ctx), Own(Own), Solver(std::move(Given)),
      Simplify(Ctx), LeafList(Ctx.getDefault(Prog.ValueList)) {
  Solver->setTimeLimit(limits::QueryTime);
  Roots.push_back(Simplify(Ctx.makeNot(Own.Statement)));
  Solver->add(Roots[0]);
  for (Term Part : Own.Lowers.Parts)
    for (const Constructor &Ctor : Part.sort().datatype().Constructors)
      Roots.push_back(Ctx.apply(Ctor.Test, Part));
  if (Term Measure = Own.Lowers.Measure)
    Roots.push_back(Measure);
  for (Term Root : Roots)
    collectLeaves(Root, 0);
  size_t Most = 1;
  for (Term Pattern : Own.Patterns) {
    size_t Rank = 2 * llvm::count_if(Pattern.args(), [&](Term Arg) {
                    return Own.Lowers.lowers(Arg);
                  });
    Rank += Rank > 0 && !Pattern.sort().isInt();
    if (Pattern.sort().isBool() || Rank < Most)
      continue;
    if (std::exchange(Most, Rank) < Rank)
      Recursions.clear();
    if (!llvm::is_contained(Own.Triggers, Pattern))
      Recursions.push_back(Pattern);
  }
}

void Attempt::allow(const Claim &Cited, bool AsHypothesis) {
  Allowed[&Cited] = AsHypothesis;
  if (Cited.Params.empty())
    assume(Cited, {});
}

bool Attempt::assume(const Claim &Cited, ArrayRef<Term> Args) {
  std::optional<Fact> Instance = makeInstance(Cited, Args);
  if (!Instance || Asserted.contains(Instance->Step.Call))
    return false;
  for (Term Arg : Args)
    Instance->Generation = std::max(Instance->Generation, generationOf(Arg));
  // It matters where the first of its calls does that matters now.
  if (Now)
    walk(Instance->Formula, [&](Term T) {
      if (!Instance->Trigger && isCall(T) && Generations.contains(T))
        Instance->Trigger = T;
      return !T.isQuantifier();
    });
  addFact(*Instance);
  return true;
}

void Attempt::collectLeaves(Term Formula, unsigned Generation) {
  ArrayRef<Constructor> Links = Prog.ValueList.datatype().Constructors;
  walkPostOrder(
      Formula,
      [&](Term T) {
        Generations[T] = Generation;
        bool IsLeaf =
            T.sort().isInt()
                ? isSummand(T) && !T.is(Op::Ite)
                : T.sort().isBool() && !isConnective(T) &&
                      !(hasTrait(T, Ordering) && T[0].sort().isInt()) &&
                      !(T.is(Op::Eq) && T[0].sort().isInt());
        if (!IsLeaf || T.isValue() || T.has(Feature::Quantifier))
          return;
        Leaves.push_back(T);
        LeafList =
            Ctx.apply(Links[T.sort().isInt() ? 1 : 2].Make, {T, LeafList});
      },
      [&](Term T) { return T.isQuantifier() || Generations.contains(T); });
}

void Attempt::addFact(const Fact &New) {
  if (llvm::is_contained(Asserted[New.Step.Call], New.Step.Guard))
    return;
  Asserted[New.Step.Call].push_back(New.Step.Guard);
  Term Switch = Ctx.makeVariable("on", Ctx.boolSort());
  Steps[Switch] = New.Step;
  ++NumInstances[New.Step.Call.symbol()];
  Solver->add(Ctx.makeImplies(Switch, New.Formula));
  collectLeaves(New.Formula, New.Generation);
  collectLeaves(New.Step.Guard, New.Generation);
  if (New.Trigger)
    Attached[New.Trigger].push_back(New.Formula);
  else
    Roots.push_back(New.Formula);
}

bool Attempt::readModel() {
  TermMap Values;
  // One question is much cheaper than many, since the leaves share their parts.
  Term Rest = Solver->valueOf(LeafList);
  work::spend(work::TranslateTerm, 3 * Generations.size());
  for (Term Leaf : llvm::reverse(Leaves)) {
    if (Term Value = Rest ? Rest[0] : Solver->valueOf(Leaf))
      Values[Leaf] = Value;
    Rest = Rest ? Rest[1] : Rest;
  }
  Now.emplace(Ctx, std::move(Values), Attached);
  for (Term Root : Roots)
    Now->visit(Root);
  return Now->terms().size() <= limits::MaxNodes;
}

void Attempt::findParts() {
  Parts.clear();
  SmallVector<Term> Work(Own.Lowers.Parts.begin(), Own.Lowers.Parts.end());
  for (size_t Next = 0; Next < Work.size(); ++Next) {
    Term Class = Now->classOf(Work[Next]);
    if (!Class || !Parts.try_emplace(Class, Work[Next]).second)
      continue;
    if (Term Shape = Now->shapeOf(Class))
      for (Symbol Selector : constructorOf(Shape.symbol()).Selectors)
        if (Selector.range().isDatatype())
          Work.push_back(Ctx.apply(Selector, Work[Next]));
  }
}

/// The generations that it costs to unfold \p Call. It is free where that must
/// end, and dear where it splits the case and brings calls of the same kind.
unsigned Attempt::priceUnfolding(Term Call, const Function &F) const {
  auto IsLowered = [&](Term Arg) {
    return Own.Lowers.lowers(stripSelectors(Arg));
  };
  bool IsInClaim = contains(Roots[0], Call) ||
                   (Own.Lowers.Measure && contains(Own.Lowers.Measure, Call));
  if (!F.IsRecursive)
    return 0;
  size_t NumBuilt = 0;
  size_t NumKnown = 0;
  for (unsigned Position : F.Descending) {
    Term Arg = Call[Position];
    Term Shape = Now->shapeOf(Arg);
    bool Ends =
        Shape && llvm::none_of(Shape.args(), [&](Term Field) {
          return llvm::is_contained(Arg.sort().datatype().Group, Field.sort());
        });
    if ((IsInClaim && IsLowered(Arg)) ||
        (Ends && Arg.sort().datatype().IsRecursive))
      return 0;
    NumBuilt += Shape && (!Now->isInferred(Shape) ||
                          llvm::is_contained(Own.Lowers.Parts,
                                             Parts.lookup(Now->classOf(Arg))));
    NumKnown += Shape || Arg.sort().datatype().Constructors.size() == 1;
  }
  for (unsigned Position : F.Counters) {
    if (IsInClaim && IsLowered(Call[Position]))
      return 0;
    if (F.Descending.empty() && !Call[Position].isVariable() &&
        !isCall(Call[Position]))
      return Call[Position].isValue() ? 1 : 2;
  }
  if (NumBuilt > 0 && NumBuilt == F.Descending.size())
    return F.IsStructural ? 0 : 1;
  if (NumKnown > 0)
    return F.IsCheap && NumKnown == F.Descending.size() ? 1
           : NumBuilt > 0 && F.IsCheap                  ? 2
                                                        : 3;
  return F.IsCheap ? 3 : 4;
}

void Attempt::unfold(Fact &Proposal) {
  Term Call = Proposal.Step.Call;
  const Function &F = *Prog.find(Call.symbol());
  Term Body = Simplify(F.Def(Ctx, Call.args()));
  SmallVector<Term> Guards;
  Term Branch = Body;
  while (!F.IsCheap && Branch.is(Op::Ite) && Branch[0].is(Op::Tester) &&
         Now->valueOf(Branch[0])) {
    bool Holds = Now->valueOf(Branch[0]).isTrue();
    Guards.push_back(Holds ? Branch[0] : Ctx.makeNot(Branch[0]));
    Branch = Branch[Holds ? 1 : 2];
  }
  if (!Guards.empty() && 3 * countNodes(Branch) < countNodes(Body)) {
    Proposal.Step.Guard = Ctx.makeAnd(Guards);
    Body = Branch;
  }
  Proposal.Formula =
      Simplify(Ctx.makeImplies(Proposal.Step.Guard, Ctx.makeEq(Call, Body)));
}

void Attempt::proposeUnfoldings() {
  // Of calls with equal arguments, one is enough.
  DenseSet<std::pair<Symbol, uint64_t>> Unfolded;
  auto KeyOf = [&](Term Call) {
    uint64_t Hash = 0;
    for (Term Arg : Call.args())
      Hash = Hash * 1'000'003 + Now->classOf(Arg).id();
    return std::pair(Call.symbol(), Hash & INT64_MAX);
  };
  for (Term T : Now->terms())
    if (isCall(T) && llvm::any_of(Asserted.lookup(T), [&](Term Guard) {
          return Now->valueOf(Guard) == Ctx.getTrue();
        }))
      Unfolded.insert(KeyOf(T));
  std::vector<Fact> Cheapest;
  for (Term T : Now->terms())
    if (const Function *F = isCall(T) ? Prog.find(T.symbol()) : nullptr;
        F && !Unfolded.contains(KeyOf(T))) {
      Fact &New = Cheapest.emplace_back(Fact{
          {}, {Ctx.getTrue(), T}, generationOf(T) + priceUnfolding(T, *F), T});
      if (New.Turn <= 1 || !F->IsCheap ||
          generationOf(T) > Reached + limits::MaxLead)
        continue;
      Term &Equation = Instances[T];
      if (!Equation)
        Equation = Simplify(Ctx.makeEq(T, F->Def(Ctx, T.args())));
      if (Now->valueOf(Equation) == Ctx.getFalse())
        New.Turn = 1;
    }
  sortStably(Cheapest,
             [](const Fact &A, const Fact &B) { return A.Turn < B.Turn; });
  for (const Fact &Each : Cheapest)
    if (Unfolded.insert(KeyOf(Each.Trigger)).second)
      Proposed.push_back(Each);
}

std::optional<Attempt::Fact> Attempt::makeInstance(const Claim &Cited,
                                                   ArrayRef<Term> Given) {
  // An argument that is a field of a parameter is written so, under the tests
  // that make it one. The checker then sees which citations are smaller.
  SmallVector<Term> Args(Given), Guards;
  for (Term &Arg : Args) {
    Term Part =
        Now && !Cited.Assertion ? Parts.lookup(Now->classOf(Arg)) : Term();
    for (Arg = Part ? Part : Arg; Part && Part.is(Op::Selector); Part = Part[0])
      Guards.push_back(Ctx.apply(constructorOf(Part.symbol()).Test, Part[0]));
  }
  if (Term Measure = Own.Lowers.Measure; Measure && &Cited == &Own) {
    Term Next = Substitution(Ctx, Own.Params, Args)(Measure);
    if (Next == Measure)
      return std::nullopt;
    Guards.append({Ctx.make(Op::Le, {Ctx.getInt(0), Measure}),
                   Ctx.make(Op::Lt, {Next, Measure})});
  } else if (Allowed.lookup(&Cited) &&
             compare(Own.Lowers, Cited, Args) != Change::Smaller) {
    return std::nullopt;
  }
  ProofStep Step{Ctx.makeAnd(Guards), Ctx.apply(Cited.Name, Args)};
  if (Step.Call.has(Feature::Quantifier))
    return std::nullopt;
  Term &Formula = Instances[Step.Call];
  if (!Formula)
    Formula = Simplify(Ctx.makeImplies(
        Step.Guard, instantiate(Ctx, Cited.Statement, Cited.Params, Args)));
  return Fact{Formula, Step};
}

bool Attempt::proposeInstances(const Claim &Cited) {
  // An induction hypothesis is of use wherever the smaller data is.
  ArrayRef<Term> Further = &Cited == &Own ? Recursions : ArrayRef<Term>();
  SmallVector<Term> Revived;
  Cited.match(Ctx, *Now, Own.Params, Further,
              [&](ArrayRef<Term> Args, ArrayRef<Term> Matched) {
                std::optional<Fact> Instance = makeInstance(Cited, Args);
                if (!Instance)
                  return;
                if (Asserted.contains(Instance->Step.Call))
                  return Revived.push_back(Instance->Formula);
                Term Truth = Now->valueOf(Instance->Formula);
                if (Truth && Truth.isTrue())
                  return;
                bool HasNewCall = false;
                if (!Truth)
                  walk(Instance->Formula, [&](Term T) {
                    HasNewCall |= isCall(T) && !Now->classOf(T);
                    return !HasNewCall && !T.isQuantifier();
                  });
                // A law such as associativity has instances without end.
                if (HasNewCall && Cited.Cost > 0 &&
                    NumInstances[Cited.Name] >= limits::MaxInstances)
                  return;
                for (Term T : Matched)
                  Instance->Generation =
                      std::max(Instance->Generation, generationOf(T));
                Instance->Generation += HasNewCall;
                Instance->Turn = Instance->Generation;
                Instance->Trigger = Matched.front();
                Proposed.push_back(*Instance);
              });
  return llvm::count_if(Revived,
                        [&](Term Formula) { return Now->visit(Formula); }) > 0;
}

Verdict Attempt::run(unsigned MaxGeneration, Deadline End) {
  while (!End.expired() && Steps.size() < limits::MaxFacts) {
    Verdict Answer =
        Solver->check(llvm::to_vector(llvm::make_first_range(Steps)));
    if (Answer != Verdict::Sat)
      return Answer;
    if (!readModel())
      break;
    for (bool HasGrown = true; std::exchange(HasGrown, false);) {
      Now->close();
      findParts();
      Proposed.clear();
      proposeUnfoldings();
      for (const Claim *Cited : llvm::make_first_range(Allowed))
        if (!HasGrown)
          HasGrown = proposeInstances(*Cited);
    }
    sortStably(Proposed,
               [](const Fact &A, const Fact &B) { return A.Turn < B.Turn; });
    if (Proposed.empty() || Proposed[0].Turn > MaxGeneration)
      return Verdict::Sat;
    // A later generation waits until the earlier ones have left a case open.
    Reached = std::max({Reached, Proposed[0].Turn, 1U});
    size_t Limit = Steps.size() + limits::MaxFactsPerModel;
    for (Fact &Each : Proposed) {
      if (Each.Turn > std::min(Reached, MaxGeneration) || Steps.size() == Limit)
        break;
      if (!Each.Formula)
        unfold(Each);
      addFact(Each);
    }
  }
  return Verdict::Unknown;
}

std::optional<SmallVector<Term, 6>>
Attempt::findCounterexample(Interpreter &Run) {
  SmallVector<Term, 6> Values;
  for (Term Param : Own.Params)
    if (!Values.emplace_back(Solver->valueOf(Param)))
      return std::nullopt;
  if (Run.run(Code(Own.Params, Own.Statement), Values)[0] != Ctx.getFalse())
    return std::nullopt;
  return Values;
}

std::vector<ProofStep> Attempt::findProof(ArrayRef<const Claim *> Doubtful) {
  SmallVector<Term> Core = Solver->findCore();
  auto Usable = llvm::to_vector(llvm::make_first_range(Steps));
  for (const Claim *Cited : Doubtful) {
    auto Cites = [&](Term Switch) {
      return Steps[Switch].Call.symbol() == Cited->Name;
    };
    SmallVector<Term> Others = Usable;
    llvm::erase_if(Others, Cites);
    if (llvm::any_of(Core, Cites)) {
      if (Solver->check(Others) != Verdict::Unsat)
        continue;
      Core = Solver->findCore();
    }
    Usable = std::move(Others);
  }
  llvm::sort(Core);
  std::vector<ProofStep> Proof;
  for (Term Switch : Core) {
    ProofStep Step = Steps[Switch];
    const Function *F = Prog.find(Step.Call.symbol());
    if (!F || F->Citations.empty()) {
      Proof.push_back(Step);
      continue;
    }
    Substitution Fill(Ctx, F->Def.Params, Step.Call.args());
    for (const ProofStep &Axiom : F->Citations)
      Proof.push_back({Step.Guard, Fill(Axiom.Call)});
  }
  return Proof;
}
