//===- Template.cpp - Catamorphisms with unknown coefficients -------------===//

#include "Template.h"
#include "catalia/IR/Simplifier.h"

using namespace catalia;
using namespace catalia::cata;

Term Template::makeParameter() {
  return Parameters.emplace_back(Ctx.makeVariable("p", Ctx.intSort()));
}

/// A product, spelled by cases so that the constraints stay linear.
Term Template::scale(Term Value) {
  Term Factor = makeParameter();
  Term Product = Ctx.getInt(0);
  for (int K = -Shape.Bound; K <= Shape.Bound; ++K)
    if (K != 0)
      Product = Ctx.makeIte(Ctx.makeEq(Factor, Ctx.getInt(K)),
                            Ctx.make(Op::Mul, {Ctx.getInt(K), Value}), Product);
  return Product;
}

Template::Template(const Module &Mod, const FoldCatalogue &Catalogue,
                   TemplateShape Shape)
    : Ctx(Mod.context()), Shape(Shape) {
  CataBuilder Builder(Mod, Catalogue);
  DenseMap<Sort, SmallVector<Symbol>> Folds;
  for (Sort Data : Builder.datatypes()) {
    if (!Data.datatype().IsRecursive)
      Builder.addDefaults(Data, {});
    for (unsigned I = 0; I < Shape.Degree && Data.datatype().IsRecursive; ++I)
      Folds[Data].push_back(Builder.declare("fold", Data));
  }
  for (Sort Data : Builder.datatypes()) {
    for (auto [Component, Name] : llvm::enumerate(Folds.lookup(Data))) {
      SmallVector<Term> Cases;
      for (const Constructor &Ctor : Data.datatype().Constructors) {
        SmallVector<Term> Summands{makeParameter()};
        for (Term Field : Ctor.Fields) {
          SmallVector<Term> Parts = Builder.imageOf(Field);
          if (Folds.contains(Field.sort()))
            Parts = {Parts[Component]};
          for (Term Part : Parts)
            Summands.push_back(scale(Part));
        }
        Cases.push_back(Ctx.makeSum(Summands));
      }
      Builder.setCases(Name, Cases);
    }
  }
  Symbolic = Builder.finish();
}

Term Template::domain() const {
  SmallVector<Term> Bounds;
  for (Term Parameter : Parameters)
    Bounds.append({Ctx.make(Op::Le, {Ctx.getInt(-Shape.Bound), Parameter}),
                   Ctx.make(Op::Le, {Parameter, Ctx.getInt(Shape.Bound)})});
  return Ctx.makeAnd(Bounds);
}

static Term valueOrZero(Context &Ctx, Oracle &Solver, Term Parameter) {
  Term Value = Solver.valueOf(Parameter);
  return Value ? Value : Ctx.getInt(0);
}

Term Template::readParameters(Oracle &Solver) const {
  SmallVector<Term> Equations;
  for (Term Parameter : Parameters)
    Equations.push_back(
        Ctx.makeEq(Parameter, valueOrZero(Ctx, Solver, Parameter)));
  return Ctx.makeAnd(Equations);
}

Catamorphism Template::read(Oracle &Solver) const {
  Simplifier Fill(Ctx);
  for (Term Parameter : Parameters)
    Fill.bind(Parameter, valueOrZero(Ctx, Solver, Parameter));
  Catamorphism Result = Symbolic;
  for (Fold &F : Result.Folds)
    for (Term &Case : F.Cases)
      Case = Fill(Case);
  return Result;
}
