//===- ModelBuilder.cpp - Write a proof as the checker reads it -----------===//
// Only the lemmas that the clauses' proofs reach are kept. The prover takes two
// things for granted that need lemmas here: that a Peano datatype is the
// natural numbers, and that natural results are not negative.
//===----------------------------------------------------------------------===//

#include "Stages.h"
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
    M.Predicates = Export.definePredicates(Mod, Clauses);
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
    std::map<unsigned, Lemma> Discovered;
    for (size_t Next = 0; Next < Cited.size(); ++Next) {
      auto [Index, Name] = *(Cited.begin() + Next);
      Discovered[Index] = exportLemma(Known.Lemmas[Index], Name);
    }
    std::vector<Lemma> Closures;
    for (Expr Step : Quantified)
      Closures.push_back(
          quantifyLast(Discovered[Step->Data], Step->Args.drop_back()));
    for (const Definition &Def : Assumed.Proof.Functions)
      if (Expr Own =
              Assumed.IsAssumed ? Assumed.Sizes.lookup(Def.Name) : nullptr)
        Closures.push_back(proveSameSize(Def, Own));
    M.Functions = Export.defineAll();
    M.Lemmas = proveSigns();
    // The checker proves lemmas in this order, and triggers only those before.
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

  /// Adds to \p All why the guards of the unfolded functions hold.
  void addTerminationProofs(llvm::SetVector<Expr> &All) {
    for (size_t Next = 0; Next < All.size(); ++Next) {
      Expr Step = All[Next];
      if (!Step->is(Kind::Call))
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
    DenseSet<Term> Seen;
    for (Expr Step : All) {
      if (Step->is(Kind::Call) || Step->Data >= 0) {
        Term Call = Step->is(Kind::Call)
                        ? Export(Step)
                        : Ctx.apply(nameOf(Step->Data), Export(Step->Args));
        if (Seen.insert(Call).second)
          Result.push_back({Ctx.getTrue(), Call});
        continue;
      }
      SmallVector<Term> Args = Export(Step->Args[1]->Args);
      Result.push_back({Own->Measure
                            ? Export.descends(Own->Measure, Own->Params, Args)
                            : Export(Step->Args[0]),
                        Ctx.apply(Self, Args)});
    }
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
  std::vector<Lemma> proveSigns() {
    DenseMap<Symbol, Symbol> LemmaOf;
    for (auto [Callee, Name] : Export.Symbols)
      if (P.Functions[Callee].Range == NatType)
        LemmaOf[Name] = Ctx.makeFunction(Name.name() + ".natural",
                                         Name.domain(), Ctx.boolSort());
    std::vector<Lemma> Signs;
    for (const Component &Group : groupDefinitions(M.Functions))
      for (unsigned Index : Group.Nodes) {
        const Definition &Def = M.Functions[Index];
        if (!LemmaOf.contains(Def.Name))
          continue;
        const Function &F =
            P.Functions[(Export.Symbols.begin() + Index)->first];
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
        Signs.push_back(std::move(L));
      }
    return Signs;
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
    Lemma L{
        makeLemmaName(Forth.Name.name() + (Back ? ".inverse" : ".natural"), X),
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
    if (!Embeds && !Called.contains(Both.ToInt.Name))
      return;
    const Definition *Back =
        Embeds || needsInjectivity(Numbers) ? &Both.FromInt : nullptr;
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
  llvm::MapVector<unsigned, Symbol> Cited;
  Model M;
};
} // namespace

Model buildModel(const Module &Mod, ClauseSet &Clauses, const Theory &Known,
                 ArrayRef<Expr> ClauseSteps,
                 const BorrowedInvariants &Assumed) {
  return ModelBuilder(Mod, Clauses, Known).run(ClauseSteps, Assumed);
}

} // namespace catalia::induct
