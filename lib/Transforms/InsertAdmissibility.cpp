//===- InsertAdmissibility.cpp - Say that data is built -------------------===//
// An admissibility predicate holds for all data. After the abstraction, it
// holds only for the image of the catamorphism: the length of a list is not
// negative. Back in the input, a lemma shows by structural induction that it
// holds.
//===----------------------------------------------------------------------===//

#include "PassSupport.h"

using namespace catalia;

namespace {
struct InsertAdmissibility final : PassBase<InsertAdmissibility> {
  static constexpr PassInfo Info{
      "insert-admissibility",
      "Guard variables with predicates that hold for all data"};
  Option<bool> All{*this, "all",
                   "Also guard the arguments of body atoms, as the paper does"};
  Statistic NumAtoms{*this, "num-atoms", "Atoms inserted"};

  struct Helpers {
    Symbol Predicate, Lemma;
  };

  static void define(ModuleRewriter &Rewriter, Sort Data,
                     const DenseMap<Sort, Helpers> &ForSort) {
    Context &Ctx = Rewriter.input().context();
    Helpers Own = ForSort.lookup(Data);
    Term X = Ctx.makeVariable("x", Data);
    Lemma Always{Own.Lemma, {X}, Ctx.apply(Own.Predicate, X), {}, X};
    for (const Constructor &Ctor : Data.datatype().Constructors) {
      SmallVector<Term> Fields = Ctx.cloneVariables(Ctor.Fields);
      Clause C{{},
               {},
               Ctx.getTrue(),
               Ctx.apply(Own.Predicate, Ctx.apply(Ctor.Make, Fields)),
               Data.datatype().Loc};
      for (auto [Field, Selector] : llvm::zip_equal(Fields, Ctor.Selectors)) {
        Helpers Inner = ForSort.lookup(Field.sort());
        if (!Inner.Predicate)
          continue;
        C.Body.push_back(Ctx.apply(Inner.Predicate, Field));
        Always.Proof.push_back(
            {Ctx.apply(Ctor.Test, X),
             Ctx.apply(Inner.Lemma, Ctx.apply(Selector, X))});
      }
      Rewriter.add(std::move(C), {});
    }
    Rewriter.addLemma(std::move(Always));
  }

  PassResult run(Module &Mod, PassEnvironment &) override {
    if (llvm::any_of(Mod.Predicates, isAdmissibility))
      return nullptr;
    Context &Ctx = Mod.context();
    DenseSet<Sort> Concrete = findConcreteDatatypes(Mod);
    ModuleRewriter Rewriter(Mod);
    SmallVector<Sort> Sorts;
    for (const Clause &C : Rewriter.input().Clauses)
      for (Term Var : C.Vars)
        if (Var.sort().isDatatype())
          Sorts.push_back(Var.sort());
    std::vector<Sort> Datatypes = findDatatypes(Sorts);
    llvm::erase_if(Datatypes, [&](Sort S) { return Concrete.contains(S); });
    DenseMap<Sort, Helpers> ForSort;
    for (Sort Data : Datatypes) {
      const Datatype &Type = Data.datatype();
      ForSort[Data] = {
          Rewriter.addPredicate("admissible_" + Type.Name, Data, Type.Loc,
                                {{AdmissibilityAttribute, ""}}),
          Ctx.makeFunction("image_of_" + Type.Name, Data, Ctx.boolSort())};
    }
    Rewriter.updateEach([&](Clause &C, Bindings &) {
      // Only admissible values are ever derived.
      llvm::SmallDenseSet<Term, 16> Implied;
      for (Term Atom : *All ? ArrayRef<Term>() : C.Body)
        Implied.insert(Atom.args().begin(), Atom.args().end());
      for (Term Var : C.Vars) {
        if (!ForSort.contains(Var.sort()) || Implied.contains(Var))
          continue;
        C.Body.push_back(Ctx.apply(ForSort[Var.sort()].Predicate, Var));
        ++NumAtoms;
      }
      return true;
    });
    for (Sort Data : Datatypes)
      define(Rewriter, Data, ForSort);
    return Rewriter.finish();
  }
};
} // namespace

void catalia::registerInsertAdmissibility(Registry &Known) {
  Known.addPass<InsertAdmissibility>();
}
