//===- Program.cpp - A theorem as functions, axioms and goals -------------===//

#include "Program.h"
#include "Engines/Contract/Limits.h"
#include "catalia/Check/Theorem.h"
#include "catalia/IR/Termination.h"

using namespace catalia;
using namespace catalia::contract;

SmallVector<Term> contract::splitDenial(Context &Ctx, Term Formula) {
  SmallVector<Term> Literals;
  for (; Formula.is(Op::Implies); Formula = Formula[1])
    llvm::append_range(Literals, getConjuncts(Formula[0]));
  for (Term Case : Formula.is(Op::Or) ? Formula.args() : ArrayRef(Formula))
    llvm::append_range(Literals, getConjuncts(Ctx.makeNot(Case)));
  if (Literals.empty())
    Literals.push_back(Ctx.getTrue());
  return Literals;
}

static Sort declareValueList(Context &Ctx) {
  Sort List = Ctx.declareDatatype("Values");
  Ctx.addConstructor(List, {"end"});
  for (Sort Head : {Ctx.intSort(), Ctx.boolSort()})
    Ctx.addConstructor(List, {"link", {{"value", Head}, {"rest", List}}});
  llvm::cantFail(Ctx.completeDatatypes(List));
  return List;
}

Program::Program(const Module &Mod)
    : Mod(Mod), Ctx(Mod.context()), ValueList(declareValueList(Ctx)) {
  for (const Definition &Def : Mod.Functions)
    addFunction(Def);
  SmallVector<unsigned> Closed;
  for (auto [Index, C] : llvm::enumerate(Mod.Clauses)) {
    if (!Mod.IsTheorem) {
      SmallVector<Term> Vars(C.Vars.begin(), C.Vars.end());
      Goals.push_back(
          {Vars, C.matrix(Ctx), Vars, static_cast<unsigned>(Index)});
      continue;
    }
    Definition Open = openAssertion(Mod, Index);
    Lemma Axiom{.Name = Ctx.makeFunction("assertion" + Twine(Index + 1),
                                         getSorts(Open.Params), Ctx.boolSort()),
                .Params = Open.Params,
                .Statement = Open.Body,
                .Assertion = Index};
    // The last assertion is the goal, even if it looks like an equation.
    bool MayDefine = !C.Vars.empty() || Index + 1 < Mod.Clauses.size();
    bool Defines = MayDefine && addCase(Axiom);
    if (!Defines && C.Vars.empty()) {
      Closed.push_back(Index);
      continue;
    }
    if (!Defines)
      FurtherAxioms.push_back(Axioms.size());
    walk(Axiom.Statement, [&](Term T) {
      if (isCall(T))
        Constrained.insert(T.symbol());
      return hasCall(T);
    });
    Axioms.push_back(std::move(Axiom));
  }
  if (Mod.IsTheorem)
    readGoals(Closed);
  findOperations();
  if (IsTooLarge)
    return;
  analyze(0);
  IsClosed &= FurtherAxioms.empty();
  for (const Goal &G : Goals)
    walk(G.Statement, [&](Term T) {
      IsClosed &= !isCall(T) || find(T.symbol());
      return hasCall(T);
    });
}

void Program::findOperations() {
  SmallVector<Term> Roots;
  for (const std::unique_ptr<Function> &F : Functions)
    Roots.push_back(
        Ctx.make(Op::Eq, {Ctx.apply(F->Def.Name, F->Def.Params), F->Def.Body}));
  for (const Goal &G : Goals)
    Roots.push_back(G.Statement);
  for (const Lemma &Axiom : Axioms)
    Roots.push_back(Axiom.Statement);
  IsTooLarge = llvm::any_of(
      Roots, [](Term Root) { return countNodes(Root) > limits::MaxNodes; });
  Measures.learn(Roots);
  DenseSet<std::tuple<Symbol, unsigned, Sort>> Seen;
  walk(Roots, [&](Term T) {
    bool Builds = isCall(T) || T.is(Op::Constructor) || T.is(Op::Store) ||
                  (T.is(Op::SeqConcat) && T.args().size() == 2);
    if (Builds && !T.args().empty() &&
        Seen.insert({T.symbol(), static_cast<unsigned>(T.op()), T.sort()})
            .second)
      Operations.push_back(T);
    return true;
  });
}

const Function *Program::find(Symbol Name) const {
  return FunctionOf.lookup(Name);
}

Function &Program::addFunction(Definition Def) {
  Function &New = *Functions.emplace_back(
      std::make_unique<Function>(Function{std::move(Def)}));
  FunctionOf[New.Def.Name] = &New;
  return New;
}

/// Matches \p Subject with constructors and distinct variables.
static bool bindPattern(Context &Ctx, Term Pattern, Term Subject,
                        TermMap &Bound, SmallVectorImpl<Term> &Tests) {
  if (Pattern.isVariable())
    return Bound.try_emplace(Pattern, Subject).second;
  if (!Pattern.is(Op::Constructor)) {
    Tests.push_back(Ctx.makeEq(Subject, Pattern));
    return Pattern.isValue();
  }
  const Constructor &Ctor = constructorOf(Pattern.symbol());
  Tests.push_back(Ctx.apply(Ctor.Test, Subject));
  return llvm::all_of(llvm::seq(Ctor.Selectors.size()), [&](size_t I) {
    return bindPattern(Ctx, Pattern[I], Ctx.apply(Ctor.Selectors[I], Subject),
                       Bound, Tests);
  });
}

static bool mayOverlap(Term A, Term B) {
  if (A.isVariable() || B.isVariable() || A == B)
    return true;
  return A.symbol() && A.symbol() == B.symbol() &&
         llvm::all_of(llvm::seq(A.args().size()),
                      [&](size_t I) { return mayOverlap(A[I], B[I]); });
}

/// Reads `condition => f(patterns) = value` as one more case of `f`.
bool Program::addCase(const Lemma &Axiom) {
  Term Condition = Ctx.getTrue();
  Term Left = Axiom.Statement;
  if (Left.is(Op::Implies))
    std::tie(Condition, Left) = std::pair(Left[0], Left[1]);
  Term Value = Ctx.getBool(!Left.is(Op::Not));
  if (Left.is(Op::Eq))
    Value = Left[1];
  // With a condition, an atom is a rule or a lemma and says nothing elsewhere.
  else if (!Condition.isTrue())
    return false;
  Left = Left.is(Op::Eq) || Left.is(Op::Not) ? Left[0] : Left;
  if (!isCall(Left) || Left.args().empty() ||
      Axiom.Statement.has(Feature::Quantifier) ||
      countNodes(Axiom.Statement) > limits::MaxNodes)
    return false;
  Function *F = FunctionOf.lookup(Left.symbol());
  if ((F && F->Citations.empty()) ||
      llvm::any_of(Covered[Left.symbol()],
                   [&](Term Earlier) { return mayOverlap(Earlier, Left); }))
    return false;
  SmallVector<Term> Params =
      F ? F->Def.Params : Ctx.makeVariables("x", Left.symbol().domain());
  TermMap Bound;
  SmallVector<Term> Tests;
  for (auto [Pattern, Param] : llvm::zip_equal(Left.args(), Params))
    if (!bindPattern(Ctx, Pattern, Param, Bound, Tests))
      return false;
  SmallVector<Term> Used = findFreeVariables(Axiom.Statement);
  if (llvm::any_of(Used, [&](Term Var) { return !Bound.contains(Var); }))
    return false;
  SmallVector<Term> Args;
  for (Term Var : Axiom.Params)
    Args.push_back(Bound.contains(Var) ? Bound[Var]
                                       : Ctx.getDefault(Var.sort()));
  Substitution Fill(Ctx, Axiom.Params, Args);
  Tests.push_back(Fill(Condition));
  Term Open = Ctx.apply(Left.symbol(), Params);
  if (!F)
    F = &addFunction({Left.symbol(), Params, Open});
  F->Def.Body = Ctx.makeIte(Ctx.makeAnd(Tests), Fill(Value), F->Def.Body);
  F->Citations.push_back({Ctx.getTrue(), Ctx.apply(Axiom.Name, Args)});
  if (Condition.isTrue())
    Covered[Left.symbol()].push_back(Left);
  return true;
}

void Program::readGoals(ArrayRef<unsigned> Closed) {
  SmallVector<Term> Cases;
  for (unsigned Index : Closed) {
    Definition Denial = openDenial(Ctx, Mod.Clauses[Index]);
    Cases.push_back(Denial.Body);
    Unknowns.insert(Denial.Params.begin(), Denial.Params.end());
  }
  for (const Definition &Def : Mod.Functions)
    walk(Def.Body, [&](Term T) {
      if (isCall(T) && !find(T.symbol())) {
        IsClosed = false;
        if (T.args().empty())
          Constrained.insert(T.symbol());
      }
      return hasCall(T);
    });
  for (Term Claim : getConjuncts(Ctx.makeOr(Cases))) {
    Goal &G = Goals.emplace_back();
    G.Params = G.Sources = findFreeVariables(Claim);
    // A constant that only the goal speaks of is as good as a variable.
    TermMap Generalized;
    G.Statement = rewrite(Claim, Generalized, [&](Term T, ArrayRef<Term> Args) {
      if (!isCall(T) || !Args.empty() || find(T.symbol()) ||
          Constrained.contains(T.symbol()))
        return Ctx.withArgs(T, Args);
      G.Sources.push_back(T);
      Unknowns.insert(T);
      return G.Params.emplace_back(
          Ctx.makeVariable(T.symbol().name(), T.sort()));
    });
  }
}

/// Finds how the functions from number \p First on recurse.
void Program::analyze(size_t First) {
  std::vector<Definition> Defs;
  for (const std::unique_ptr<Function> &F :
       llvm::drop_begin(Functions, First)) {
    // An open case is no recursion.
    TermMap Closed{{Ctx.apply(F->Def.Name, F->Def.Params),
                    Ctx.getDefault(F->Def.Name.range())}};
    Defs.push_back(F->Def);
    Defs.back().Body = rewrite(F->Def.Body, Closed, [&](Term T, auto Args) {
      return Ctx.withArgs(T, Args);
    });
  }
  for (const Component &Group : groupDefinitions(Defs)) {
    std::vector<Definition> Members;
    DenseSet<Symbol> Names;
    for (unsigned Index : Group.Nodes)
      Names.insert(Members.emplace_back(Defs[Index]).Name);
    bool IsStructural =
        !Group.IsCyclic || !llvm::errorToBool(checkTermination(Ctx, Members));
    for (const Definition &Def : Members) {
      Function &F = *FunctionOf[Def.Name];
      F.IsRecursive = Group.IsCyclic;
      F.IsStructural = IsStructural;
      Sort Range = Def.Name.range();
      F.IsCheap = countNodes(Def.Body) <= (Range.isBool() || Range.isInt()
                                               ? limits::MaxCheapObserver
                                               : limits::MaxCheapFunction);
      for (auto [Position, Param] : llvm::enumerate(Def.Params)) {
        bool Descends = false;
        bool Changes = false;
        walk(Def.Body, [&, Own = Param, At = Position](Term T) {
          if (!isCall(T) || !Names.contains(T.symbol()))
            return hasCall(T);
          Changes |= T.symbol() == Def.Name && T[At] != Own;
          for (Term Arg : T.args())
            Descends |= Arg != Own && Arg.sort().isDatatype() &&
                        (IsStructural ? stripSelectors(Arg) == Own
                                      : contains(Arg, Own));
          return true;
        });
        if (Descends && Param.sort().isDatatype())
          F.Descending.push_back(Position);
        else if (Changes && (Param.sort().isInt() || Param.sort().isSequence()))
          F.Counters.push_back(Position);
        if (Changes && !Descends && Param.sort() == Range)
          F.State = Position;
      }
    }
  }
}

Term Program::sizeOf(Term Data) {
  if (Symbol Known = Sizes.lookup(Data.sort()))
    return Ctx.apply(Known, Data);
  size_t First = Functions.size();
  ArrayRef<Sort> Group = Data.sort().datatype().Group;
  for (Sort Member : Group)
    Sizes[Member] = Ctx.makeFunction("size", Member, Ctx.intSort());
  for (Sort Member : Group) {
    Term Whole = Ctx.makeVariable("x", Member);
    Term Body;
    for (const Constructor &Ctor : Member.datatype().Constructors) {
      SmallVector<Term> Parts{Ctx.getInt(1)};
      for (Symbol Field : Ctor.Selectors)
        if (llvm::is_contained(Group, Field.range()))
          Parts.push_back(
              Ctx.apply(Sizes[Field.range()], Ctx.apply(Field, Whole)));
      Term Sum = Ctx.makeSum(Parts);
      Body = Body ? Ctx.makeIte(Ctx.apply(Ctor.Test, Whole), Sum, Body) : Sum;
    }
    addFunction(Added.emplace_back(Definition{Sizes[Member], {Whole}, Body}));
  }
  analyze(First);
  return Ctx.apply(Sizes[Data.sort()], Data);
}
