//===- Specialization.cpp - Plainer functions for the same terms ----------===//
// Lemmas are sought about first-order functions with one result. So two kinds
// of term get a function of their own, whose equations follow from the input's:
//   - A call on a closure, as in partial evaluation. With the axiom
//     `select(below(p), a) = a < p`, the term `filter(below(p), x)` becomes a
//     function of p and x that compares directly.
//   - Each field of a record that a recursion returns, which undoes tupling.
//===----------------------------------------------------------------------===//

#include "Axioms.h"

namespace catalia::induct {

Expr replaceCalls(ExprPool &P, Expr E, unsigned Callee,
                  function_ref<Expr(ArrayRef<Expr>)> Replace) {
  if (!E->HasCall)
    return E;
  Exprs Args;
  for (Expr Arg : E->Args)
    Args.push_back(replaceCalls(P, Arg, Callee, Replace));
  return E->is(Kind::Call) && E->Data == Callee ? Replace(Args)
                                                : P.rebuild(E, Args);
}

std::vector<Component> AxiomReading::findGroups(const ExprPool &P) const {
  Graph Calls(P.Functions.size());
  for (const auto &[Caller, Own] : Functions)
    for (Expr Call : collect(Own.Body, Kind::Call))
      Calls[Caller].push_back(Call->Data);
  return findComponents(Calls);
}

void AxiomReading::unfoldWithin(ExprPool &P, unsigned Caller, unsigned Callee) {
  Equations Inner = Functions[Callee], &Outer = Functions[Caller];
  Outer.Body = replaceCalls(P, Outer.Body, Callee, [&](ArrayRef<Expr> Args) {
    Binding Frame(P.Functions[Callee].Params, Args);
    llvm::append_range(Outer.Justification,
                       Frame.apply(P, Inner.Justification));
    return Frame.apply(P, Inner.Body);
  });
}

static unsigned addOpaqueFunction(ExprPool &P, Function New) {
  New.IsOpaque = true;
  Function &F = P.Functions.emplace_back(std::move(New));
  F.Body = P.call(P.Functions.size() - 1, F.Params);
  return P.Functions.size() - 1;
}

namespace {
class ClosureSpecializer {
public:
  ClosureSpecializer(ClauseSet &Clauses, AxiomReading &Chosen)
      : Ctx(Clauses.Ctx), P(Clauses.P), Chosen(Chosen) {
    for (const Reduction &R : Chosen.Reductions)
      if (!Chosen.Functions.contains(R.Closure))
        Closures.insert(R.Closure);
  }

  void run(llvm::MutableArrayRef<Expr> Roots, Steps &Log) {
    if (Closures.empty())
      return;
    for (Expr &Root : Roots)
      Root = rewrite(Root, Log);
    // New functions have higher positions, so this reaches them too.
    for (auto &[Callee, Own] : Chosen.Functions) {
      Steps Reasons;
      Own.Body = rewrite(Own.Body, Reasons);
      llvm::append_range(Own.Justification, Reasons);
    }
  }

private:
  /// A call with variables for all but its closures.
  struct Outline {
    Exprs Params, Args;
    SmallVector<Term> Vars;
  };

  bool isClosure(Expr E) const {
    return E->is(Kind::Call) && Closures.contains(E->Data);
  }

  Expr rewrite(Expr E, Steps &Log, unsigned Depth = 0) {
    if (!E->HasCall || Depth > limits::MaxClosureDepth)
      return E;
    Exprs Args;
    for (Expr Arg : E->Args)
      Args.push_back(rewrite(Arg, Log, Depth));
    if (E = P.rebuild(E, Args); !E->is(Kind::Call))
      return E;
    for (const Reduction &R : Chosen.Reductions)
      if (Binding Found;
          Closures.contains(R.Closure) && match(P, R.From, E, Found)) {
        Log.push_back(Found.apply(P, R.Citation));
        return rewrite(Found.apply(P, R.To), Log, Depth + 1);
      }
    return Chosen.Functions.contains(E->Data) &&
                   llvm::any_of(E->Args, [&](Expr A) { return isClosure(A); })
               ? specialize(E)
               : E;
  }

  /// Returns the outline of \p Call, in the prover's form and in the input's.
  std::pair<Expr, Term> outline(Expr Call, Outline &Into) {
    const Function &F = P.Functions[Call->Data];
    Exprs Args;
    SmallVector<Term> Terms;
    for (auto [Arg, Param, Var] :
         llvm::zip_equal(Call->Args, F.Params, F.Source.Params)) {
      if (isClosure(Arg)) {
        std::tie(Args.emplace_back(), Terms.emplace_back()) =
            outline(Arg, Into);
        continue;
      }
      Args.push_back(
          Into.Params.emplace_back(P.variable(Param->Ty, Into.Args.size())));
      Terms.push_back(
          Into.Vars.emplace_back(Ctx.makeVariable("x", Var.sort())));
      Into.Args.push_back(Arg);
    }
    return {P.call(Call->Data, Args), F.Source(Ctx, Terms)};
  }

  Expr specialize(Expr Call) {
    Outline Parts;
    auto [Pattern, Source] = outline(Call, Parts);
    if (!Made.contains(Pattern)) {
      if (Made.size() == limits::MaxSpecializations)
        return Call;
      const Function &F = P.Functions[Call->Data];
      Function New{F.Name + "/" + std::to_string(Made.size() + 1), {}, F.Range};
      for (Expr Param : Parts.Params)
        New.Params.push_back(P.freshVariable(Param->Ty));
      New.Source = {{}, Parts.Vars, Source};
      Binding Frame(F.Params,
                    Binding(Parts.Params, New.Params).apply(P, Pattern->Args));
      const Equations &General = Chosen.Functions[Call->Data];
      Made[Pattern] = addOpaqueFunction(P, std::move(New));
      Chosen.Functions[Made[Pattern]] = {Frame.apply(P, General.Body),
                                         Frame.apply(P, General.Justification)};
    }
    return P.call(Made[Pattern], Parts.Args);
  }

  Context &Ctx;
  ExprPool &P;
  AxiomReading &Chosen;
  DenseSet<int64_t> Closures;
  DenseMap<Expr, unsigned> Made;
};
} // namespace

void specializeOnClosures(ClauseSet &Clauses, AxiomReading &Chosen,
                          llvm::MutableArrayRef<Expr> Roots, Steps &Log) {
  ClosureSpecializer(Clauses, Chosen).run(Roots, Log);
}

static bool isRecord(const ExprPool &P, Type Ty) {
  return isData(Ty) && P.dataType(Ty).Ctors.size() == 1 &&
         !P.dataType(Ty).IsRecursive;
}

/// \p E with each field of a record taken in the branches that build it.
static Expr pushFields(ExprPool &P, Expr E) {
  Exprs Args;
  for (Expr Arg : E->Args)
    Args.push_back(pushFields(P, Arg));
  if (!E->is(Kind::Field) || !Args[0]->is(Kind::Ite) ||
      !isRecord(P, Args[0]->Ty))
    return P.rebuild(E, Args);
  ArrayRef<Expr> Parts = Args[0]->Args;
  return P.ite(Parts[0], pushFields(P, P.rebuild(E, Parts[1])),
               pushFields(P, P.rebuild(E, Parts[2])));
}

/// Unfolds the helpers that pass records on, since they would tie each field to
/// all others.
static void unfoldRecordHelpers(ExprPool &P, AxiomReading &Chosen,
                                unsigned Caller) {
  std::vector<Component> Groups = Chosen.findGroups(P);
  for (const Component &Group : llvm::reverse(Groups)) {
    unsigned Callee = Group.Nodes[0];
    const Function &F = P.Functions[Callee];
    if (!Group.IsCyclic && Chosen.Functions.contains(Callee) &&
        Chosen.Functions[Caller].Body->Size < limits::MaxImportedSize &&
        (isRecord(P, F.Range) ||
         llvm::any_of(F.Params, [&](Expr X) { return isRecord(P, X->Ty); })))
      Chosen.unfoldWithin(P, Caller, Callee);
  }
}

void splitRecords(ClauseSet &Clauses, AxiomReading &Chosen,
                  llvm::MutableArrayRef<Expr> Roots) {
  ExprPool &P = Clauses.P;
  for (const Component &Group : Chosen.findGroups(P)) {
    unsigned Callee = Group.Nodes[0];
    const Function &F = P.Functions[Callee];
    if (!Group.IsCyclic || Group.Nodes.size() > 1 || !isRecord(P, F.Range))
      continue;
    unfoldRecordHelpers(P, Chosen, Callee);
    Equations Whole = std::move(Chosen.Functions.extract(Callee).mapped());
    unsigned Ctor = P.dataType(F.Range).Ctors[0];
    Exprs Fields;
    for (auto [Position, Ty] : llvm::enumerate(P.Ctors[Ctor].Fields)) {
      Function Part{F.Name + "." + std::to_string(Position), F.Params, Ty};
      Part.Source = F.Source;
      Part.Source.Body = Clauses.Ctx.apply(
          P.Ctors[Ctor].Source->Selectors[Position], F.Source.Body);
      unsigned Own = addOpaqueFunction(P, std::move(Part));
      Chosen.Functions[Own] = {P.field(Ctor, Position, Whole.Body),
                               Whole.Justification};
      Fields.push_back(P.call(Own, F.Params));
    }
    auto Split = [&](Expr &E) {
      if (calls(E, Callee) || E->is(Kind::Field))
        E = pushFields(P, replaceCalls(P, E, Callee, [&](ArrayRef<Expr> Args) {
                         return P.construct(
                             Ctor, Binding(F.Params, Args).apply(P, Fields));
                       }));
    };
    llvm::for_each(Roots, Split);
    for (auto &[Caller, Own] : Chosen.Functions)
      Split(Own.Body);
    for (FurtherAxiom &A : Chosen.Claims)
      llvm::for_each(A.Literals, Split);
  }
}

} // namespace catalia::induct
