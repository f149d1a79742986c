//===- Match.cpp - Walk, substitute, match and order expressions ----------===//
// Matching is modulo addition: the pattern `len(x) + n + 1` takes `len(l) + k +
// 3` with x = l and n = k + 2. A match that is found is right, but one may be
// missed. Rewriting is oriented by Kamin and Levy's lexicographic path order.
//===----------------------------------------------------------------------===//

#include "Match.h"
#include "catalia/Support/Work.h"

namespace catalia::induct {

void visit(ArrayRef<Expr> Roots, function_ref<bool(Expr)> Visit) {
  for (Expr E : Roots)
    if (Visit(E))
      visit(E->Args, Visit);
}

Exprs collect(ArrayRef<Expr> Roots, Kind Wanted) {
  Exprs Found;
  visit(Roots, [&](Expr E) {
    if (!E->is(Wanted))
      return Wanted != Kind::Call || E->HasCall;
    if (llvm::is_contained(Found, E))
      return false;
    Found.push_back(E);
    return true;
  });
  return Found;
}

bool occursIn(Expr Part, Expr Whole) {
  return Part == Whole ||
         (Part->Id < Whole->Id &&
          llvm::any_of(
              Whole->Args, [&](Expr Arg) { return occursIn(Part, Arg); }));
}

bool usesOnly(ArrayRef<Expr> Roots, ArrayRef<Expr> Vars) {
  return llvm::all_of(Roots, [&](Expr E) {
    return E->isVar() ? llvm::is_contained(Vars, E) : usesOnly(E->Args, Vars);
  });
}

unsigned sizeOf(ArrayRef<Expr> Roots) {
  unsigned Size = 0;
  for (Expr E : Roots)
    Size += E->Size;
  return Size;
}

static void visitCalls(ExprPool &P, Expr E, Exprs &Path,
                       function_ref<void(Expr, ArrayRef<Expr>)> Visit) {
  if (E->is(Kind::Call))
    Visit(E, Path);
  for (auto [Index, Arg] : llvm::enumerate(E->Args)) {
    bool IsBranch = E->is(Kind::Ite) && Index > 0;
    if (IsBranch)
      Path.push_back(P.equal(E->Args[0], P.boolean(Index == 1)));
    if (Arg->HasCall)
      visitCalls(P, Arg, Path, Visit);
    if (IsBranch)
      Path.pop_back();
  }
}

void visitCalls(ExprPool &P, Expr E,
                function_ref<void(Expr, ArrayRef<Expr>)> Visit) {
  Exprs Path;
  visitCalls(P, E, Path, Visit);
}

bool calls(Expr E, unsigned Callee) {
  return E->HasCall &&
         ((E->is(Kind::Call) && E->Data == Callee) ||
          llvm::any_of(E->Args, [&](Expr Arg) { return calls(Arg, Callee); }));
}

bool isCounterTest(Expr Test) {
  if (!Test->isComparison())
    return false;
  Polynomial Sum(Test->Args[0]);
  return Sum.Terms.size() == 1 && Sum.Terms[0].first->isVar();
}

Binding::Binding(ArrayRef<Expr> From, ArrayRef<Expr> To) {
  for (auto [Old, New] : llvm::zip_equal(From, To))
    bind(Old, New);
}

Expr Binding::lookup(Expr From) const {
  for (auto [Old, New] : Entries)
    if (Old == From)
      return New;
  return nullptr;
}

Expr Binding::apply(ExprPool &P, Expr E) const {
  if (Expr New = lookup(E))
    return New;
  return E->Args.empty() ? E : P.rebuild(E, apply(P, E->Args));
}

Exprs Binding::apply(ExprPool &P, ArrayRef<Expr> Roots) const {
  Exprs Result;
  for (Expr E : Roots)
    Result.push_back(apply(P, E));
  return Result;
}

/// Greedy: each summand takes the first that fits, and one variable the rest.
static bool matchSum(ExprPool &P, Expr Pattern, Expr Subject, Binding &Found) {
  Polynomial Rest(Subject), Wanted(Pattern);
  Rest.add(P.number(Wanted.Constant), -1);
  auto IsOpen = [&](Expr Atom) { return Atom->isVar() && !Found.lookup(Atom); };
  sortStably(Wanted.Terms, [&](const auto &A, const auto &B) {
    return IsOpen(A.first) < IsOpen(B.first);
  });
  for (auto [Atom, Factor] : Wanted.Terms) {
    Expr Taken = Found.lookup(Atom);
    if (!Taken && Atom->isVar() && Atom == Wanted.Terms.back().first) {
      Polynomial Share = Rest;
      Share.Constant /= Factor;
      for (auto &Entry : Share.Terms)
        if ((Entry.second /= Factor) == 0)
          return false;
      Taken = P.sum(Share);
      if (!match(P, Atom, Taken, Found))
        return false;
    }
    for (auto [Candidate, Coefficient] : Rest.Terms) {
      size_t Before = Found.size();
      if (Taken)
        break;
      if (Coefficient == Factor && match(P, Atom, Candidate, Found))
        Taken = Candidate;
      else
        Found.truncate(Before);
    }
    if (!Taken)
      return false;
    Rest.add(Taken, -Factor);
  }
  return Rest.Terms.empty() && Rest.Constant == 0;
}

bool match(ExprPool &P, Expr Pattern, Expr Subject, Binding &Found) {
  work::spend(work::RewriteExpr);
  if (Pattern->isVar()) {
    if (Expr Known = Found.lookup(Pattern))
      return Known == Subject;
    Found.bind(Pattern, Subject);
    return Pattern->Ty == Subject->Ty ||
           (isNumeric(Pattern->Ty) && isNumeric(Subject->Ty));
  }
  if (Pattern->is(Kind::Sum))
    return isNumeric(Subject->Ty) && matchSum(P, Pattern, Subject, Found);
  if (Pattern->Op != Subject->Op || Pattern->Data != Subject->Data ||
      Pattern->Args.size() != Subject->Args.size())
    return false;
  size_t Before = Found.size();
  if (llvm::all_of_zip(Pattern->Args, Subject->Args,
                       [&](Expr A, Expr B) { return match(P, A, B, Found); }))
    return true;
  if (!Pattern->is(Kind::Eq))
    return false;
  Found.truncate(Before);
  return match(P, Pattern->Args[0], Subject->Args[1], Found) &&
         match(P, Pattern->Args[1], Subject->Args[0], Found);
}

static auto precedenceOf(const ExprPool &P, Expr E) {
  return std::tuple(E->Op, E->is(Kind::Call) ? P.Functions[E->Data].Rank : 0,
                    E->Args.size(), E->Data, E->isVar() ? E->Ty : 0);
}

bool isGreater(const ExprPool &P, Expr A, Expr B, bool Ground) {
  if (A == B || occursIn(A, B))
    return false;
  if (occursIn(B, A))
    return true;
  if (!Ground && (A->isVar() || B->isVar()))
    return false;
  auto Exceeds = [&](Expr X, Expr Y) { return isGreater(P, X, Y, Ground); };
  auto Own = precedenceOf(P, A), Other = precedenceOf(P, B);
  bool Leads = Own > Other;
  if (Own == Other) {
    auto [X, Y] =
        std::mismatch(A->Args.begin(), A->Args.end(), B->Args.begin());
    Leads = X == A->Args.end() ? Ground && A->Id > B->Id : Exceeds(*X, *Y);
  }
  if (Leads)
    return llvm::all_of(B->Args, [&](Expr Arg) { return Exceeds(A, Arg); });
  return llvm::any_of(A->Args, [&](Expr Arg) { return Exceeds(Arg, B); });
}

Expr solveFor(ExprPool &P, const Polynomial &Sum, Expr Atom) {
  int64_t Coefficient = Sum.coefficientOf(Atom);
  if (Coefficient != 1 && Coefficient != -1)
    return nullptr;
  Polynomial Rest(Atom);
  Rest.add(Sum, -Coefficient);
  Expr Value = P.sum(Rest);
  return occursIn(Atom, Value) ? nullptr : Value;
}

static void sortByShape(Exprs &List) {
  sortStably(List, [](Expr A, Expr B) {
    return std::pair(A->Size, A->Shape) > std::pair(B->Size, B->Shape);
  });
}

static void listVariables(Expr E, Exprs &Vars) {
  if (E->isVar() && !llvm::is_contained(Vars, E))
    Vars.push_back(E);
  Exprs Args(E->Args);
  if (E->is(Kind::Sum) || E->is(Kind::Product) || E->is(Kind::Eq))
    sortByShape(Args);
  for (Expr Arg : Args)
    listVariables(Arg, Vars);
}

CanonicalForm::CanonicalForm(ExprPool &P, ArrayRef<Expr> Original)
    : Literals(Original) {
  sortByShape(Literals);
  for (Expr Literal : Literals)
    listVariables(Literal, Args);
  llvm::SmallDenseMap<Type, unsigned> Used;
  for (Expr Var : Args)
    Params.push_back(P.variable(Var->Ty, Used[Var->Ty]++));
  Literals = Binding(Args, Params).apply(P, Literals);
}

Exprs findCounters(const Function &F) {
  Exprs Sums = collect(F.Body, Kind::Sum), Counters;
  for (Expr Param : F.Params)
    if (llvm::any_of(
            Sums, [&](Expr Sum) { return Sum->Args == ArrayRef<Expr>(Param); }))
      Counters.push_back(Param);
  return Counters;
}

bool accumulates(const ExprPool &P, unsigned Callee) {
  const Function &F = P.Functions[Callee];
  for (Expr Call : collect(F.Body, Kind::Call))
    if (Call->Data == Callee)
      for (auto [Param, Arg] : llvm::zip_equal(F.Params, Call->Args))
        if ((Arg->is(Kind::Ctor) || Arg->is(Kind::Call)) &&
            llvm::is_contained(Arg->Args, Param))
          return true;
  return false;
}

SmallVector<unsigned> findCallees(const ExprPool &P, ArrayRef<Expr> Roots) {
  Exprs Work(Roots);
  SmallVector<unsigned> Found;
  while (!Work.empty())
    for (Expr Call : collect(Work.pop_back_val(), Kind::Call))
      if (const Function &F = P.Functions[Call->Data];
          !llvm::is_contained(Found, Call->Data)) {
        Found.push_back(Call->Data);
        Work.append({F.Body, F.Measure ? F.Measure : F.Body});
      }
  llvm::sort(Found, [&](unsigned A, unsigned B) {
    return std::pair(P.Functions[A].Rank, A) <
           std::pair(P.Functions[B].Rank, B);
  });
  return Found;
}

} // namespace catalia::induct
