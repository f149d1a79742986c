//===- ParseDerivation.cpp - Read a saved derivation ----------------------===//

#include "WitnessParser.h"
#include "catalia/Witness/Evaluator.h"

using namespace catalia;

namespace {
class DerivationParser {
public:
  DerivationParser(const Module &Mod, Scope &Names)
      : Mod(Mod), Terms(Names), Eval(Mod.context(), Mod.Functions) {}

  Expected<Derivation> run(const SExpr &E) {
    ArrayRef<SExpr> Steps = E.Items.drop_front();
    for (const SExpr &S : Steps) {
      if (!S.startsWith("step") || S.size() % 2 != 0)
        return S.expected("(step number :keyword value ...)");
      CATALIA_ASSIGN(unsigned Number, S[1].asUnsigned("the step's number"));
      if (!Positions.try_emplace(Number, Positions.size()).second)
        return errorAt(S[1].Loc, "two steps have this number");
    }
    Derivation Result;
    for (const SExpr &S : Steps) {
      CATALIA_ASSIGN(Result.Steps.emplace_back(), parseStep(S));
    }
    return Result;
  }

private:
  Expected<Step> parseStep(const SExpr &E) {
    llvm::StringMap<const SExpr *> Fields;
    for (size_t I = 2; I < E.size(); I += 2) {
      static constexpr StringRef Keywords[] = {
          ":clause", ":line", ":name", ":derives", ":from", ":where", ":inner"};
      if (E[I].Is != SExpr::Keyword ||
          !llvm::is_contained(Keywords, E[I].Text) ||
          !Fields.try_emplace(E[I].Text, &E[I + 1]).second)
        return E[I].expected("one each of :clause, :line, :name, :derives, "
                             ":from, :where and :inner");
    }
    for (StringRef Needed : {":clause", ":derives"})
      if (!Fields.contains(Needed))
        return errorAt(E.Loc, "this step has no " + Needed);
    Step Result{.Loc = E.Loc};
    CATALIA_ASSIGN(Result.ClauseIndex,
                   parseClauseNumber(Mod, *Fields[":clause"]));
    CATALIA_ASSIGN(Term Fact,
                   Terms.parse(*Fields[":derives"], Mod.context().boolSort()));
    Result.Fact = Eval(Fact);
    const Clause &C = Mod.Clauses[Result.ClauseIndex];
    CATALIA_TRY(parsePremises(Fields.lookup(":from"), Result));
    CATALIA_TRY(parseBindings(Fields.lookup(":where"), C.Vars, Result));
    CATALIA_TRY(parseBindings(Fields.lookup(":inner"),
                              findBoundVariables(C.terms()), Result));
    return Result;
  }

  Error parsePremises(const SExpr *List, Step &Into) {
    if (!List)
      return Error::success();
    if (!List->isList())
      return List->expected("a list of steps");
    for (const SExpr &Item : List->Items) {
      CATALIA_ASSIGN(unsigned Number, Item.asUnsigned("the number of a step"));
      if (!Positions.contains(Number))
        return errorAt(Item.Loc, "there is no step " + Twine(Number));
      Into.From.push_back(Positions[Number]);
    }
    return Error::success();
  }

  /// Variables of the same name take their values in order.
  Error parseBindings(const SExpr *List, ArrayRef<Term> Vars, Step &Into) {
    if (!List)
      return Error::success();
    if (!List->isList())
      return List->expected("a list of (variable value) pairs");
    SmallVector<Term> Unbound(Vars);
    for (const SExpr &Pair : List->Items) {
      if (!Pair.isList(2) || !Pair[0].isSymbol())
        return Pair.expected("(variable value)");
      const Term *Var = llvm::find_if(
          Unbound, [&](Term V) { return V.name() == Pair[0].Text; });
      if (Var == Unbound.end())
        return Pair[0].expected(
            "a variable of the clause that has no value yet");
      CATALIA_ASSIGN(Term Value, Terms.parse(Pair[1], Var->sort()));
      Into.Where.emplace_back(*Var, Eval(Value));
      Unbound.erase(Var);
    }
    return Error::success();
  }

  const Module &Mod;
  TermParser Terms;
  Evaluator Eval;
  DenseMap<uint64_t, unsigned> Positions;
};
} // namespace

Expected<Derivation> catalia::parseDerivation(const Module &Mod, Scope &Names,
                                              const SExpr &E) {
  return DerivationParser(Mod, Names).run(E);
}
