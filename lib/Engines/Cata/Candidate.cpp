//===- Candidate.cpp - The work on one catamorphism -----------------------===//

#include "Candidate.h"
#include "catalia/Transforms/Image.h"

using namespace catalia;

Attempt Candidate::run(function_ref<Outcome(const Module &)> Solve) {
  return tryCatamorphism(Prepared, Cata, S, Name, Solve);
}

SmallVector<std::pair<unsigned, Symbol>>
Candidate::layoutOf(Symbol Predicate) const {
  ImageTranslator Translate(Prepared.context(), Cata,
                            findConcreteDatatypes(Prepared));
  SmallVector<std::pair<unsigned, Symbol>> Layout;
  bool HasParameter = false;
  for (auto [Position, Type] : llvm::enumerate(Predicate.domain())) {
    if (!Translate.isAbstracted(Type))
      Layout.push_back({Position, Symbol()});
    for (const Fold *F : Translate.foldsOf(Type)) {
      Layout.push_back({Position, F->Name});
      HasParameter |= Translate.isParametric(*F);
    }
  }
  if (HasParameter)
    Layout.push_back({Predicate.domain().size(), Symbol()});
  return Layout;
}

void Candidate::inherit(const Candidate &Coarser) {
  Context &Ctx = Prepared.context();
  for (const Fold &Old : Coarser.Cata.Folds)
    if (llvm::none_of(Cata.Folds,
                      [&](const Fold &F) { return F.Name == Old.Name; }))
      return;
  for (auto [Predicate, Old] : llvm::zip(Prepared.Predicates, Coarser.Known)) {
    Invariant &Own = Known.emplace_back();
    Own.Facts = Old.Facts;
    auto OldLayout = Coarser.layoutOf(Predicate);
    for (auto Argument : layoutOf(Predicate)) {
      size_t Position = llvm::find(OldLayout, Argument) - OldLayout.begin();
      Own.Params.push_back(Position < OldLayout.size()
                               ? Old.Params[Position]
                               : Ctx.makeVariable("x", Ctx.intSort()));
    }
  }
}

std::vector<Term> Candidate::abstractSamples(const Module &Abstract) const {
  Context &Ctx = Prepared.context();
  DenseMap<Symbol, Symbol> ImageOf;
  for (auto [Concrete, Image] :
       llvm::zip_equal(Prepared.Predicates, Abstract.Predicates))
    ImageOf[Concrete] = Image;
  ImageTranslator Translate(Ctx, Cata, findConcreteDatatypes(Prepared));
  std::vector<Term> Result;
  for (int Parameter = 0; Parameter < (Translate.hasParameter() ? 3 : 1);
       ++Parameter) {
    Translate.setParameter(Ctx.getInt(Parameter));
    for (Term Atom : Samples) {
      SmallVector<Term> Args;
      for (Term Arg : Atom.args())
        llvm::append_range(Args, Translate(Arg));
      Symbol Image = ImageOf[Atom.symbol()];
      Args.resize(Image.domain().size(), Ctx.getInt(Parameter));
      if (llvm::all_of(Args, std::mem_fn(&Term::isValue)))
        Result.push_back(Ctx.apply(Image, Args));
    }
  }
  return Result;
}

Attempt Candidate::infer(unsigned Level, Seconds Budget) {
  S.setStatus(Name + ": invariants of level " + Twine(Level));
  return run([&](const Module &Abstract) -> Outcome {
    std::vector<Term> Seeds = abstractSamples(Abstract);
    Latest = S.timed("inference", [&] {
      return inferInvariants(Abstract, S.oracles(),
                             {Level, S.isEnabled("hulls"),
                              S.isEnabled("bounds"),
                              S.isEnabled("finite-cases"), Seeds, Known,
                              S.deadline().within(Budget)});
    });
    if (Level == 0)
      Known = Latest;
    if (std::optional<Model> Found = S.timed("selection", [&] {
          return proveByInvariants(Abstract, Latest, S.oracles(),
                                   S.deadline().within(Budget));
        }))
      return std::move(*Found);
    return Reason{"the invariants are too weak"};
  });
}

Attempt Candidate::askBackend(Seconds Budget, const HornOptions &Options) {
  S.setStatus(Name + ": Spacer");
  return run([&](const Module &Abstract) {
    if (Known.empty())
      return S.solveHorn(Abstract, Budget, Options);
    Module Stronger = Abstract;
    assumeInvariants(Stronger, Known);
    // These atoms make every clause non-linear, which Spacer pays dearly for.
    DenseSet<Symbol> Dropped;
    for (auto [Concrete, Image] :
         llvm::zip_equal(Prepared.Predicates, Abstract.Predicates))
      if (isAdmissibility(Concrete) && !KeepsAdmissibility)
        Dropped.insert(Image);
    for (Clause &C : Stronger.Clauses)
      llvm::erase_if(
          C.Body, [&](Term Atom) { return Dropped.contains(Atom.symbol()); });
    Outcome Result = S.solveHorn(Stronger, Budget, Options);
    if (auto *M = std::get_if<Model>(&Result)) {
      Context &Ctx = Abstract.context();
      conjoinInvariants(Ctx, *M, Abstract.Predicates, Known);
      // Keep only the parts that the proof needs.
      Interpretation Found(Ctx, M->Predicates);
      Invariants Parts;
      for (Symbol Predicate : Abstract.Predicates) {
        const Definition &Def = *Found.find(Predicate);
        SmallVector<Term> Facts = getConjuncts(Def.Body);
        Parts.push_back({Def.Params, {Facts.begin(), Facts.end()}});
      }
      if (std::optional<Model> Smaller = proveByInvariants(
              Abstract, Parts, S.oracles(), S.deadline().within(Budget)))
        *M = std::move(*Smaller);
    }
    return Result;
  });
}
