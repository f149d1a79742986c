//===- SplitPaths.cpp - One clause for each path through a block ----------===//
// Some front ends encode a whole loop body as one clause, with a Boolean for
// each basic block: `(a or b), a => y = 1, b => y = x`. Deciding those Booleans
// leaves plain equations, here `y = 1` in one clause and `y = x` in another,
// which show what each path assigns and which addresses it uses.
// Guarantee: the new clauses are equivalent to the old one.
//===----------------------------------------------------------------------===//

#include "Transforms/PassSupport.h"
#include "catalia/IR/Simplifier.h"
#include "llvm/ADT/MapVector.h"

using namespace catalia;

namespace {
/// A constraint in which some Booleans have been decided.
struct Path {
  Term Constraint;
  Bindings Decided = {};
};
} // namespace

static std::pair<Term, bool> asBooleanLiteral(Term T) {
  Term Atom = T.is(Op::Not) ? T[0] : T;
  return {Atom.isVariable() ? Atom : Term(), Atom == T};
}

/// Makes the \p Choices, and those that they force.
static Path decide(Context &Ctx, Path Next, Bindings Choices) {
  do {
    Simplifier Simplify(Ctx);
    for (auto [Var, Value] : Choices)
      Simplify.bind(Var, Value);
    Next.Constraint = Simplify(Next.Constraint);
    Next.Decided.append(std::exchange(Choices, {}));
    for (Term Conjunct : getConjuncts(Next.Constraint))
      if (auto [Var, Holds] = asBooleanLiteral(Conjunct); Var)
        Choices.push_back({Var, Ctx.getBool(Holds)});
  } while (!Choices.empty());
  return Next;
}

/// The Boolean that guards the most equations, or null.
static Term chooseGuard(Term Constraint) {
  auto IsAssignment = [](Term T) {
    return T.is(Op::Eq) && !T[0].sort().isBool();
  };
  llvm::MapVector<Term, unsigned> Counts;
  for (Term Conjunct : getConjuncts(Constraint))
    if (Conjunct.is(Op::Or) && llvm::any_of(Conjunct.args(), IsAssignment))
      for (Term Case : Conjunct.args())
        if (Term Var = asBooleanLiteral(Case).first)
          ++Counts[Var];
  return Counts.empty() ? Term()
                        : llvm::max_element(Counts, llvm::less_second())->first;
}

/// None if there are more than \p Limit.
static std::optional<std::vector<Path>> findPaths(Context &Ctx, Term Constraint,
                                                  size_t Limit) {
  // Most decisions lead to a path, unless the clause is a circuit.
  constexpr size_t DecisionsPerPath = 4;
  std::vector<Path> Paths;
  std::vector<Path> Work{{Constraint}};
  for (size_t Decisions = 0; !Work.empty();) {
    Path Next = std::move(Work.back());
    Work.pop_back();
    if (Term Guard = chooseGuard(Next.Constraint)) {
      ++Decisions;
      for (bool Value : {false, true})
        Work.push_back(decide(Ctx, Next, {{Guard, Ctx.getBool(Value)}}));
    } else if (!Next.Constraint.isFalse()) {
      Paths.push_back(std::move(Next));
    }
    if (Paths.size() > Limit || Decisions > Limit * DecisionsPerPath)
      return std::nullopt;
  }
  return Paths;
}

namespace {
struct SplitPaths final : PassBase<SplitPaths> {
  static constexpr PassInfo Info{
      "split-paths", "Split clauses on the Booleans that guard equations"};
  Option<unsigned> Limit{*this, "max",
                         "A clause with more paths than this stays whole", 12};

  PassResult run(Module &Mod, PassEnvironment &) override {
    Context &Ctx = Mod.context();
    ModuleRewriter Rewriter(Mod);
    for (auto [Index, C] : llvm::enumerate(Rewriter.input().Clauses)) {
      std::optional<std::vector<Path>> Paths;
      if (chooseGuard(C.Constraint))
        Paths = findPaths(Ctx, C.Constraint, *Limit);
      if (!Paths) {
        Rewriter.keep(Index);
        continue;
      }
      for (const Path &Each : *Paths) {
        Substitution Decide(Ctx);
        for (auto [Var, Value] : Each.Decided)
          Decide.bind(Var, Value);
        Clause New = C;
        New.transform(
            [&](Term T) { return T.is(Op::Predicate) ? Decide(T) : T; });
        New.Constraint = Each.Constraint;
        Rewriter.add(std::move(New),
                     Origin{static_cast<unsigned>(Index), Each.Decided});
      }
    }
    return Rewriter.finish();
  }
};
} // namespace

void catalia::registerSplitPaths(Registry &Known) {
  Known.addPass<SplitPaths>();
}
