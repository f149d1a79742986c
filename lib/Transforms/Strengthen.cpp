//===- Strengthen.cpp - Put invariants into the clauses -------------------===//
// Every derivable atom satisfies its invariant, so the derivations stay the
// same. A model of the result, cut down to the invariants, is one of the input.
//===----------------------------------------------------------------------===//

#include "catalia/Transforms/Strengthen.h"
#include "catalia/IR/Simplifier.h"
#include "catalia/Support/Diagnostic.h"

using namespace catalia;

namespace {
struct ConjoinInvariants final : BackTranslator {
  explicit ConjoinInvariants(Context &Ctx) : Ctx(Ctx), Known(Ctx, {}) {}

  Expected<Model> translateModel(Model M) const override {
    for (Definition &Def : M.Predicates)
      if (const Definition *Own = Known.find(Def.Name))
        Def.Body = Ctx.makeAnd({(*Own)(Ctx, Def.Params), Def.Body});
    return M;
  }
  Expected<Derivation> translateDerivation(Derivation D) const override {
    if (HasDroppedAtoms)
      return failure("a derivation lacks the atoms that invariants replaced");
    return D;
  }

  Context &Ctx;
  Interpretation Known;
  bool HasDroppedAtoms = false;
};
} // namespace

std::unique_ptr<BackTranslator> catalia::strengthen(Module &Mod,
                                                    const Invariants &All,
                                                    ReplacedAtoms Replaced) {
  Context &Ctx = Mod.context();
  auto Back = std::make_unique<ConjoinInvariants>(Ctx);
  DenseSet<Symbol> Dropped;
  for (auto [Predicate, Own] : llvm::zip_equal(Mod.Predicates, All)) {
    Back->Known.define({Predicate, Own.Params, Ctx.makeAnd(Own.Facts)});
    if (Replaced.includes(Predicate, Own))
      Dropped.insert(Predicate);
  }
  bool Changed = false;
  for (Clause &C : Mod.Clauses) {
    Term Before = C.Constraint;
    size_t NumAtoms = C.Body.size();
    C.constrain(Ctx, simplify(Ctx, Back->Known(Ctx.makeAnd(C.Body))));
    llvm::erase_if(C.Body,
                   [&](Term Atom) { return Dropped.contains(Atom.symbol()); });
    Changed |= C.Constraint != Before;
    Back->HasDroppedAtoms |= C.Body.size() != NumAtoms;
  }
  return Changed || Back->HasDroppedAtoms ? std::move(Back) : nullptr;
}
