//===- ModelBuilder.cpp - Write a proof as the checker reads it -----------===//
// The prover takes two things for granted that need lemmas here: that a Peano
// datatype is the natural numbers, and that natural results are not negative.
//===----------------------------------------------------------------------===//

#include "ModelBuilder.h"
#include "Lowering.h"
#include "catalia/IR/Termination.h"
#include "catalia/Transforms/Goals.h"
#include "llvm/ADT/SetVector.h"

namespace catalia::induct {

namespace {
class ModelBuilder {
public:
  ModelBuilder(const Module &Mod, Problem &Clauses, const Theory &Known)
      : Mod(Mod), Ctx(Mod.context()), Clauses(Clauses), P(Clauses.P),
        Known(Known), Lower(Ctx, P) {}

  Model run(ArrayRef<Expr> ClauseSteps, const BorrowedInvariants &Assumed) {
    M.Predicates = Lower.definePredicates(Mod, Clauses);
    // In the order of the variables, so that the result is the same in each
    // run.
    std::map<Term, Expr> Sources;
    for (auto [Var, Source] : Clauses.SourceOf)
      Sources[Source] = Var;
    for (auto [Source, Var] : Sources)
      Lower.bind(Var, Source);
    Steps Plain, Quantified;
    for (Expr Step : ClauseSteps)
      (Clauses.AnyElement && occursIn(Clauses.AnyElement, Step) ? Quantified
                                                                : Plain)
          .push_back(Step);
    M.ClauseSteps = lowerSteps(Plain, nullptr, {});
    for (Expr Step : Quantified)
      nameOf(Step->Data);
    std::map<unsigned, Lemma> Discovered;
    for (size_t Next = 0; Next < Cited.size(); ++Next) {
      auto [Index, Name] = *(Cited.begin() + Next);
      Discovered[Index] = lowerLemma(Known.Lemmas[Index], Name);
    }
    std::vector<Lemma> Closures;
    for (Expr Step : Quantified)
      Closures.push_back(
          quantifyLast(Discovered[Step->Data], Step->Args.drop_back()));
    for (const Definition &Def : Assumed.Proof.Functions)
      if (Expr Own =
              Assumed.IsAssumed ? Assumed.Sizes.lookup(Def.Name) : nullptr)
        Closures.push_back(proveSameSize(Def, Own));
    M.Functions = Lower.defineAll();
    std::vector<Lemma> Signs = proveSigns();
    for (const auto &[Numbers, Both] : Lower.Conversions)
      proveConversion(Both.ToInt, Both.FromInt);
    // The checker proves lemmas in this order, and triggers only those before.
    llvm::append_range(M.Lemmas, Signs);
    llvm::append_range(M.Lemmas, llvm::make_second_range(Discovered));
    llvm::append_range(M.Lemmas, Closures);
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
                           Lower(Known.Lemmas[Index].Params));
    return Name;
  }

  /// Adds to \p All why the guards of the unfolded functions hold.
  void addDescents(llvm::SetVector<Expr> &All) {
    for (size_t Next = 0; Next < All.size(); ++Next) {
      Expr Step = All[Next];
      if (!Step->is(Kind::Call))
        continue;
      const Function &F = P.Functions[Step->Data];
      Binding Frame(F.Params, Step->Args);
      for (Expr Reason : F.DescentProof)
        All.insert(Frame.apply(P, Reason));
    }
  }

  std::vector<ProofStep> lowerSteps(ArrayRef<Expr> Log, const ProvedLemma *Own,
                                    Symbol Self) {
    llvm::SetVector<Expr> All(Log.begin(), Log.end());
    addDescents(All);
    std::vector<ProofStep> Result;
    DenseSet<Term> Seen;
    for (Expr Step : All) {
      if (Step->is(Kind::Call) || Step->Data >= 0) {
        Term Call = Step->is(Kind::Call)
                        ? Lower(Step)
                        : Ctx.apply(nameOf(Step->Data), Lower(Step->Args));
        if (Seen.insert(Call).second)
          Result.push_back({Ctx.getTrue(), Call});
        continue;
      }
      SmallVector<Term> Args = Lower(Step->Args[1]->Args);
      Result.push_back({Own->Measure
                            ? Lower.descends(Own->Measure, Own->Params, Args)
                            : Lower(Step->Args[0]),
                        Ctx.apply(Self, Args)});
    }
    return Result;
  }

  Lemma lowerLemma(const ProvedLemma &L, Symbol Name) {
    SmallVector<Term> Premises = Lower(L.Literals);
    Term Conclusion = Ctx.makeNot(Premises.front());
    Premises.front() = Lower.typesOf(L.Params);
    return {Name, Lower(L.Params),
            Ctx.makeImplies(Ctx.makeAnd(Premises), Conclusion),
            lowerSteps(L.Proof, &L, Name)};
  }

  /// A clause step cannot name a variable that a predicate's definition binds.
  /// So the clause gets \p L for all values of its last parameter.
  Lemma quantifyLast(Lemma &L, ArrayRef<Expr> Args) {
    L.Trigger = L.Statement.is(Op::Not) ? L.Statement[0] : L.Statement;
    SmallVector<Term> Vars = Ctx.cloneVariables(L.Params);
    Term Statement = Substitution(Ctx, L.Params, Vars)(L.Statement),
         Last = Vars.pop_back_val();
    Symbol Name = makeLemmaName(L.Name.name() + ".always", Vars);
    M.ClauseSteps.push_back({Ctx.getTrue(), Ctx.apply(Name, Lower(Args))});
    return {Name, Vars, Ctx.makeQuantifier(Op::Forall, Last, Statement)};
  }

  Term isNatural(Term T) { return Ctx.make(Op::Le, {Ctx.getInt(0), T}); }

  /// Each proof recurses as its function does.
  std::vector<Lemma> proveSigns() {
    DenseMap<Symbol, Symbol> LemmaOf;
    for (auto [Callee, Name] : Lower.Symbols)
      if (P.Functions[Callee].Range == NatType)
        LemmaOf[Name] = Ctx.makeFunction(Name.name() + ".natural",
                                         Name.domain(), Ctx.boolSort());
    std::vector<Lemma> Signs;
    for (const Component &Group : groupDefinitions(M.Functions))
      for (unsigned Index : Group.Nodes) {
        const Definition &Def = M.Functions[Index];
        if (!LemmaOf.contains(Def.Name))
          continue;
        const Function &F = P.Functions[(Lower.Symbols.begin() + Index)->first];
        Term Self = Ctx.apply(Def.Name, Def.Params);
        Lemma L{LemmaOf[Def.Name],
                Def.Params,
                Ctx.makeImplies(Lower.typesOf(F.Params), isNatural(Self)),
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
    Lower.bind(variablesOf(Own)[0], X);
    Term Theirs = Ctx.apply(Size.Name, X), Ours = Lower(Own);
    Lemma L{makeLemmaName(Size.Name.name() + ".same", X),
            {X},
            Ctx.makeEq(Theirs, Ours),
            {{Ctx.getTrue(), Theirs}, {Ctx.getTrue(), Ours}},
            Theirs};
    for (const auto &[Call, Guards] : llvm::cantFail(findCalls(Ctx, Size)))
      L.Proof.push_back({Ctx.makeAnd(Guards), Ctx.apply(L.Name, Call.args())});
    return L;
  }

  /// The lemma that \p Back undoes \p Forth, by the recursion of \p Forth.
  Lemma proveInverse(const Definition &Forth, const Definition &Back) {
    Term X = Forth.Params[0];
    Term There = Ctx.apply(Forth.Name, X), Again = Ctx.apply(Back.Name, There);
    Term Statement =
        X.sort().isInt()
            ? Ctx.makeImplies(isNatural(X), Ctx.makeEq(Again, X))
            : Ctx.makeAnd({isNatural(There), Ctx.makeEq(Again, X)});
    Symbol Name = makeLemmaName(Forth.Name.name() + ".inverse", X);
    GuardedCall Step = llvm::cantFail(findCalls(Ctx, Forth)).front();
    return {Name,
            {X},
            Statement,
            {{Ctx.getTrue(), There},
             {Ctx.getTrue(), Again},
             {Ctx.makeAnd(Step.Guards), Ctx.apply(Name, Step.Call.args())}},
            There};
  }

  void proveConversion(const Definition &ToInt, const Definition &FromInt) {
    M.Functions.insert(M.Functions.begin(), {ToInt, FromInt});
    M.Lemmas.push_back(proveInverse(ToInt, FromInt));
    M.Lemmas.push_back(proveInverse(FromInt, ToInt));
  }

  const Module &Mod;
  Context &Ctx;
  Problem &Clauses;
  Program &P;
  const Theory &Known;
  Lowering Lower;
  llvm::MapVector<unsigned, Symbol> Cited;
  Model M;
};
} // namespace

Model buildModel(const Module &Mod, Problem &Clauses, const Theory &Known,
                 ArrayRef<Expr> ClauseSteps,
                 const BorrowedInvariants &Assumed) {
  return ModelBuilder(Mod, Clauses, Known).run(ClauseSteps, Assumed);
}

} // namespace catalia::induct
