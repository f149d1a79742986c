//===- Equations.cpp - Which axioms define a function ---------------------===//
// An axiom is a case of f if it equates a call of f on patterns with some term:
//   len(nil) = 0                      len(x) = ite(is-nil(x), 0,
//   len(cons(a, l)) = len(l) + 1                   len(tail(x)) + 1)
// Cases are taken in their order, as long as they cover more arguments. So
// `append(x, nil) = x` is left to serve as a lemma. Any choice is sound.
//===----------------------------------------------------------------------===//

#include "Axioms.h"
#include "Group.h"

namespace catalia::induct {

std::vector<SmallVector<Term>> splitIntoClaims(Context &Ctx, Term Formula) {
  std::vector<SmallVector<Term>> Claims;
  // Each entry has premises, and then a formula that follows from them.
  std::vector<SmallVector<Term>> Work{{Formula}};
  while (!Work.empty()) {
    SmallVector<Term> Premises = std::move(Work.back());
    Work.pop_back();
    Term T = Premises.pop_back_val();
    auto Add = [&](Term Premise, Term Conclusion) {
      llvm::append_range(Work.emplace_back(Premises), getConjuncts(Premise));
      Work.back().push_back(Conclusion);
    };
    bool MayBranch = Claims.size() + Work.size() < limits::MaxTreeNodes;
    if (T.is(Op::And) && MayBranch) {
      for (Term Part : llvm::reverse(T.args()))
        Add(Ctx.getTrue(), Part);
    } else if (T.is(Op::Ite) && MayBranch) {
      Add(Ctx.makeNot(T[0]), T[2]);
      Add(T[0], T[1]);
    } else if (T.is(Op::Implies)) {
      Add(T[0], T[1]);
    } else if (T.is(Op::Or)) {
      Add(Ctx.makeNot(T[0]), Ctx.makeOr(T.args().drop_front()));
    } else if (T.is(Op::Not) && T[0].is(Op::And)) {
      Add(Ctx.makeAnd(T[0].args().drop_back()),
          Ctx.makeNot(T[0].args().back()));
    } else {
      llvm::append_range(Premises, getConjuncts(Ctx.makeNot(T)));
      Claims.push_back(std::move(Premises));
    }
  }
  return Claims;
}

/// \p Test as a tester, if it compares data with a constant, or as a bound, if
/// it compares a natural number with zero.
static Expr asCaseTest(ExprPool &P, Expr Test) {
  if (Test->is(Kind::Zero) && Test->Args[0]->Ty == NatType)
    return P.negate(P.less(P.number(0), Test->Args[0]));
  if (Test->is(Kind::Eq))
    for (unsigned Side : {0, 1})
      if (Expr Constant = Test->Args[Side];
          Constant->is(Kind::Ctor) && Constant->Args.empty())
        return P.is(Constant->Data, Test->Args[1 - Side]);
  return Test;
}

static Expr simplifyConditions(ExprPool &P, Expr E, Exprs &Path) {
  if (!E->is(Kind::Ite)) {
    Exprs Args;
    for (Expr Arg : E->Args)
      Args.push_back(simplifyConditions(P, Arg, Path));
    return P.rebuild(E, Args);
  }
  Expr Written = simplifyConditions(P, E->Args[0], Path);
  Expr Test = P.equal(asCaseTest(P, atomOf(Written)),
                      P.boolean(atomOf(Written) == Written));
  Exprs Branches;
  for (Expr Holds : {Test, P.negate(Test)}) {
    Expr Branch = E->Args[1 + Branches.size()];
    if (Holds->isTrue() || llvm::is_contained(Path, Holds))
      return simplifyConditions(P, Branch, Path);
    Branches.push_back(Branch);
  }
  for (auto [Index, Branch] : llvm::enumerate(Branches)) {
    Path.push_back(P.equal(Test, P.boolean(Index == 0)));
    Branch = simplifyConditions(P, Branch, Path);
    Path.pop_back();
  }
  // `a = b or a < b` is one comparison.
  if (Test->is(Kind::Zero) && Branches[0]->isTrue())
    for (int Sign : {1, -1})
      if (Expr Sum = P.add(P.number(0), Test->Args[0], Sign);
          Branches[1] == P.less(P.number(0), Sum))
        return P.atMost(P.number(0), Sum);
  return P.ite(Test, Branches[0], Branches[1]);
}

Expr simplifyConditions(ExprPool &P, Expr E) {
  Exprs Path;
  return simplifyConditions(P, E, Path);
}

namespace {
/// One way to read a claim as a case of a function.
struct AxiomCase {
  unsigned Claim;
  Case Solved;
  Expr Citation;
  /// Whether the equation is read from right to left.
  bool IsReversed;
};

class EquationChooser {
public:
  explicit EquationChooser(ClauseSet &Clauses)
      : Clauses(Clauses), Ctx(Clauses.Ctx), P(Clauses.P) {}

  AxiomReading run(function_ref<Expr(unsigned)> OpenCase) {
    for (auto [Index, A] : llvm::enumerate(Clauses.Axioms))
      for (const SmallVector<Term> &Claim :
           splitIntoClaims(Ctx, A.Statement.Body))
        addClaim(Index, Claim);
    // A function is read backwards only from axioms that no other one needs.
    for (bool Reversed : {false, true})
      for (auto &[Callee, Own] : Candidates)
        if (!Result.Functions.contains(Callee))
          define(Callee, Own, Reversed, OpenCase);
    return std::move(Result);
  }

private:
  void addClaim(unsigned Index, ArrayRef<Term> Formulas) {
    const Axiom &A = Clauses.Axioms[Index];
    Exprs Literals, Vars;
    for (Term Formula : Formulas)
      Literals.push_back(Clauses.convert(Formula));
    for (Term Param : A.Statement.Params)
      Vars.push_back(Clauses.convert(Param));
    if (llvm::is_contained(Literals, nullptr) ||
        llvm::is_contained(Vars, nullptr))
      return;
    SmallVector<Term> Free = findFreeVariables(Formulas);
    for (auto [Var, Param] : llvm::zip_equal(Vars, A.Statement.Params))
      if (!llvm::is_contained(Free, Param))
        Var = P.defaultOf(Var->Ty);
    Result.Claims.push_back({Literals, P.cite(Index, Vars)});
    for (size_t At : llvm::reverse(llvm::seq(Formulas.size()))) {
      Exprs Premises = Literals;
      Premises.erase(Premises.begin() + At);
      bool Holds = Formulas[At].is(Op::Not), IsLast = At + 1 == Formulas.size();
      Term Atom = Holds ? Formulas[At][0] : Formulas[At];
      if (!Atom.is(Op::Eq)) {
        addCase(A, Premises, Atom, Ctx.getBool(Holds), !IsLast);
      } else if (Holds || Atom[0].sort().isBool()) {
        for (unsigned Side : {0, 1})
          addCase(A, Premises, Atom[Side],
                  Holds ? Atom[1 - Side] : Ctx.makeNot(Atom[1 - Side]),
                  !IsLast || (Side == 1 && isPatternCall(Atom[0])));
      }
    }
  }

  static bool isPatternCall(Term T) {
    return (T.is(Op::Function) || T.is(Op::Predicate)) &&
           llvm::none_of(T.args(), [](Term Arg) {
             return Arg.has(Feature::Predicate) ||
                    (Arg.has(Feature::Function) && !Arg.args().empty());
           });
  }

  /// Notes the last claim, `Call = Value`, if it applies a closure.
  void addReduction(Term Call, Term Value) {
    Expr From = Clauses.convert(Call), To = Clauses.convert(Value),
         Citation = Result.Claims.back().Citation;
    Exprs Calls = collect(From, Kind::Call);
    if (Calls.size() < 2 || From != Calls[0] ||
        !usesOnly(Citation, variablesOf(From)))
      return;
    Expr Closure = Calls.back();
    if (P.isOpaque(Closure->Ty) && Closure->Data != From->Data &&
        P.Functions[Closure->Data].Source.Body.is(Op::Function) &&
        !calls(To, Closure->Data))
      Result.Reductions.push_back(
          {static_cast<unsigned>(Closure->Data), From, To, Citation});
  }

  /// Reads the last claim as `Premises ==> Call = Value`.
  void addCase(const Axiom &A, Exprs Premises, Term Call, Term Value,
               bool IsReversed) {
    if (A.Assertion && Premises.empty())
      addReduction(Call, Value);
    // What a closure gives is not defined by that.
    if (!Result.Reductions.empty() &&
        Result.Reductions.back().Citation == Result.Claims.back().Citation &&
        Result.Reductions.back().To == Clauses.convert(Call))
      return;
    if (!isPatternCall(Call) || Clauses.Unknowns.contains(Call))
      return;
    // The module's functions have their definitions, and no other.
    if (!A.Assertion && Call != A.Statement.Body[0])
      return;
    if (!A.Assertion)
      Defined.insert(Call.symbol());
    else if (Defined.contains(Call.symbol()))
      return;
    Expr Left = Clauses.convert(Call), Right = Clauses.convert(Value);
    unsigned Callee = Left->Data;
    Exprs Params = P.Functions[Callee].Params;
    if (llvm::any_of(Premises, [&](Expr E) { return calls(E, Callee); }) ||
        (Premises.empty() && !Right->is(Kind::Ite) && calls(Right, Callee) &&
         llvm::all_of(Left->Args, [](Expr Arg) {
           return Arg->isVar() || Arg->Ty == IntType;
         })))
      return;
    for (auto [Param, Arg] : llvm::zip_equal(Params, Left->Args))
      Premises.push_back(P.equal(Param, Arg));
    std::rotate(Premises.begin(), Premises.end() - Params.size(),
                Premises.end());
    std::optional<Case> Solved = solveCase(
        P, Premises, Params, P.tuple({Right, Result.Claims.back().Citation}));
    if (Solved)
      Candidates[Callee].push_back(
          {static_cast<unsigned>(Result.Claims.size() - 1),
           {Solved->Conditions, Solved->Result->Args[0]},
           Solved->Result->Args[1],
           IsReversed});
  }

  /// Whether one of \p Others applies wherever \p Own does.
  bool isCovered(const AxiomCase &Own, ArrayRef<const AxiomCase *> Others) {
    std::vector<Case> Cases;
    Exprs Before;
    for (Expr Condition : Own.Solved.Conditions) {
      Cases.push_back({Before, P.boolean(true)});
      Cases.back().Conditions.push_back(P.negate(Condition));
      Before.push_back(Condition);
    }
    for (const AxiomCase *Other : Others)
      if (Other != &Own)
        Cases.push_back({Other->Solved.Conditions, P.boolean(true)});
    return buildTree(P, Cases, P.boolean(false), /*MayExtend=*/false).IsTotal;
  }

  void define(unsigned Callee, ArrayRef<AxiomCase> Own, bool Reversed,
              function_ref<Expr(unsigned)> OpenCase) {
    SmallVector<const AxiomCase *> Chosen;
    for (const AxiomCase &C : Own)
      if (C.IsReversed == Reversed && !Result.Claims[C.Claim].IsInDefinition &&
          !isCovered(C, Chosen))
        Chosen.push_back(&C);
    for (const AxiomCase *C : SmallVector<const AxiomCase *>(Chosen))
      if (isCovered(*C, Chosen))
        llvm::erase(Chosen, C);
    if (Chosen.empty())
      return;
    Equations &Made = Result.Functions[Callee];
    std::vector<Case> Cases;
    for (const AxiomCase *C : Chosen) {
      Cases.push_back(C->Solved);
      Made.Justification.push_back(C->Citation);
      Result.Claims[C->Claim].IsInDefinition = true;
    }
    Made.Body = buildTree(P, Cases, OpenCase(Callee), /*MayExtend=*/false).Body;
  }

  ClauseSet &Clauses;
  Context &Ctx;
  ExprPool &P;
  std::map<unsigned, std::vector<AxiomCase>> Candidates;
  DenseSet<Symbol> Defined;
  AxiomReading Result;
};
} // namespace

AxiomReading chooseEquations(ClauseSet &Clauses,
                             function_ref<Expr(unsigned)> OpenCase) {
  return EquationChooser(Clauses).run(OpenCase);
}

} // namespace catalia::induct
