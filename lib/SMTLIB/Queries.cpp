//===- Queries.cpp - Read an SMT-LIB script: Z3's query -------------------===//
// A query asks whether its goal can be derived. It is posed as one more clause,
// which denies the goal, and is `sat` if the clauses contradict one another.
// That is the same question only if nothing else can cause a contradiction, and
// if the denial derives nothing. Other queries are refused.
//===----------------------------------------------------------------------===//

#include "Polarity.h"
#include "catalia/IR/ConstantFold.h"
#include "catalia/IR/Walk.h"
#include "catalia/SMTLIB/Script.h"

using namespace catalia;

/// Whether \p C plainly holds once every atom is derived. If all clauses do,
/// they cannot contradict one another.
static bool onlyDerivesAtoms(Context &Ctx, const Clause &C) {
  if (C.headPredicate())
    return true;
  auto Saturate = [&](Term T, ArrayRef<Term> Args) {
    return T.is(Op::Predicate) ? Ctx.getTrue() : foldConstants(Ctx, T, Args);
  };
  TermMap Cache;
  return rewrite(C.matrix(Ctx), Cache, Saturate).isTrue();
}

/// The atom, with variables for its arguments, of the relation that \p Goal
/// names. Null if it names none.
static Expected<Term> findQueriedRelation(const SExpr &Goal,
                                          const Scope &Names) {
  Context &Ctx = Names.context();
  Term Atom;
  for (const Meaning &M : Names.lookup(Goal.Text)) {
    if (!Goal.isSymbol() || !M.Name || M.Name.kind() != Op::Predicate)
      continue;
    if (Atom)
      return errorAt(Goal.Loc,
                     "several relations are named " + quoted(Goal.Text))
          .hint("apply the one that is meant to variables");
    Atom = Ctx.apply(M.Name, Ctx.makeVariables("x", M.Name.domain()));
  }
  return Atom;
}

Error ScriptReader::addGoal(const SExpr &Goal) {
  CATALIA_ASSIGN(Term Reached, findQueriedRelation(Goal, Names));
  Terms.NamedTerms.clear();
  if (!Reached) {
    CATALIA_ASSIGN(Reached, Terms.parse(Goal, Ctx.boolSort()));
  }
  Symbol Negated;
  forEachSigned(Reached, [&](Term T, bool IsPositive) {
    if (T.is(Op::Predicate) && !IsPositive)
      Negated = T.symbol();
  });
  if (Negated)
    return errorAt(Goal.Loc, "a query cannot ask that " +
                                 quoted(Negated.name()) + " is not derived");
  for (const Clause &C : Mod.Clauses)
    if (!onlyDerivesAtoms(Ctx, C))
      return errorAt(C.Loc, "with a query, each rule and assertion must "
                            "conclude a relation")
          .note(Goal.Loc, "the query is here")
          .hint("query what this one forbids, or ask with (check-sat)");
  HasRuleVariables = SaysHorn = true;
  ++NumTemporaryClauses;
  return addClause(Ctx.makeNot(Reached), Goal.Loc, "");
}
