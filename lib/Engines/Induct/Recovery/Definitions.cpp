//===- Definitions.cpp - From equations to the prover's functions ---------===//
// Functions are defined callees first, and each gets the plainest meaning that
// can be justified. Peano `plus` means `x + y`, by a lemma that recurses as it
// does. So `len(cons(a, l)) = plus(1, len(l))` is read as `len(l) + 1`, and the
// unfolding of `len` cites that lemma beside the axiom.
//===----------------------------------------------------------------------===//

#include "Axioms.h"
#include "Engines/Induct/Prover/Prover.h"
#include "Group.h"
#include "catalia/Check/Theorem.h"
#include "catalia/Support/Diagnostic.h"
#include "catalia/Support/Graph.h"

namespace catalia::induct {

/// \p E with a parameter of \p F in place of the constant that a recursive call
/// passes for it, where \p Path makes them equal. That argument is then seen to
/// stay the same.
static Expr passParameters(ExprPool &P, unsigned Callee, Expr E, Exprs &Path) {
  Exprs Args;
  for (auto [Index, Arg] : llvm::enumerate(E->Args)) {
    bool IsBranch = E->is(Kind::Ite) && Index > 0;
    if (IsBranch)
      Path.push_back(P.equal(E->Args[0], P.boolean(Index == 1)));
    Args.push_back(Arg->HasCall ? passParameters(P, Callee, Arg, Path) : Arg);
    if (IsBranch)
      Path.pop_back();
  }
  if (!E->is(Kind::Call) || E->Data != Callee)
    return P.rebuild(E, Args);
  for (auto [Arg, Param] : llvm::zip_equal(Args, P.Functions[Callee].Params)) {
    if (!Arg->Args.empty() || Arg->isVar() || Arg->HasCall)
      continue;
    Exprs Otherwise = Path;
    llvm::erase_if(Otherwise, std::mem_fn(&Node::HasCall));
    Otherwise.push_back(P.negate(P.equal(Arg, Param)));
    Theory None(P);
    if (Steps Scratch; !simplifyLiterals(None, Scratch, Otherwise))
      Arg = Param;
  }
  return P.rebuild(E, Args);
}

static bool endsInCall(Expr Body, unsigned Callee) {
  return Body->is(Kind::Ite) ? endsInCall(Body->Args[1], Callee) ||
                                   endsInCall(Body->Args[2], Callee)
                             : Body->is(Kind::Call) && Body->Data == Callee;
}

namespace {
enum class Purpose : uint8_t {
  /// The declared symbols are the input's, and mean whatever the axioms allow.
  Proof,
  /// The same, but an open case stays where the axioms leave it.
  Testing,
  /// The declared symbols get definitions of ours.
  Interpretation,
};

class DefinitionReader {
public:
  DefinitionReader(const Module &Mod, CandidateModel &Into, Purpose Goal)
      : Mod(Mod), Ctx(Mod.context()), Into(Into), Clauses(*Into.Clauses),
        P(Clauses.P), Goal(Goal) {
    for (const Definition &Def : Mod.Functions)
      addAxiom({{{},
                 Def.Params,
                 Ctx.make(Op::Eq, {Ctx.apply(Def.Name, Def.Params), Def.Body})},
                std::nullopt});
  }

  void addAxiom(Axiom Added) {
    Clauses.Axioms.push_back(std::move(Added));
    Into.Given.Lemmas.emplace_back().IsAxiom = true;
  }

  void choose(ArrayRef<Definition> OpenCases = {}) {
    auto OpenCase = [&](unsigned Callee) {
      const Function &F = P.Functions[Callee];
      if (!isOwn(Callee))
        return P.call(Clauses.copyOpaque(Callee), F.Params);
      for (const Definition &Def : OpenCases)
        if (Def.Name == F.Source.Body.symbol())
          if (Expr Table = Clauses.convert(Def.Body)) {
            Binding Frame;
            for (auto [Var, Param] : llvm::zip_equal(Def.Params, F.Params))
              Frame.bind(Clauses.convert(Var), Param);
            return Frame.apply(P, Table);
          }
      return P.defaultOf(F.Range);
    };
    Chosen = chooseEquations(Clauses, OpenCase);
    if (Goal == Purpose::Interpretation)
      for (Symbol Name : llvm::concat<const Symbol>(Mod.UninterpretedFunctions,
                                                    Mod.Predicates))
        if (unsigned Callee = Clauses.declare(Name);
            !Chosen.Functions.contains(Callee))
          Chosen.Functions[Callee] = {OpenCase(Callee), {}};
  }

  /// Brings the equations into the forms that suit the prover.
  void reshape(llvm::MutableArrayRef<Expr> Roots) {
    if (Goal != Purpose::Interpretation)
      specializeOnClosures(Clauses, Chosen, Roots, Into.FirstSteps);
    while (mergeOneFunction(Roots))
      ;
    if (Goal == Purpose::Proof)
      splitRecords(Clauses, Chosen, Roots);
  }

  /// Defines the functions that \p Roots reach, or all of them. Returns a
  /// function of ours that does not seem to terminate, if there is one.
  Symbol define(ArrayRef<Expr> Roots, bool All) {
    Exprs Work(Roots);
    if (All)
      for (const auto &[Name, Callee] : Clauses.Declared)
        Work.push_back(P.Functions[Callee].Body);
    while (!Work.empty())
      for (Expr Call : collect(Work.pop_back_val(), Kind::Call))
        if (Relevant.insert(Call->Data).second &&
            Chosen.Functions.contains(Call->Data))
          Work.push_back(Chosen.Functions[Call->Data].Body);
    for (const Component &Group : Chosen.findGroups(P))
      if (Relevant.contains(Group.Nodes[0]) &&
          Chosen.Functions.contains(Group.Nodes[0]) && !defineGroup(Group))
        return P.Functions[Group.Nodes[0]].Source.Body.symbol();
    for (Expr Quotient : Clauses.Quotients)
      boundRemainder(Quotient);
    return {};
  }

  /// Makes lemmas of the axioms that unfolding does not show, if they speak
  /// only of relevant functions.
  void assumeFurtherAxioms() {
    for (const FurtherAxiom &A : Chosen.Claims) {
      Exprs Vars = variablesOf(A.Literals);
      if (Vars.empty() || !Clauses.Axioms[A.Citation->Data].Assertion ||
          llvm::any_of(collect(A.Literals, Kind::Call), [&](Expr Call) {
            return !Relevant.contains(Call->Data) &&
                   Chosen.Functions.contains(Call->Data);
          }))
        continue;
      Steps Proof{A.Citation}, Scratch;
      Exprs Literals = resolve(A.Literals, Proof);
      Theory None(P);
      if (!simplifyLiterals(None, Scratch, Literals) ||
          (A.IsInDefinition && (Literals.size() > 1 || !isStuck(Literals))))
        continue;
      if (!usesOnly(Vars, variablesOf(Literals))) {
        Binding Unused;
        for (Expr Var : Vars)
          if (!usesOnly(Var, variablesOf(Literals)))
            Unused.bind(Var, P.defaultOf(Var->Ty));
        for (Expr &Step : Proof)
          Step = Unused.apply(P, Step);
      }
      // The lemma needs variables of its own, since a rule may have the same.
      Vars = variablesOf(Literals);
      ProvedLemma L{};
      for (Expr Var : Vars)
        L.Params.push_back(P.freshVariable(Var->Ty));
      Binding Renaming(Vars, L.Params);
      L.Literals = Renaming.apply(P, Literals);
      llvm::append_range(L.Proof, Renaming.apply(P, Proof));
      Into.Asserted.push_back(Into.Given.add(std::move(L)));
    }
  }

  /// \p E with each call replaced by what it means.
  Expr resolve(Expr E, Steps &Log) {
    return simplifyConditions(P, resolveCalls(simplifyConditions(P, E), Log));
  }

  Exprs resolve(ArrayRef<Expr> List, Steps &Log) {
    Exprs Result;
    for (Expr E : List)
      Result.push_back(resolve(E, Log));
    return Result;
  }

  /// \p Goal with the bodies of the functions that merely name a part of it.
  Exprs openGoal(Exprs Goal, Steps &Log) {
    for (Expr Call : collect(Goal, Kind::Call)) {
      const Function &F = P.Functions[Call->Data];
      if (!F.isUsable() || F.IsRecursive ||
          !llvm::all_of(Call->Args, std::mem_fn(&Node::isVar)) ||
          llvm::none_of(collect(F.Body, Kind::Call), [&](Expr Inner) {
            return P.Functions[Inner->Data].IsRecursive;
          }))
        continue;
      Expr Body = Binding(F.Params, Call->Args).apply(P, F.Body);
      if (!Body->is(Kind::Ite) || Body->Args[0]->HasCall) {
        Goal = Binding(Call, Body).apply(P, Goal);
        Log.push_back(Call);
      }
    }
    return Goal;
  }

  /// Whether the claims of axiom \p Index are all cases of definitions.
  bool definesOnly(unsigned Index) const {
    auto Own = llvm::make_filter_range(
        Chosen.Claims, [&](auto &A) { return A.Citation->Data == Index; });
    return !Own.empty() && llvm::all_of(Own, [&](const FurtherAxiom &A) {
      return A.IsInDefinition;
    });
  }

private:
  /// What the calls of an opaque function are replaced by, and why.
  struct Meaning {
    Expr Value;
    Steps Reasons = {};
  };

  bool isOwn(unsigned Callee) const {
    Symbol Name = P.Functions[Callee].Source.Body.symbol();
    return Goal == Purpose::Interpretation &&
           llvm::none_of(Mod.Functions, [&](const Definition &Def) {
             return Def.Name == Name;
           });
  }

  bool isStuck(ArrayRef<Expr> Literals) {
    // Only an equation that overlaps another says more than the unfolding.
    return llvm::none_of(collect(Literals, Kind::Call),
                         [&](Expr Call) {
                           return llvm::all_of(Call->Args,
                                               std::mem_fn(&Node::isVar));
                         }) ||
           collect(Literals, Kind::Call).size() == 1;
  }

  void boundRemainder(Expr Quotient) {
    Expr X = Quotient->Args[0], Divisor = Quotient->Args[1];
    Expr Rest = P.add(X, Quotient, -Divisor->Data);
    for (Expr Excluded : {P.less(Rest, P.number(0)), P.atMost(Divisor, Rest)})
      Into.Given.add({{{X}, {Excluded}}, {}});
  }

  /// The same quotient of a natural number, which is natural too.
  Expr naturalQuotient(Expr Quotient) {
    unsigned &Callee = NaturalQuotients[Quotient->Args[1]];
    if (Callee == 0) {
      Callee = Clauses.copyOpaque(Quotient->Data);
      Function &F = P.Functions[Callee];
      F.Range = NatType;
      F.Body = P.call(Callee, F.Params);
      boundRemainder(
          P.call(Callee, {P.variable(NatType, 0), Quotient->Args[1]}));
    }
    return P.call(Callee, Quotient->Args);
  }

  /// Compilers split one recursion among several functions. This unfolds one of
  /// those within the others, if it is called once or makes no test.
  bool mergeOneFunction(ArrayRef<Expr> Roots) {
    DenseMap<int64_t, unsigned> Uses;
    auto Count = [&](Expr E) {
      for (Expr Call : collect(E, Kind::Call))
        ++Uses[Call->Data];
    };
    llvm::for_each(Roots, Count);
    for (const auto &[Callee, Own] : Chosen.Functions)
      Count(Own.Body);
    for (bool MustBeSingle : {true, false})
      for (const Component &Group : Chosen.findGroups(P))
        for (unsigned Callee : Group.Nodes) {
          if (Group.Nodes.size() == 1)
            break;
          Expr Body = Chosen.Functions[Callee].Body;
          auto EndsInIt = [&](unsigned Caller) {
            return endsInCall(Chosen.Functions[Caller].Body, Callee);
          };
          if (calls(Body, Callee) ||
              (MustBeSingle
                   ? Uses[Callee] > 1 || llvm::none_of(Group.Nodes, EndsInIt)
                   : Body->is(Kind::Ite) ||
                         Body->Size > limits::MaxInlinedTerm))
            continue;
          for (unsigned Caller : Group.Nodes)
            Chosen.unfoldWithin(P, Caller, Callee);
          return true;
        }
    return false;
  }

  Expr resolveCalls(Expr E, Steps &Log) {
    if (!E->HasCall)
      return E;
    Exprs Args;
    for (Expr Arg : E->Args)
      Args.push_back(resolveCalls(Arg, Log));
    if (E->is(Kind::Call) && P.Functions[E->Data].Source.Body.is(Op::Div) &&
        Args[0]->Ty == NatType && Args[1]->is(Kind::Num) && Args[1]->Data > 0)
      return naturalQuotient(P.rebuild(E, Args));
    auto Found = E->is(Kind::Call) ? Meanings.find(E->Data) : Meanings.end();
    if (Found == Meanings.end())
      return P.rebuild(E, Args);
    Binding Frame(P.Functions[E->Data].Params, Args);
    llvm::append_range(Log, Frame.apply(P, Found->second.Reasons));
    Expr Value = Frame.apply(P, Found->second.Value);
    if (!Found->second.Value->is(Kind::Call))
      return Value;
    // A small function without recursion would only hide its body from lemmas.
    const Function &F = P.Functions[Value->Data];
    if (!F.isUsable() || F.IsRecursive || F.Body->Size > limits::MaxInlinedTerm)
      return Value;
    Expr Body = Binding(F.Params, Value->Args).apply(P, F.Body);
    bool Selects = F.Body->is(Kind::Ite) && F.Body->Args[0]->isVar();
    if (Body->is(Kind::Ite) && !Selects &&
        (Body->Ty != NatType || F.Range == NatType) &&
        (F.Range != BoolType || F.Body->Size > limits::MaxInlinedTest))
      return Value;
    Log.push_back(Value);
    return Body;
  }

  unsigned addFunction(unsigned Opaque, Type Range, bool IsRecursive) {
    const Function &Old = P.Functions[Opaque];
    unsigned Callee = P.Functions.size();
    P.Functions.push_back(
        {Old.Name, Old.Params, Range, nullptr, IsRecursive, Callee + 1});
    return Callee;
  }

  /// Makes a function for each member. Returns whether they are structural.
  bool defineMembers(const Component &Group, bool AsNatural,
                     SmallVectorImpl<unsigned> &Made) {
    for (unsigned Member : Group.Nodes) {
      const Function &Old = P.Functions[Member];
      // The lemma about the sign must match each call as the input writes it.
      bool MayBeNatural =
          AsNatural && Old.Range == IntType &&
          llvm::none_of(Old.Source.Params, [](Term Param) {
            return isTwoValued(Param.sort()) || Peano::of(Param.sort());
          });
      Made.push_back(addFunction(Member, MayBeNatural ? NatType : Old.Range,
                                 Group.IsCyclic));
      Meanings[Member] = {P.call(Made.back(), Old.Params)};
    }
    Exprs Bodies;
    for (auto [Member, Callee] : llvm::zip_equal(Group.Nodes, Made)) {
      const Equations &Own = Chosen.Functions[Member];
      Steps Log(Own.Justification.begin(), Own.Justification.end());
      Exprs Path;
      Bodies.push_back(passParameters(P, Callee, resolve(Own.Body, Log), Path));
      P.Functions[Callee].Justification = Exprs(ArrayRef(Log));
    }
    for (auto [Callee, Body] : llvm::zip_equal(Made, Bodies))
      P.Functions[Callee].Body = Body;
    return !Group.IsCyclic || isStructural(Ctx, P, Made);
  }

  bool defineGroup(const Component &Group) {
    SmallVector<unsigned> Made;
    // An integer result is first assumed to be natural, which the body must
    // keep.
    bool IsStructural = defineMembers(Group, /*AsNatural=*/true, Made);
    if (!llvm::all_of_zip(Group.Nodes, Made, [&](unsigned Old, unsigned New) {
          return P.Functions[Old].Range == P.Functions[New].Range ||
                 (IsStructural && P.Functions[New].Body->Ty == NatType);
        })) {
      for (unsigned Callee : std::exchange(Made, {}))
        P.Functions[Callee].Body = nullptr;
      IsStructural = defineMembers(Group, /*AsNatural=*/false, Made);
    }
    for (auto [Member, Callee] : llvm::zip_equal(Group.Nodes, Made))
      if (!isOwn(Member))
        P.Functions[Callee].Source = P.Functions[Member].Source;
    bool Terminates =
        IsStructural ||
        (Made.size() == 1 && findMeasure(P, Into.Tests, Into.Folds, Made[0]));
    if (Expr Measure = P.Functions[Made[0]].Measure;
        Made.size() == 1 && (IsStructural || (Measure && !Measure->HasCall)))
      findClosedForm(Group.Nodes[0], Made[0]);
    Into.Folds.settle();
    return Terminates || !isOwn(Group.Nodes[0]);
  }

  /// Shows that function \p Callee equals \p Form where \p Domain holds, by its
  /// own recursion. Returns the citation of that lemma, or null.
  Expr proveClosedForm(unsigned Callee, Expr Form, Expr Domain) {
    const Function &F = P.Functions[Callee];
    Expr Call = P.call(Callee, F.Params);
    ProvedLemma L{
        {F.Params, {P.negate(P.equal(Call, Form)), Domain}}, {Call}, F.Measure};
    Expr Step = replaceCalls(P, F.Body, Callee, [&](ArrayRef<Expr> Args) {
      return Binding(F.Params, Args).apply(P, P.ite(Domain, Form, Call));
    });
    Prover Proofs(Into.Given, Into.Tests, Deadline(), [](const Twine &) {});
    // A measure has only been tested so far.
    std::vector<Exprs> Cases = F.TerminationConditions;
    Cases.push_back({Domain, P.negate(P.equal(Step, Form))});
    for (const Exprs &Literals : Cases)
      if (!Proofs.prove(Literals, L.Proof, {0, 1, limits::FirstWork}))
        return nullptr;
    visitCalls(P, F.Body, [&](Expr Inner, ArrayRef<Expr> Path) {
      if (Inner->Data == Callee)
        L.Proof.push_back(
            P.tuple({P.all(Path), P.cite(OwnHypothesis, Inner->Args)}));
    });
    Into.Given.Lemmas.push_back(std::move(L));
    return P.cite(Into.Given.Lemmas.size() - 1, F.Params);
  }

  void findClosedForm(unsigned Member, unsigned Callee) {
    const Function &F = P.Functions[Callee];
    if (!F.IsRecursive && F.Range != BoolType)
      return;
    for (Expr Form :
         guessClosedForms(P, Into.Tests, Callee, /*OnNaturals=*/false)) {
      // The axioms are proved of our own functions, whatever those are.
      Steps Reasons;
      if (!isOwn(Member) &&
          !Reasons.emplace_back(proveClosedForm(Callee, Form, P.boolean(true))))
        continue;
      Meanings[Member] = {Form, Reasons};
      if (Form->is(Kind::Ite)) {
        unsigned Named = addFunction(Member, F.Range, /*IsRecursive=*/false);
        P.Functions[Named].Body = Form;
        P.Functions[Named].Source = F.Source;
        P.Functions[Named].Justification = Exprs(ArrayRef(Reasons));
        Meanings[Member] = {P.call(Named, F.Params)};
      }
      Into.Folds.exclude(Callee);
      return;
    }
    if (Goal == Purpose::Proof && F.IsRecursive)
      findPartialOrder(Member, Callee);
  }

  /// An order on numbers whose axioms omit a case is still that order on one
  /// side of the diagonal.
  void findPartialOrder(unsigned Member, unsigned Callee) {
    const Function &F = P.Functions[Callee];
    if (F.Range != BoolType || F.Params.size() != 2 ||
        !isNumeric(F.Params[0]->Ty) || !isNumeric(F.Params[1]->Ty))
      return;
    Expr Call = P.call(Callee, F.Params);
    for (unsigned Low : {0, 1}) {
      Expr A = F.Params[Low], B = F.Params[1 - Low], Domain = P.atMost(A, B);
      for (Expr Form : {P.less(A, B), P.atMost(B, A), P.boolean(true)})
        if (Expr Reason =
                Into.Tests.satisfies({Domain, P.negate(P.equal(Call, Form))})
                    ? nullptr
                    : proveClosedForm(Callee, Form, Domain)) {
          Expr Open = P.call(Clauses.copyOpaque(Member), F.Params);
          Meanings[Member] = {P.ite(Domain, Form, Open), {Reason}};
          Into.Folds.exclude(Callee);
          return;
        }
    }
  }

  const Module &Mod;
  Context &Ctx;
  CandidateModel &Into;
  ClauseSet &Clauses;
  ExprPool &P;
  Purpose Goal;
  AxiomReading Chosen;
  DenseSet<int64_t> Relevant;
  DenseMap<unsigned, Meaning> Meanings;
  /// By their divisors.
  DenseMap<Expr, unsigned> NaturalQuotients;
};
} // namespace

void readDefinitions(const Module &Mod, CandidateModel &Into) {
  ClauseSet &Clauses = *Into.Clauses;
  if (Clauses.P.Functions.empty())
    return;
  SmallVector<Exprs *> Lists;
  Exprs Roots;
  for (ExprClause &R : Clauses.Rules) {
    Lists.push_back(&R.Constraints);
    for (Atom &A : R.Body)
      Lists.push_back(&A.Args);
    if (R.Head)
      Lists.push_back(&R.Head->Args);
  }
  for (Exprs *List : Lists)
    llvm::append_range(Roots, *List);
  DefinitionReader Reader(Mod, Into, Purpose::Proof);
  Reader.choose();
  Reader.reshape(Roots);
  Reader.define(Roots, /*All=*/false);
  const Expr *Reshaped = Roots.begin();
  for (Exprs *List : Lists)
    for (Expr &E : *List)
      if (E = *Reshaped++; E->HasCall)
        E = Reader.resolve(E, Into.FirstSteps);
}

/// The constants that no universal assertion or definition mentions. They are
/// the conjecture's variables.
static DenseSet<Term> findUnknowns(const Module &Mod) {
  Context &Ctx = Mod.context();
  DenseSet<Term> Unknowns;
  for (Symbol Name :
       llvm::concat<const Symbol>(Mod.UninterpretedFunctions, Mod.Predicates))
    if (Name.domain().empty())
      Unknowns.insert(Ctx.apply(Name));
  SmallVector<Term> Roots;
  for (const Definition &Def : Mod.Functions)
    Roots.push_back(Def.Body);
  for (unsigned Index : llvm::seq<unsigned>(Mod.Clauses.size()))
    if (Definition Open = openAssertion(Mod, Index); !Open.Params.empty())
      Roots.push_back(Open.Body);
  walk(Roots, [&](Term T) {
    Unknowns.erase(T);
    return true;
  });
  return Unknowns;
}

static bool mentionsAny(Term Formula, const DenseSet<Term> &Parts) {
  bool Found = false;
  walk(Formula, [&](Term T) { return !(Found |= Parts.contains(T)); });
  return Found;
}

/// Converts the conjuncts of \p Formula that the prover can express.
static Exprs convertConjuncts(ClauseSet &Clauses, Term Formula) {
  Context &Ctx = Clauses.Ctx;
  SmallVector<Term> Conjuncts;
  for (SmallVector<Term> Work{Formula}; !Work.empty();) {
    Term T = Work.pop_back_val();
    if (T.is(Op::And))
      llvm::append_range(Work, llvm::reverse(T.args()));
    else if (T.is(Op::Not) && T[0].is(Op::Implies))
      Work.append({Ctx.makeNot(T[0][1]), T[0][0]});
    else
      Conjuncts.push_back(T);
  }
  Exprs Literals;
  for (Term Conjunct : instantiateUniversals(Ctx, Conjuncts))
    if (Expr Literal = Clauses.convert(Conjunct))
      Literals.push_back(Literal);
  return Literals;
}

std::unique_ptr<CandidateModel> readTheorem(const Module &Mod, bool ForProof,
                                            unsigned Seed) {
  Context &Ctx = Mod.context();
  auto Result =
      std::make_unique<CandidateModel>(std::make_unique<ClauseSet>(Ctx), Seed);
  ClauseSet &Clauses = *Result->Clauses;
  Clauses.Unknowns = findUnknowns(Mod);
  DefinitionReader Reader(Mod, *Result,
                          ForProof ? Purpose::Proof : Purpose::Testing);
  DenseMap<unsigned, unsigned> AxiomOf;
  for (unsigned Index : llvm::seq<unsigned>(Mod.Clauses.size()))
    if (Definition Open = openAssertion(Mod, Index);
        !Open.Params.empty() || !(Open.Body.has(Feature::Quantifier) ||
                                  mentionsAny(Open.Body, Clauses.Unknowns))) {
      AxiomOf[Index] = Clauses.Axioms.size();
      Reader.addAxiom({Open, Index});
    }
  Reader.choose();
  Exprs Violation;
  for (auto [Index, C] : llvm::enumerate(Mod.Clauses))
    if (C.Vars.empty() &&
        !(AxiomOf.contains(Index) && Reader.definesOnly(AxiomOf[Index])))
      llvm::append_range(
          Violation,
          convertConjuncts(Clauses, Ctx.makeNot(openDenial(Ctx, C).Body)));
  Reader.reshape(Violation);
  Reader.define(Violation, /*All=*/!ForProof);
  Violation = Reader.resolve(Violation, Result->FirstSteps);
  Clauses.Rules.push_back(
      {{}, {}, Reader.openGoal(Violation, Result->FirstSteps)});
  rankFunctions(Clauses.P);
  Reader.assumeFurtherAxioms();
  return Result;
}

Expected<std::unique_ptr<CandidateModel>>
readInterpretation(const Module &Mod, ArrayRef<Definition> OpenCases,
                   unsigned Seed) {
  Context &Ctx = Mod.context();
  auto Result =
      std::make_unique<CandidateModel>(std::make_unique<ClauseSet>(Ctx), Seed);
  ClauseSet &Clauses = *Result->Clauses;
  DefinitionReader Reader(Mod, *Result, Purpose::Interpretation);
  DenseSet<Term> Unknowns = findUnknowns(Mod);
  Exprs Roots;
  for (unsigned Index : llvm::seq<unsigned>(Mod.Clauses.size())) {
    Definition Open = openAssertion(Mod, Index);
    if (!Open.Body.has(Feature::Quantifier) &&
        !mentionsAny(Open.Body, Unknowns))
      Reader.addAxiom({Open, Index});
    if (Open.Params.empty())
      continue;
    for (const SmallVector<Term> &Claim : splitIntoClaims(Ctx, Open.Body)) {
      Clauses.Rules.push_back(
          {{}, {}, convertConjuncts(Clauses, Ctx.makeAnd(Claim)), Index});
      llvm::append_range(Roots, Clauses.Rules.back().Constraints);
    }
  }
  Reader.choose(OpenCases);
  Reader.reshape({});
  if (Symbol Culprit = Reader.define({}, /*All=*/true))
    return failure("cannot show that " + quoted(Culprit.name()) +
                   " terminates");
  for (ExprClause &R : Clauses.Rules)
    R.Constraints = Reader.resolve(R.Constraints, Result->FirstSteps);
  for (Symbol Name :
       llvm::concat<const Symbol>(Mod.UninterpretedFunctions, Mod.Predicates)) {
    Steps Scratch;
    Clauses.Meanings[Name] = Reader.resolve(
        Clauses.P.Functions[Clauses.Declared[Name]].Body, Scratch);
  }
  rankFunctions(Clauses.P);
  return Result;
}

} // namespace catalia::induct
