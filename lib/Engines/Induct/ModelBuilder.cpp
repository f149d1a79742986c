//===- ModelBuilder.cpp - Write a proof as the checker reads it -----------===//
// Only the lemmas that the clauses' proofs reach are kept. The prover takes two
// things for granted that need lemmas here: that a Peano datatype is the
// natural numbers, and that natural results are not negative. The unfolding of
// one of the input's functions is a lemma too, which cites its axioms.
//===----------------------------------------------------------------------===//

#include "Stages.h"
#include "catalia/Check/Theorem.h"
#include "catalia/IR/Termination.h"
#include "catalia/Transforms/Goals.h"

namespace catalia::induct {

namespace {
class ModelBuilder {
public:
  ModelBuilder(const Module &Mod, ClauseSet &Clauses, const Theory &Known)
      : Mod(Mod), Ctx(Mod.context()), Clauses(Clauses), P(Clauses.P),
        Known(Known), Export(Ctx, P) {}

  Model run(ArrayRef<Expr> ClauseSteps, const BorrowedInvariants &Assumed) {
    std::vector<Definition> Declared;
    if (!Mod.IsTheorem)
      M.Predicates = Export.definePredicates(Mod, Clauses);
    for (auto [Name, Meaning] : Clauses.Meanings)
      (Name.kind() == Op::Predicate ? M.Predicates : Declared)
          .push_back(Export.define(
              Name, P.Functions[Clauses.Declared[Name]].Params, Meaning));
    // In the order of the variables, so that the result is the same in each
    // run.
    std::map<Term, Expr> Sources;
    for (auto [Var, Source] : Clauses.SourceOf)
      Sources[Source] = Var;
    for (auto [Source, Var] : Sources)
      Export.bind(Var, Source);
    Steps Plain, Quantified;
    for (Expr Step : ClauseSteps)
      (Clauses.AnyElement && occursIn(Clauses.AnyElement, Step) ? Quantified
                                                                : Plain)
          .push_back(Step);
    M.ClauseSteps = exportSteps(Plain, nullptr, {});
    for (Expr Step : Quantified)
      nameOf(Step->Data);
    convertClauses();
    exportCitedLemmas();
    std::vector<Lemma> Closures;
    for (Expr Step : Quantified)
      Closures.push_back(
          quantifyLast(Discovered[Step->Data], Step->Args.drop_back()));
    for (const Definition &Def : Assumed.Proof.Functions)
      if (Expr Own =
              Assumed.IsAssumed ? Assumed.Sizes.lookup(Def.Name) : nullptr)
        Closures.push_back(proveSameSize(Def, Own));
    M.Functions = Export.defineAll();
    // The checker proves lemmas in this order, and triggers only those before.
    llvm::append_range(M.Lemmas, llvm::make_second_range(Restated));
    std::map<unsigned, Lemma> OwnSigns = proveSigns();
    Signs.merge(OwnSigns);
    llvm::append_range(M.Lemmas, llvm::make_second_range(Signs));
    llvm::append_range(M.Lemmas, llvm::make_second_range(Unfoldings));
    llvm::append_range(M.Functions, Declared);
    llvm::append_range(M.Lemmas, llvm::make_second_range(Discovered));
    llvm::append_range(M.Lemmas, Closures);
    DenseSet<Symbol> Called = findCalled();
    for (const auto &[Numbers, Both] : llvm::reverse(Export.Conversions))
      addConversion(Numbers, Both, Called);
    if (Assumed.IsAssumed)
      conjoinModel(Ctx, M, Assumed.Proof);
    return std::move(M);
  }

private:
  Symbol makeLemmaName(const Twine &Name, ArrayRef<Term> Params) {
    return Ctx.makeFunction(Name, getSorts(Params), Ctx.boolSort());
  }

  Symbol nameOf(unsigned Index) {
    Symbol &Name = Cited[Index];
    if (!Name)
      Name = makeLemmaName("lemma" + Twine(Index + 1),
                           Export(Known.Lemmas[Index].Params));
    return Name;
  }

  /// Exports the lemmas that are cited, those that they cite, and the signs of
  /// the input's functions that any of them mentions.
  void exportCitedLemmas() {
    size_t NextLemma = 0, NextUnfolded = 0, NextMentioned = 0, NextOwn = 0;
    while (true) {
      if (NextLemma < Cited.size()) {
        auto [Index, Name] = *(Cited.begin() + NextLemma++);
        Discovered[Index] = exportLemma(Known.Lemmas[Index], Name);
      } else if (NextUnfolded < Unfolded.size()) {
        auto [Callee, Name] = *(Unfolded.begin() + NextUnfolded++);
        Unfoldings[Callee] = proveUnfolding(Callee, Name);
      } else if (NextMentioned < Export.Mentioned.size()) {
        if (unsigned Callee = Export.Mentioned[NextMentioned++];
            hasSignLemma(Callee))
          Signs[Callee] = proveSign(Callee);
      } else if (NextOwn < Export.Symbols.size()) {
        Export.define((Export.Symbols.begin() + NextOwn++)->first);
      } else {
        return;
      }
    }
  }

  /// Steps by which \p Formula is what the prover has read: for each Peano
  /// number in it, that its conversion to Int can be undone. Its functions
  /// count as mentioned, since the prover may have relied on their signs.
  void convertNumbers(Term Formula, std::vector<ProofStep> &Into) {
    walk(Formula, [&](Term T) {
      if (T.is(Op::Function))
        for (auto [Callee, F] : llvm::enumerate(P.Functions))
          if (F.Body && hasSignLemma(Callee) &&
              calleeOf(F.Source.Body) == T.symbol())
            Export.Mentioned.insert(Callee);
      bool Inspects = T.is(Op::Selector) || T.is(Op::Tester);
      for (Term Number : {T, Inspects ? T[0] : T}) {
        if (!Peano::of(Number.sort()))
          continue;
        Symbol &Inverse = Inverses[Number.sort()];
        Symbol ToInt = Export.conversionOf(Number.sort()).ToInt.Name;
        if (!Inverse)
          Inverse = makeLemmaName(ToInt.name() + ".inverse", Number);
        Into.push_back({Ctx.getTrue(), Ctx.apply(Inverse, Number)});
        if (Number != T || T.is(Op::Constructor))
          Into.push_back({Ctx.getTrue(), Ctx.apply(ToInt, Number)});
      }
      return !T.isQuantifier();
    });
  }

  void convertClauses() {
    Interpretation Interpret(Ctx, M.Predicates);
    bool IsProof = Mod.IsTheorem && Clauses.Meanings.empty();
    for (auto [Index, C] : llvm::enumerate(Mod.Clauses)) {
      if (IsProof && C.Vars.empty())
        convertNumbers(openDenial(Ctx, C).Body, M.ClauseSteps);
      else if (Mod.IsTheorem && !IsProof && !C.Vars.empty())
        convertNumbers(Interpret(openAssertion(Mod, Index).Body),
                       M.ClauseSteps);
      else if (!Mod.IsTheorem && C.matrix(Ctx).has(Feature::Function))
        convertNumbers(Interpret(C.matrix(Ctx)), M.ClauseSteps);
    }
    dropRepeatedSteps(M.ClauseSteps);
  }

  static void dropRepeatedSteps(std::vector<ProofStep> &Steps) {
    DenseSet<std::pair<Term, Term>> Seen;
    llvm::erase_if(Steps, [&](const ProofStep &Step) {
      return !Seen.insert({Step.Guard, Step.Call}).second;
    });
  }

  void citeAxiom(Expr Step, std::vector<ProofStep> &Into) {
    const auto &[Statement, Assertion] = Clauses.Axioms[Step->Data];
    SmallVector<Term> Args = Export(Step->Args);
    for (auto [Arg, Param] : llvm::zip_equal(Args, Statement.Params))
      Arg = Export.embed(Arg, Param.sort());
    Term Instance = Statement(Ctx, Args);
    convertNumbers(Instance, Into);
    if (!Assertion) {
      Into.push_back({Ctx.getTrue(), Instance[0]});
      return;
    }
    Lemma &L = Restated[*Assertion];
    if (!L.Name)
      L = {.Name = makeLemmaName("assertion" + Twine(*Assertion + 1),
                                 Statement.Params),
           .Params = Statement.Params,
           .Statement = Statement.Body,
           .Assertion = Assertion};
    Into.push_back({Ctx.getTrue(), Ctx.apply(L.Name, Args)});
  }

  Term citeUnfolding(Expr Call) {
    const Function &F = P.Functions[Call->Data];
    if (!F.Source.Body)
      return Export(Call);
    // Where the input's definition is the prover's, it needs no lemma.
    if (F.Justification.size() == 1 && F.Justification[0]->is(Kind::Cite) &&
        Known.Lemmas[F.Justification[0]->Data].IsAxiom) {
      const Axiom &A = Clauses.Axioms[F.Justification[0]->Data];
      std::vector<ProofStep> Conversions;
      convertNumbers(A.Statement.Body, Conversions);
      if (Term Own = Export(Call);
          !A.Assertion && Conversions.empty() && Own.is(Op::Function))
        return Own;
    }
    Symbol &Name = Unfolded[Call->Data];
    if (!Name)
      Name = makeLemmaName(F.Name + ".unfolds", Export(F.Params));
    return Ctx.apply(Name, Export(Call->Args));
  }

  Lemma proveUnfolding(unsigned Callee, Symbol Name) {
    const Function &F = P.Functions[Callee];
    Term Equation =
        Ctx.makeEq(Export(P.call(Callee, F.Params)), Export(F.Body));
    return {Name, Export(F.Params),
            Ctx.makeImplies(Export.typesOf(F.Params), Equation),
            exportSteps(F.Justification, nullptr, {})};
  }

  static Symbol calleeOf(Term Source) {
    return Source.is(Op::Selector) ? calleeOf(Source[0]) : Source.symbol();
  }

  bool hasSignLemma(unsigned Callee) const {
    const Function &F = P.Functions[Callee];
    return F.Range == NatType && !F.IsOpaque && F.Source.Body &&
           F.Source.Body.sort().isInt();
  }

  /// That one of the input's functions is natural, by its own recursion.
  Lemma proveSign(unsigned Callee) {
    auto NameOf = [&](unsigned Own) {
      Symbol &Name = SignNames[Own];
      const Function &F = P.Functions[Own];
      return Name = Name ? Name
                         : makeLemmaName(F.Name + ".natural", Export(F.Params));
    };
    const Function &F = P.Functions[Callee];
    Term Self = Export(P.call(Callee, F.Params));
    Lemma L{NameOf(Callee), Export(F.Params), isNatural(Self),
            exportSteps(F.Justification, nullptr, {}), Self};
    visitCalls(P, F.Body, [&](Expr Call, ArrayRef<Expr> Path) {
      if (hasSignLemma(Call->Data))
        L.Proof.push_back({Ctx.makeAnd(Export(Path)),
                           Ctx.apply(NameOf(Call->Data), Export(Call->Args))});
    });
    return L;
  }

  /// Adds to \p All why the guards of the unfolded functions hold.
  void addTerminationProofs(llvm::SetVector<Expr> &All) {
    for (size_t Next = 0; Next < All.size(); ++Next) {
      Expr Step = All[Next];
      if (!Step->is(Kind::Call) || P.Functions[Step->Data].Source.Body)
        continue;
      const Function &F = P.Functions[Step->Data];
      Binding Frame(F.Params, Step->Args);
      for (Expr Reason : F.TerminationProof)
        All.insert(Frame.apply(P, Reason));
    }
  }

  std::vector<ProofStep> exportSteps(ArrayRef<Expr> Log, const ProvedLemma *Own,
                                     Symbol Self) {
    llvm::SetVector<Expr> All(Log.begin(), Log.end());
    addTerminationProofs(All);
    std::vector<ProofStep> Result;
    for (Expr Step : All) {
      if (Step->is(Kind::Call)) {
        Result.push_back({Ctx.getTrue(), citeUnfolding(Step)});
        continue;
      }
      if (Step->Data >= 0) {
        if (Known.Lemmas[Step->Data].IsAxiom)
          citeAxiom(Step, Result);
        else
          Result.push_back({Ctx.getTrue(),
                            Ctx.apply(nameOf(Step->Data), Export(Step->Args))});
        continue;
      }
      SmallVector<Term> Args = Export(Step->Args[1]->Args);
      Result.push_back({Own->Measure
                            ? Export.descends(Own->Measure, Own->Params, Args)
                            : Export(Step->Args[0]),
                        Ctx.apply(Self, Args)});
    }
    dropRepeatedSteps(Result);
    return Result;
  }

  Lemma exportLemma(const ProvedLemma &L, Symbol Name) {
    SmallVector<Term> Premises = Export(L.Literals);
    Term Conclusion = Ctx.makeNot(Premises.front());
    Premises.front() = Export.typesOf(L.Params);
    return {Name, Export(L.Params),
            Ctx.makeImplies(Ctx.makeAnd(Premises), Conclusion),
            exportSteps(L.Proof, &L, Name)};
  }

  /// A clause step cannot name a variable that a predicate's definition binds.
  /// So the clause gets \p L for all values of its last parameter.
  Lemma quantifyLast(Lemma &L, ArrayRef<Expr> Args) {
    L.Trigger = L.Statement.is(Op::Not) ? L.Statement[0] : L.Statement;
    SmallVector<Term> Vars = Ctx.cloneVariables(L.Params);
    Term Statement = Substitution(Ctx, L.Params, Vars)(L.Statement),
         Last = Vars.pop_back_val();
    Symbol Name = makeLemmaName(L.Name.name() + ".always", Vars);
    M.ClauseSteps.push_back({Ctx.getTrue(), Ctx.apply(Name, Export(Args))});
    return {Name, Vars, Ctx.makeQuantifier(Op::Forall, Last, Statement)};
  }

  Term isNatural(Term T) { return Ctx.make(Op::Le, {Ctx.getInt(0), T}); }

  /// Each proof recurses as its function does.
  std::map<unsigned, Lemma> proveSigns() {
    DenseMap<Symbol, Symbol> LemmaOf;
    for (auto [Callee, Name] : Export.Symbols)
      if (P.Functions[Callee].Range == NatType)
        LemmaOf[Name] = Ctx.makeFunction(Name.name() + ".natural",
                                         Name.domain(), Ctx.boolSort());
    std::map<unsigned, Lemma> Own;
    for (const Component &Group : groupDefinitions(M.Functions))
      for (unsigned Index : Group.Nodes) {
        const Definition &Def = M.Functions[Index];
        if (!LemmaOf.contains(Def.Name))
          continue;
        unsigned Position = (Export.Symbols.begin() + Index)->first;
        const Function &F = P.Functions[Position];
        Term Self = Ctx.apply(Def.Name, Def.Params);
        Lemma L{LemmaOf[Def.Name],
                Def.Params,
                Ctx.makeImplies(Export.typesOf(F.Params), isNatural(Self)),
                {{Ctx.getTrue(), Self}},
                Self};
        // If there are too many calls to list, the checker says so.
        for (const auto &[Call, Guards] :
             llvm::expectedToOptional(findCalls(Ctx, Def))
                 .value_or(std::vector<GuardedCall>()))
          if (Symbol Callee = LemmaOf.lookup(Call.symbol()))
            L.Proof.push_back(
                {Ctx.makeAnd(Guards), Ctx.apply(Callee, Call.args())});
        Own[Position] = std::move(L);
      }
    return Own;
  }

  /// The lemma that a borrowed \p Size is the prover's \p Own, by its
  /// recursion.
  Lemma proveSameSize(const Definition &Size, Expr Own) {
    Term X = Size.Params[0];
    Export.bind(variablesOf(Own)[0], X);
    Term Theirs = Ctx.apply(Size.Name, X), Ours = Export(Own);
    Lemma L{makeLemmaName(Size.Name.name() + ".same", X),
            {X},
            Ctx.makeEq(Theirs, Ours),
            {{Ctx.getTrue(), Theirs}, {Ctx.getTrue(), Ours}},
            Theirs};
    for (const auto &[Call, Guards] : llvm::cantFail(findCalls(Ctx, Size)))
      L.Proof.push_back({Ctx.makeAnd(Guards), Ctx.apply(L.Name, Call.args())});
    return L;
  }

  /// A lemma about a conversion, by its recursion: that it gives a natural
  /// number, if it gives a number, and that \p Back, if any, undoes it.
  Lemma proveConversion(const Definition &Forth, const Definition *Back) {
    Term X = Forth.Params[0], There = Ctx.apply(Forth.Name, X);
    Symbol Name = Inverses.lookup(X.sort());
    Lemma L{Name ? Name
                 : makeLemmaName(
                       Forth.Name.name() + (Back ? ".inverse" : ".natural"), X),
            {X},
            Ctx.getTrue(),
            {{Ctx.getTrue(), There}},
            There};
    if (Back) {
      L.Proof.push_back({Ctx.getTrue(), Ctx.apply(Back->Name, There)});
      L.Statement = Ctx.makeEq(L.Proof.back().Call, X);
    }
    L.Statement = X.sort().isInt()
                      ? Ctx.makeImplies(isNatural(X), L.Statement)
                      : Ctx.makeAnd({isNatural(There), L.Statement});
    GuardedCall Step = llvm::cantFail(findCalls(Ctx, Forth)).front();
    L.Proof.push_back(
        {Ctx.makeAnd(Step.Guards), Ctx.apply(L.Name, Step.Call.args())});
    return L;
  }

  DenseSet<Symbol> findCalled() const {
    SmallVector<Term> Roots;
    auto AddSteps = [&](ArrayRef<ProofStep> Proof) {
      for (const ProofStep &Step : Proof)
        Roots.append({Step.Guard, Step.Call});
    };
    for (const Definition &Def :
         llvm::concat<const Definition>(M.Functions, M.Predicates))
      Roots.push_back(Def.Body);
    for (const Lemma &L : M.Lemmas) {
      Roots.push_back(L.Statement);
      AddSteps(L.Proof);
    }
    AddSteps(M.ClauseSteps);
    DenseSet<Symbol> Called;
    walk(Roots, [&](Term T) {
      if (T.is(Op::Function))
        Called.insert(T.symbol());
      return true;
    });
    return Called;
  }

  /// Whether a proof may conclude that two Peano \p Numbers are equal because
  /// their values are: if data holds them, or a clause does more with their
  /// equality than assume it.
  bool needsInjectivity(Sort Numbers) const {
    bool Needs = llvm::any_of(P.Ctors, [&](const DataCtor &Ctor) {
      return llvm::is_contained(Ctor.Source->Make.domain(), Numbers);
    });
    for (const Clause &C : Mod.Clauses)
      for (Term Whole : C.terms())
        for (Term Part : getConjuncts(Whole))
          walk(Part, [&](Term T) {
            Needs |= T.is(Op::Eq) && T != Part && T[0].sort() == Numbers;
            return !Needs;
          });
    return Needs;
  }

  /// Puts as much of a conversion as the model needs in front of the rest.
  void addConversion(Sort Numbers, const Exporter::Conversion &Both,
                     const DenseSet<Symbol> &Called) {
    bool Embeds = Called.contains(Both.FromInt.Name);
    bool IsCited = Inverses.contains(Numbers);
    if (!Embeds && !IsCited && !Called.contains(Both.ToInt.Name))
      return;
    const Definition *Back = Embeds || IsCited || needsInjectivity(Numbers)
                                 ? &Both.FromInt
                                 : nullptr;
    if (Back)
      M.Functions.insert(M.Functions.begin(), *Back);
    M.Functions.insert(M.Functions.begin(), Both.ToInt);
    if (Embeds)
      M.Lemmas.insert(M.Lemmas.begin(), proveConversion(*Back, &Both.ToInt));
    M.Lemmas.insert(M.Lemmas.begin(), proveConversion(Both.ToInt, Back));
  }

  const Module &Mod;
  Context &Ctx;
  ClauseSet &Clauses;
  ExprPool &P;
  const Theory &Known;
  Exporter Export;
  /// The names of lemmas: by their positions, and by those of their functions.
  llvm::MapVector<unsigned, Symbol> Cited, Unfolded, SignNames;
  DenseMap<Sort, Symbol> Inverses;
  std::map<unsigned, Lemma> Restated, Signs, Unfoldings, Discovered;
  Model M;
};
} // namespace

Model buildModel(const Module &Mod, ClauseSet &Clauses, const Theory &Known,
                 ArrayRef<Expr> ClauseSteps,
                 const BorrowedInvariants &Assumed) {
  return ModelBuilder(Mod, Clauses, Known).run(ClauseSteps, Assumed);
}

} // namespace catalia::induct
