//===- Image.cpp - Terms under a catamorphism -----------------------------===//

#include "catalia/Transforms/Image.h"
#include "catalia/IR/ConstantFold.h"
#include "catalia/IR/FoldParameter.h"

using namespace catalia;

ImageTranslator::ImageTranslator(Context &Ctx, const Catamorphism &Cata,
                                 DenseSet<Sort> Concrete)
    : Ctx(Ctx), Concrete(std::move(Concrete)),
      Parametric(findParametricFolds(Cata)) {
  for (const Fold &F : Cata.Folds)
    Folds[F.domain()].push_back(&F);
  if (hasParameter()) {
    Parameter = getFoldParameter(Ctx);
    ParameterValue = Ctx.makeVariable("param", Ctx.intSort());
  }
}

void ImageTranslator::setParameter(Term Value) {
  ParameterValue = Value;
  Images.clear();
}

ArrayRef<const Fold *> ImageTranslator::foldsOf(Sort Data) const {
  auto Found = Folds.find(Data);
  return Found == Folds.end() ? ArrayRef<const Fold *>() : Found->second;
}

ImageTranslator::Image ImageTranslator::operator()(Term Root) {
  if (!Root.has(Feature::Data))
    return {Root};
  walkPostOrder(
      Root,
      [&](Term T) {
        Image Result = translate(T);
        Images[T] = std::move(Result);
      },
      [&](Term T) { return !T.has(Feature::Data) || Images.contains(T); });
  return Images[Root];
}

ImageTranslator::Image ImageTranslator::translateConstructor(Term T) {
  TermMap Known;
  if (hasParameter())
    Known[Parameter] = ParameterValue;
  for (auto [Field, Arg] :
       llvm::zip_equal(constructorOf(T.symbol()).Fields, T.args())) {
    Image Parts = (*this)(Arg);
    if (!isAbstracted(Field.sort()))
      Known[Field] = Parts[0];
    else
      for (auto [F, Part] : llvm::zip_equal(foldsOf(Field.sort()), Parts))
        Known[Ctx.apply(F->Name, Field)] = Part;
  }
  Image Result;
  for (const Fold *F : foldsOf(T.sort()))
    Result.push_back(rewrite(F->Cases[T.symbol().constructorIndex()], Known,
                             [&](Term Old, ArrayRef<Term> Args) {
                               return Args.empty()
                                          ? Old
                                          : foldConstants(Ctx, Old, Args);
                             }));
  return Result;
}

ImageTranslator::Image ImageTranslator::translate(Term T) {
  Image Result;
  if (isAbstracted(T.sort())) {
    if (T.is(Op::Constructor))
      return translateConstructor(T);
    if (T.is(Op::Ite)) {
      Term Condition = (*this)(T[0])[0];
      for (auto [Then, Else] : llvm::zip_equal((*this)(T[1]), (*this)(T[2])))
        Result.push_back(Ctx.makeIte(Condition, Then, Else));
      return Result;
    }
    for (const Fold *F : foldsOf(T.sort())) {
      Term &Own =
          Components[{T, F->Name, isParametric(*F) ? ParameterValue : Term()}];
      if (!Own)
        Own = Ctx.makeVariable((T.isVariable() ? T.name() : "data") + "_" +
                                   F->Name.name(),
                               Ctx.intSort());
      Result.push_back(Own);
    }
    return Result;
  }
  if (T.is(Op::Eq) && isAbstracted(T[0].sort()))
    return {Ctx.makeAllEq((*this)(T[0]), (*this)(T[1]))};
  bool Inspects = false;
  auto Check = [&](Term Part) {
    return !(Inspects |= isAbstracted(Part.sort()));
  };
  if (T.isQuantifier())
    walk(T, Check);
  llvm::for_each(T.args(), Check);
  if (Inspects)
    return {Ctx.makeVariable("unknown", T.sort())};
  for (Term Arg : T.args())
    Result.push_back((*this)(Arg)[0]);
  return {Ctx.withArgs(T, Result)};
}
