//===- SplitLocations.cpp - One predicate for each program location -------===//
// Some front ends encode a whole program as one predicate, with its counter in
// a few Boolean arguments. This recovers the control-flow graph: from the facts
// on, it asks the solver which values of those Booleans each clause can derive,
// and makes a predicate for each. So `P(false, 0)` and `P(b, x) => P(not b, x)`
// become `P.0(0)`, `P.0(x) => P.1(x)` and `P.1(x) => P.0(x)`.
// Guarantee: models and derivations carry over.
//===----------------------------------------------------------------------===//

#include "Transforms/PassSupport.h"
#include "catalia/Check/Instances.h"
#include "catalia/IR/Simplifier.h"
#include "catalia/Pass/PredicateGraph.h"
#include <set>

using namespace catalia;

/// With more, the Booleans are data rather than a program counter.
static constexpr size_t MaxEdgesAdded = 400;
/// Finding a successor is easy, unless the clause is beyond the solver.
static constexpr Seconds SuccessorTime(1);

using CounterPositions = DenseMap<Symbol, std::set<size_t>>;

/// The arguments for which some body atom has `true` or `false`.
static CounterPositions findProgramCounters(const Module &Mod) {
  CounterPositions Counters;
  for (const Clause &C : Mod.Clauses)
    for (Term Atom : C.Body)
      for (auto [Position, Arg] : llvm::enumerate(Atom.args()))
        if (Arg.isValue() && Arg.sort().isBool())
          Counters[Atom.symbol()].insert(Position);
  return Counters;
}

namespace {
/// A clause between locations. A location is an atom with the values of its
/// counter, and the predicate's parameters elsewhere.
struct Edge {
  unsigned ClauseIndex;
  SmallVector<Term> From;
  Term To;
};

class LocationFinder {
public:
  LocationFinder(const Module &Mod, const PassEnvironment &Env)
      : Mod(Mod), Ctx(Mod.context()), Env(Env), Uses(Mod),
        Counters(findProgramCounters(Mod)) {
    for (Symbol P : Mod.Predicates)
      Params[P] = Ctx.makeVariables("x", P.domain());
  }

  /// False if there is no counter, or if it has too many values.
  bool run() {
    if (Counters.empty())
      return false;
    for (auto [Index, C] : llvm::enumerate(Mod.Clauses))
      if (C.Body.empty() && !addEdges(Index, {}))
        return false;
    // NOLINTNEXTLINE(modernize-loop-convert): the list grows meanwhile.
    for (size_t Next = 0; Next < Locations.size(); ++Next)
      if (!leave(Locations[Next]))
        return false;
    return true;
  }

  /// The arguments of \p Atom that are part of the counter, or the others.
  SmallVector<Term> partOf(Term Atom, bool InCounter) const {
    auto Own = Counters.find(Atom.symbol());
    SmallVector<Term> Part;
    for (auto [Position, Arg] : llvm::enumerate(Atom.args()))
      if (InCounter ==
          (Own != Counters.end() && Own->second.contains(Position)))
        Part.push_back(Arg);
    return Part;
  }

  /// The clause of an edge with its counters put in, and the old predicates.
  Clause specialize(const Edge &E, Bindings &Decided) const {
    Clause C = Mod.Clauses[E.ClauseIndex];
    SmallVector<Term> Equations;
    TermMap Bound;
    auto Place = [&](Term Atom, Term Location) {
      for (auto [Arg, Value] :
           llvm::zip_equal(partOf(Atom, true), partOf(Location, true)))
        if (Arg.isVariable() && Bound.try_emplace(Arg, Value).second)
          Decided.push_back({Arg, Value});
        else
          Equations.push_back(Ctx.makeEq(Arg, Value));
    };
    for (auto [Atom, Location] : llvm::zip_equal(C.Body, E.From))
      Place(Atom, Location);
    if (E.To)
      Place(C.Head, E.To);
    C.constrain(Ctx, Equations);
    Simplifier Simplify(Ctx);
    for (auto [Var, Value] : Decided)
      Simplify.bind(Var, Value);
    C.transform([&](Term T) { return Simplify(T); });
    return C;
  }

  DenseMap<Symbol, SmallVector<Term>> Params;
  std::vector<Term> Locations;
  std::vector<Edge> Edges;

private:
  /// Adds the edges from \p Location and those that were left before it.
  bool leave(Term Location) {
    Left[Location.symbol()].push_back(Location);
    ArrayRef<unsigned> Users = Uses.usesOf(Location.symbol());
    for (unsigned Index : std::set(Users.begin(), Users.end())) {
      SmallVector<SmallVector<Term>> Choices;
      size_t Count = 1;
      for (Term Atom : Mod.Clauses[Index].Body) {
        SmallVector<Term> &Own = Choices.emplace_back(Left[Atom.symbol()]);
        llvm::erase_if(Own, [&](Term Other) { return clash(Atom, Other); });
        Count = std::min(Count * Own.size(), MaxEdgesAdded);
      }
      if (Count == MaxEdgesAdded)
        return false;
      if (Count == 0)
        continue;
      for (ArrayRef<Term> From : combineChoices(Choices, MaxEdgesAdded))
        if (llvm::is_contained(From, Location) && !addEdges(Index, From))
          return false;
    }
    return true;
  }

  static bool clash(Term Atom, Term Location) {
    return llvm::any_of(llvm::zip_equal(Atom.args(), Location.args()),
                        [](auto Pair) {
                          auto [A, B] = Pair;
                          return A.isValue() && B.isValue() && A != B;
                        });
  }

  bool addEdge(Edge Added, Term Head, ArrayRef<Term> Values) {
    if (!Head.isFalse()) {
      Term General = Ctx.apply(Head.symbol(), Params[Head.symbol()]);
      Added.To = Substitution(Ctx, partOf(General, true), Values)(General);
      if (!llvm::is_contained(Locations, Added.To))
        Locations.push_back(Added.To);
    }
    Edges.push_back(std::move(Added));
    return Edges.size() <= Mod.Clauses.size() + MaxEdgesAdded &&
           !Env.End.expired();
  }

  bool addEdges(unsigned ClauseIndex, ArrayRef<Term> From) {
    Edge Open{ClauseIndex, SmallVector<Term>(From), {}};
    Bindings Decided;
    Clause C = specialize(Open, Decided);
    SmallVector<Term> Counter = partOf(C.Head, true);
    if (C.Constraint.isFalse())
      return true;
    if (llvm::all_of(Counter, std::mem_fn(&Term::isValue)))
      return addEdge(Open, C.Head, Counter);
    std::unique_ptr<Oracle> Solver = Env.MakeOracle();
    Solver->setTimeLimit(SuccessorTime);
    Solver->add(C.Constraint);
    Verdict Answer = Solver->check();
    for (; Answer == Verdict::Sat; Answer = Solver->check()) {
      SmallVector<Term> Values;
      for (Term Bit : Counter)
        Values.push_back(Solver->valueOf(Bit));
      if (llvm::is_contained(Values, Term()) || !addEdge(Open, C.Head, Values))
        return false;
      Solver->add(Ctx.makeNot(Ctx.makeAllEq(Counter, Values)));
    }
    return Answer == Verdict::Unsat;
  }

  const Module &Mod;
  Context &Ctx;
  const PassEnvironment &Env;
  PredicateGraph Uses;
  CounterPositions Counters;
  /// The locations whose edges have been added.
  DenseMap<Symbol, SmallVector<Term>> Left;
};

struct SplitLocations final : PassBase<SplitLocations> {
  static constexpr PassInfo Info{"split-locations",
                                 "Split predicates on the Boolean arguments "
                                 "that act as a program counter"};

  PassResult run(Module &Mod, PassEnvironment &Env) override {
    Context &Ctx = Mod.context();
    const Module Input = Mod;
    LocationFinder Graph(Input, Env);
    if (!Graph.run())
      return nullptr;
    ModuleRewriter Rewriter(Mod);
    DenseMap<Term, Symbol> Named;
    DenseMap<Symbol, SmallVector<Term>> Cases;
    for (Term Location : Graph.Locations) {
      Symbol Old = Location.symbol();
      SmallVector<Term> Data = Graph.partOf(Location, false);
      std::string Name = Old.name().str();
      if (Data.size() < Location.args().size())
        Name += "." + std::to_string(Cases[Old].size());
      Symbol New = Named[Location] = Rewriter.addPredicate(
          Name, getSorts(Data), Old.location(), Old.attributes());
      Cases[Old].push_back(Ctx.makeAnd(
          {simplify(Ctx, Ctx.makeAllEq(Graph.Params[Old], Location.args())),
           Ctx.apply(New, Data)}));
    }
    for (Symbol Old : Input.Predicates)
      Rewriter.removePredicate(
          {Old, Graph.Params[Old], Ctx.makeOr(Cases[Old])});
    for (const Edge &E : Graph.Edges) {
      Origin From{E.ClauseIndex};
      Clause C = Graph.specialize(E, From.Values);
      for (auto [Atom, Location] : llvm::zip_equal(C.Body, E.From))
        Atom = Ctx.apply(Named[Location], Graph.partOf(Atom, false));
      if (E.To)
        C.Head = Ctx.apply(Named[E.To], Graph.partOf(C.Head, false));
      Rewriter.add(std::move(C), From);
    }
    return Rewriter.finish();
  }
};
} // namespace

void catalia::registerSplitLocations(Registry &Known) {
  Known.addPass<SplitLocations>();
}
