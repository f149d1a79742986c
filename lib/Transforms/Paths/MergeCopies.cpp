//===- MergeCopies.cpp - Keep one of the arguments that are always equal --===//
// Two copies of a computation that start equal and take equal steps stay equal:
// `P(x, x)` and `P(x, y) => P(f(x), f(y))` become `P'(x)` and
// `P'(x) => P'(f(x))`, whatever `f` is. The pass assumes that all arguments are
// equal, and separates those for which some head has different terms.
// Paper: Alpern, Wegman and Zadeck, "Detecting Equality of Variables in
// Programs", POPL 1988. Guarantee: models and derivations carry over.
//===----------------------------------------------------------------------===//

#include "Transforms/PassSupport.h"
#include "catalia/IR/Simplifier.h"
#include "catalia/Pass/PredicateGraph.h"
#include "llvm/ADT/EquivalenceClasses.h"

using namespace catalia;

/// For each predicate that is derivable so far, and each of its arguments, the
/// first position that it equals.
using CopyClasses = DenseMap<Symbol, SmallVector<unsigned>>;

/// Splits the classes of the head. Returns whether they changed.
static bool separateCopies(Context &Ctx, const Clause &C,
                           CopyClasses &Classes) {
  llvm::EquivalenceClasses<unsigned> Equal;
  for (Term Atom : C.Body) {
    if (!Classes.contains(Atom.symbol()))
      return false;
    for (auto [Arg, First] :
         llvm::zip_equal(Atom.args(), Classes[Atom.symbol()]))
      if (Arg.isVariable() && Atom[First].isVariable())
        Equal.unionSets(Atom[First].id(), Arg.id());
  }
  Simplifier Merge(Ctx);
  for (const auto &Member : Equal)
    Merge.bind(Ctx.terms()[Member.getData()],
               Ctx.terms()[Equal.getLeaderValue(Member.getData())]);
  auto [Entry, Changed] =
      Classes.try_emplace(C.Head.symbol(), C.Head.args().size(), 0U);
  DenseMap<std::pair<unsigned, Term>, unsigned> FirstWith;
  for (auto [Position, First] : llvm::enumerate(Entry->second)) {
    unsigned New =
        FirstWith.try_emplace({First, Merge(C.Head[Position])}, Position)
            .first->second;
    Changed |= std::exchange(First, New) != New;
  }
  return Changed;
}

static CopyClasses findCopies(const Module &Mod) {
  CopyClasses Classes;
  PredicateGraph Uses(Mod);
  auto Work = llvm::to_vector(llvm::reverse(llvm::seq(Mod.Clauses.size())));
  while (!Work.empty()) {
    const Clause &C = Mod.Clauses[Work.pop_back_val()];
    if (!C.isQuery() && separateCopies(Mod.context(), C, Classes))
      llvm::append_range(Work, Uses.usesOf(C.Head.symbol()));
  }
  return Classes;
}

namespace {
struct MergeCopies final : PassBase<MergeCopies> {
  static constexpr PassInfo Info{
      "merge-copies",
      "Keep one of the arguments that are computed alike from equal values"};

  PassResult run(Module &Mod, PassEnvironment &) override {
    Context &Ctx = Mod.context();
    CopyClasses Classes = findCopies(Mod);
    // The arguments that stay; the equations of the others go to `Equations`.
    auto Merge = [&](Term Atom, SmallVectorImpl<Term> &Equations) {
      SmallVector<Term> Kept;
      for (auto [Position, First] : llvm::enumerate(Classes[Atom.symbol()]))
        if (First == Position)
          Kept.push_back(Atom[Position]);
        else
          Equations.push_back(Ctx.makeEq(Atom[Position], Atom[First]));
      return Kept;
    };
    ModuleRewriter Rewriter(Mod);
    DenseMap<Symbol, Symbol> Merged;
    for (Symbol Old : Rewriter.input().Predicates) {
      SmallVector<Term> Params = Ctx.makeVariables("x", Old.domain());
      SmallVector<Term> Facts;
      SmallVector<Term> Kept = Merge(Ctx.apply(Old, Params), Facts);
      if (Facts.empty())
        continue;
      Merged[Old] = Rewriter.addPredicate(Old.name(), getSorts(Kept),
                                          Old.location(), Old.attributes());
      Facts.push_back(Ctx.apply(Merged[Old], Kept));
      Rewriter.removePredicate({Old, Params, Ctx.makeAnd(Facts)});
    }
    Rewriter.updateEach([&](Clause &C, Bindings &) {
      SmallVector<Term> Known;
      SmallVector<Term> Implied;
      for (Term &Atom : C.Body)
        if (Symbol New = Merged.lookup(Atom.symbol()))
          Atom = Ctx.apply(New, Merge(Atom, Known));
      if (Symbol New = Merged.lookup(C.headPredicate()))
        C.Head = Ctx.apply(New, Merge(C.Head, Implied));
      C.constrain(Ctx, Known);
      return true;
    });
    return Rewriter.finish();
  }
};
} // namespace

void catalia::registerMergeCopies(Registry &Known) {
  Known.addPass<MergeCopies>();
}
