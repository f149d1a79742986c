//===- Candidate.cpp - The work on one catamorphism -----------------------===//

#include "Candidate.h"
#include "catalia/Transforms/Image.h"
#include "catalia/Transforms/Strengthen.h"

using namespace catalia;
using namespace catalia::cata;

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
    Own.IsExact = Old.IsExact && Own.Params.size() == Old.Params.size();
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
    Invariants Latest = S.timed("inference", [&] {
      return inferInvariants(Abstract, S.oracles(),
                             {Level, S.isEnabled("hulls"),
                              S.isEnabled("bounds"),
                              S.isEnabled("finite-cases"), Seeds, Known,
                              S.deadline().within(Budget)});
    });
    if (std::optional<Model> Found = S.timed("selection", [&] {
          return proveByInvariants(Abstract, Latest, S.oracles(),
                                   S.deadline().within(Budget));
        }))
      return std::move(*Found);
    if (S.isEnabled("closed-forms"))
      markExactInvariants(Abstract, Latest, S.oracles(),
                          S.deadline().within(Budget / 4));
    // The higher levels say too much for the back end, unless they replace it.
    for (auto [Old, New] : llvm::zip(Known, Latest))
      if (New.IsExact)
        Old = New;
    if (Level == 0)
      Known = std::move(Latest);
    return Reason{"the invariants are too weak"};
  });
}

/// Keeps only the conjuncts that the proof needs.
static void shrinkModel(const Module &Mod, Model &M, const Search &S,
                        Seconds Budget) {
  Interpretation Found(Mod.context(), M.Predicates);
  Invariants Parts;
  for (Symbol Predicate : Mod.Predicates) {
    const Definition &Def = *Found.find(Predicate);
    SmallVector<Term> Facts = getConjuncts(Def.Body);
    Parts.push_back({Def.Params, {Facts.begin(), Facts.end()}});
  }
  if (std::optional<Model> Smaller = proveByInvariants(
          Mod, Parts, S.oracles(), S.deadline().within(Budget)))
    M = std::move(*Smaller);
}

Outcome Candidate::solveWithInvariants(const Module &Abstract, Seconds Budget,
                                       const HornOptions &Options) {
  Module Stronger = Abstract;
  std::unique_ptr<BackTranslator> Back = strengthen(
      Stronger, Known, {!KeepsAdmissibility, /*Exact=*/!KeepsPremises});
  Outcome Result = S.solveHorn(Stronger, Budget, Options);
  auto IsReplaced = [](const auto &Entry) {
    auto [Predicate, Own] = Entry;
    return ReplacedAtoms{.Exact = true}.includes(Predicate, Own);
  };
  if (verdictOf(Result) == Verdict::Unsat &&
      llvm::any_of(llvm::zip_equal(Abstract.Predicates, Known), IsReplaced) &&
      !std::exchange(KeepsPremises, true))
    return solveWithInvariants(Abstract, Budget, Options);
  // Of a derivation only the shape is used, so it need not go back.
  if (Back && verdictOf(Result) == Verdict::Sat)
    Result = Back->translate(std::move(Result));
  if (auto *M = std::get_if<Model>(&Result))
    shrinkModel(Abstract, *M, S, Budget);
  return Result;
}

Attempt Candidate::askBackend(Seconds Budget, const HornOptions &Options,
                              bool UsesInvariants) {
  S.setStatus(Name + ": Spacer");
  return run([&](const Module &Abstract) {
    return Known.empty() || !UsesInvariants
               ? S.solveHorn(Abstract, Budget, Options)
               : solveWithInvariants(Abstract, Budget, Options);
  });
}
