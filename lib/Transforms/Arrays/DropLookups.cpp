//===- DropLookups.cpp - Forget the tables beside a heap ------------------===//
// Some front ends record each object that is written in a predicate of its own,
// and look it up at each read: `P(h, p), Seen(p, select(h, p)) => ...`. The
// heap already holds all that, so this takes such a table to be true: one that
// has no array, and is somewhere asked about an index and the cell there.
// Guarantee: a model of the result is one of the input. A derivation may be
// spurious, and is not translated.
//===----------------------------------------------------------------------===//

#include "Transforms/PassSupport.h"

using namespace catalia;

namespace {
struct RestoreLookups final : BackTranslator {
  Expected<Model> translateModel(Model M) const override {
    return Inner->translateModel(std::move(M));
  }
  Expected<Derivation> translateDerivation(Derivation) const override {
    return failure("the counterexample may need a table that was dropped");
  }
  std::unique_ptr<BackTranslator> Inner;
};

struct DropLookups final : PassBase<DropLookups> {
  static constexpr PassInfo Info{
      "drop-lookups",
      "Take as true the predicates that only repeat the cells of an array"};

  static bool isLookup(Term Atom) {
    return llvm::none_of(Atom.symbol().domain(), std::mem_fn(&Sort::isArray)) &&
           llvm::any_of(Atom.args(), [&](Term Arg) {
             return Arg.is(Op::Select) &&
                    llvm::is_contained(Atom.args(), Arg[1]);
           });
  }

  PassResult run(Module &Mod, PassEnvironment &) override {
    DenseSet<Symbol> Tables;
    for (const Clause &C : Mod.Clauses)
      for (Term Atom : C.Body)
        if (isLookup(Atom))
          Tables.insert(Atom.symbol());
    if (Tables.empty())
      return nullptr;
    ModuleRewriter Rewriter(Mod);
    for (Symbol Predicate : Rewriter.input().Predicates)
      if (Tables.contains(Predicate))
        Rewriter.removePredicate(Predicate, true);
    Rewriter.updateEach([&](Clause &C, Bindings &) {
      llvm::erase_if(C.Body,
                     [&](Term A) { return Tables.contains(A.symbol()); });
      return !Tables.contains(C.headPredicate());
    });
    auto Back = std::make_unique<RestoreLookups>();
    Back->Inner = Rewriter.finish();
    return Back;
  }
};
} // namespace

void catalia::registerDropLookups(Registry &Known) {
  Known.addPass<DropLookups>();
}
