//===- Export.cpp - Write the prover's expressions as terms of the IR -----===//

#include "ClauseSet.h"

namespace catalia::induct {

Sort Exporter::sortOf(Type Ty) const {
  if (isData(Ty))
    return P.dataType(Ty).Source;
  return Ty == BoolType ? Ctx.boolSort() : Ctx.intSort();
}

const Exporter::Conversion &Exporter::conversionOf(Sort Numbers) {
  Conversion &Made = Conversions[Numbers];
  if (Made.ToInt.Name)
    return Made;
  auto [Zero, Successor] = *Peano::of(Numbers);
  StringRef Name = Numbers.datatype().Name;
  Symbol ToInt = Ctx.makeFunction(Name + ".to-int", Numbers, Ctx.intSort());
  Symbol FromInt = Ctx.makeFunction(Name + ".from-int", Ctx.intSort(), Numbers);
  Term N = Ctx.makeVariable("n", Numbers),
       I = Ctx.makeVariable("i", Ctx.intSort());
  Term Rest = Ctx.apply(ToInt, Ctx.apply(Successor->Selectors[0], N));
  Made.ToInt = {ToInt,
                {N},
                Ctx.makeIte(Ctx.apply(Successor->Test, N),
                            Ctx.makeSum({Rest, Ctx.getInt(1)}), Ctx.getInt(0))};
  Rest = Ctx.apply(FromInt, Ctx.makeSum({I, Ctx.getInt(-1)}));
  Made.FromInt = {FromInt,
                  {I},
                  Ctx.makeIte(Ctx.make(Op::Le, {Ctx.getInt(1), I}),
                              Ctx.apply(Successor->Make, Rest),
                              Ctx.apply(Zero->Make))};
  return Made;
}

Term Exporter::view(Term T) {
  if (isTwoValued(T.sort()))
    return Ctx.apply(T.sort().datatype().Constructors[1].Test, T);
  return Peano::of(T.sort()) ? Ctx.apply(conversionOf(T.sort()).ToInt.Name, T)
                             : T;
}

Term Exporter::embed(Term T, Sort Wanted) {
  if (T.sort() == Wanted)
    return T;
  if (T.args().size() == 1 && T[0].sort() == Wanted && view(T[0]) == T)
    return T[0];
  if (T.sort().isInt())
    return Ctx.apply(conversionOf(Wanted).FromInt.Name, T);
  const std::vector<Constructor> &Ctors = Wanted.datatype().Constructors;
  return Ctx.makeIte(T, Ctx.apply(Ctors[1].Make), Ctx.apply(Ctors[0].Make));
}

Term Exporter::exportSum(const Polynomial &Sum) {
  SmallVector<Term> Parts;
  for (auto [Summand, Factor] : Sum.Terms)
    Parts.push_back(Factor == 1 ? (*this)(Summand)
                                : Ctx.make(Op::Mul, {Ctx.getInt(Factor),
                                                     (*this)(Summand)}));
  if (Sum.Constant != 0)
    Parts.push_back(Ctx.getInt(Sum.Constant));
  return Ctx.makeSum(Parts);
}

Term Exporter::exportNode(Expr E) {
  if (E->isComparison()) {
    Polynomial Sum(E->Args[0]), Right = Sum;
    llvm::erase_if(Right.Terms,
                   [](const auto &Entry) { return Entry.second < 0; });
    Right.Constant = std::max<int64_t>(Right.Constant, 0);
    Polynomial Left = Right;
    Left.add(Sum, -1);
    return Ctx.make(E->is(Kind::Zero) ? Op::Eq : Op::Le,
                    {exportSum(Left), exportSum(Right)});
  }
  SmallVector<Term> Args = (*this)(E->Args);
  switch (E->Op) {
  case Kind::Var:
    if (Expr Origin = P.originOf(E))
      return (*this)(Origin);
    return Ctx.makeVariable(isData(E->Ty)       ? "x"
                            : E->Ty == BoolType ? "b"
                                                : "n",
                            sortOf(E->Ty));
  case Kind::Bool:
    return Ctx.getBool(E->Data);
  case Kind::Num:
  case Kind::Sum:
    return exportSum(Polynomial(E));
  case Kind::Product:
    return Ctx.make(Op::Mul, Args);
  case Kind::Ctor: {
    Symbol Make = P.Ctors[E->Data].Source->Make;
    for (auto [Arg, Wanted] : llvm::zip_equal(Args, Make.domain()))
      Arg = embed(Arg, Wanted);
    return Ctx.apply(Make, Args);
  }
  case Kind::Is:
    return Ctx.apply(P.Ctors[E->Data].Source->Test, Args);
  case Kind::Field: {
    auto [Ctor, Position] = P.Fields[E->Data];
    return view(Ctx.apply(P.Ctors[Ctor].Source->Selectors[Position], Args));
  }
  case Kind::Not:
    return Ctx.makeNot(Args[0]);
  case Kind::Eq:
    return Ctx.makeEq(Args[0], Args[1]);
  case Kind::Ite:
    for (unsigned Side : {2, 1})
      if (Term Taken = Side == 2 ? Args[0] : Ctx.makeNot(Args[0]);
          Args[Side].isFalse())
        return Ctx.makeAnd({Taken, Args[3 - Side]});
    return Ctx.makeIte(Args[0], Args[1], Args[2]);
  case Kind::Call: {
    const Definition &Source = P.Functions[E->Data].Source;
    if (!Source.Body)
      return Ctx.apply(symbolOf(E->Data), Args);
    Mentioned.insert(E->Data);
    for (auto [Arg, Param] : llvm::zip_equal(Args, Source.Params))
      Arg = embed(Arg, Param.sort());
    return view(Source(Ctx, Args));
  }
  default:
    llvm_unreachable("a citation is no term");
  }
}

Term Exporter::operator()(Expr E) {
  if (Term Known = Cache.lookup(E))
    return Known;
  Term Result = exportNode(E);
  return Cache[E] = Result;
}

SmallVector<Term> Exporter::operator()(ArrayRef<Expr> List) {
  SmallVector<Term> Result;
  for (Expr E : List)
    Result.push_back((*this)(E));
  return Result;
}

Symbol Exporter::symbolOf(unsigned Callee) {
  Symbol &Name = Symbols[Callee];
  if (!Name) {
    const Function &F = P.Functions[Callee];
    SmallVector<Sort> Domain;
    for (Expr Param : F.Params)
      Domain.push_back(sortOf(Param->Ty));
    Name = Ctx.makeFunction(F.Name + ".fn", Domain, sortOf(F.Range));
  }
  return Name;
}

Term Exporter::typesOf(ArrayRef<Expr> Params) {
  SmallVector<Term> Bounds;
  for (Expr Param : Params)
    if (Param->Ty == NatType)
      Bounds.push_back(Ctx.make(Op::Le, {Ctx.getInt(0), (*this)(Param)}));
  return Ctx.makeAnd(Bounds);
}

Term Exporter::descends(Expr Measure, ArrayRef<Expr> Params,
                        ArrayRef<Term> Args) {
  Term Before = (*this)(Measure);
  Term After = Substitution(Ctx, (*this)(Params), Args)(Before);
  return Ctx.makeAnd({Ctx.make(Op::Le, {Ctx.getInt(0), Before}),
                      Ctx.make(Op::Lt, {After, Before})});
}

Definition Exporter::define(unsigned Callee) {
  const Function &F = P.Functions[Callee];
  Definition Def{symbolOf(Callee), (*this)(F.Params), (*this)(F.Body)};
  if (!F.Measure)
    return Def;
  // The guard makes the definition terminate; lemmas show that it always holds.
  TermMap Guarded;
  Def.Body = rewrite(Def.Body, Guarded, [&](Term T, ArrayRef<Term> Args) {
    Term Same = Ctx.withArgs(T, Args);
    if (T.symbol() != Def.Name)
      return Same;
    return Ctx.make(Op::Ite, {descends(F.Measure, F.Params, Args), Same,
                              Ctx.getDefault(T.sort())});
  });
  return Def;
}

Definition Exporter::define(Symbol Name, ArrayRef<Expr> Params, Expr Meaning) {
  SmallVector<Term> Vars = Ctx.makeVariables("x", Name.domain());
  Binding Renaming;
  for (auto [Param, Var] : llvm::zip_equal(Params, Vars)) {
    Renaming.bind(Param, P.freshVariable(Param->Ty));
    bind(Renaming.lookup(Param), Var);
  }
  return {Name, Vars, embed((*this)(Renaming.apply(P, Meaning)), Name.range())};
}

Definition Exporter::define(const Relation &R, Expr AnyElement) {
  SmallVector<Term> Params = Ctx.makeVariables("x", R.Source.domain());
  Binding Renaming;
  for (auto [Param, Source] : llvm::zip_equal(R.Params, Params)) {
    Renaming.bind(Param, P.freshVariable(Param->Ty));
    bind(Renaming.lookup(Param), Source);
  }
  Expr Bound = AnyElement && occursIn(AnyElement, R.Graph)
                   ? P.freshVariable(AnyElement->Ty)
                   : nullptr;
  if (Bound)
    Renaming.bind(AnyElement, Bound);
  Term Body = Ctx.makeAnd((*this)(Renaming.apply(P, {R.Domain, R.Graph})));
  if (Bound)
    Body = Ctx.makeQuantifier(Op::Forall, (*this)(Bound),
                              Ctx.makeImplies(typesOf(Bound), Body));
  return {R.Source, Params, Body};
}

std::vector<Definition> Exporter::definePredicates(const Module &Mod,
                                                   const ClauseSet &Clauses) {
  std::vector<Definition> Defs;
  DenseSet<Symbol> Relevant;
  for (const Relation &R : Clauses.Relations) {
    Defs.push_back(define(R, Clauses.AnyElement));
    Relevant.insert(R.Source);
  }
  for (Symbol Predicate : Mod.Predicates)
    if (!Relevant.contains(Predicate))
      Defs.push_back({Predicate, Ctx.makeVariables("x", Predicate.domain()),
                      Ctx.getTrue()});
  return Defs;
}

std::vector<Definition> Exporter::defineAll() {
  std::vector<Definition> Defs;
  for (size_t Next = 0; Next < Symbols.size(); ++Next)
    Defs.push_back(define((Symbols.begin() + Next)->first));
  return Defs;
}

} // namespace catalia::induct
