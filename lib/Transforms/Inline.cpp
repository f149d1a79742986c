//===- Inline.cpp - Replace predicates by their clauses -------------------===//
// An inlined predicate means the disjunction of its clauses' bodies. One run
// inlines predicates that do not touch one another; repeat it for more.
//===----------------------------------------------------------------------===//

#include "PassSupport.h"
#include "catalia/IR/Simplifier.h"
#include "catalia/Pass/PredicateGraph.h"

using namespace catalia;

/// When the clause derives its head for \p Params. Variables that the head does
/// not determine stay behind `exists`.
static Term describeHead(Context &Ctx, const Clause &C, ArrayRef<Term> Params) {
  Substitution Solved(Ctx);
  llvm::SmallDenseSet<Term, 16> IsSolved;
  SmallVector<Term> Conditions(C.Body.begin(), C.Body.end());
  Conditions.push_back(C.Constraint);
  Bindings Work;
  for (auto [Pattern, Param] : llvm::zip_equal(C.Head.args(), Params))
    Work.push_back({Pattern, Param});
  for (size_t Next = 0; Next < Work.size(); ++Next) {
    auto [Pattern, Subject] = Work[Next];
    if (Pattern.isVariable() && IsSolved.insert(Pattern).second) {
      Solved.bind(Pattern, Subject);
    } else if (Pattern.is(Op::Constructor) && Pattern.has(Feature::Variable)) {
      const Constructor &Ctor = constructorOf(Pattern.symbol());
      Conditions.push_back(Ctx.apply(Ctor.Test, Subject));
      for (auto [Part, Selector] :
           llvm::zip_equal(Pattern.args(), Ctor.Selectors))
        Work.push_back({Part, Ctx.apply(Selector, Subject)});
    } else if ((Pattern.is(Op::Add) || Pattern.is(Op::Sub)) &&
               Pattern.args().size() == 2 && Pattern[1].isValue()) {
      Op Inverse = Pattern.is(Op::Add) ? Op::Sub : Op::Add;
      Work.push_back({Pattern[0], Ctx.make(Inverse, {Subject, Pattern[1]})});
    } else {
      Conditions.push_back(Ctx.makeEq(Subject, Pattern));
    }
  }
  Term Body = Solved(Ctx.makeAnd(Conditions));
  SmallVector<Term> Hidden = findFreeVariables(Body);
  llvm::erase_if(Hidden, [&](Term V) { return llvm::is_contained(Params, V); });
  SmallVector<Term> Own = Ctx.cloneVariables(Hidden);
  return Ctx.makeQuantifier(Op::Exists, Own,
                            instantiate(Ctx, Body, Hidden, Own));
}

namespace {
class Inliner {
public:
  Inliner(Module &Mod, const PredicateGraph &Uses, bool Project, bool Leaves)
      : Ctx(Mod.context()), Uses(Uses), Project(Project), Leaves(Leaves),
        Rewriter(Mod), Input(Rewriter.input()),
        HasBranch(Input.Clauses.size()) {}

  /// Returns the number of predicates that were inlined.
  size_t run() {
    for (Symbol Predicate : Input.Predicates)
      consider(Predicate);
    for (auto [Index, C] : llvm::enumerate(Input.Clauses))
      if (!Chosen.contains(C.headPredicate()))
        expand(Index);
    return Chosen.size();
  }

  ModuleRewriter &rewriter() { return Rewriter; }

private:
  /// Whether the only use is `Predicate => false`.
  bool isGoal(Symbol Predicate) const {
    ArrayRef<unsigned> Users = Uses.usesOf(Predicate);
    if (!Predicate.domain().empty() || Users.size() != 1)
      return false;
    const Clause &User = Input.Clauses[Users[0]];
    return User.isQuery() && User.Body.size() == 1 && User.Constraint.isTrue();
  }

  /// Such a predicate is a mere formula, as the step of a transition system is.
  bool isLeaf(ArrayRef<unsigned> Defs) const {
    return Leaves && llvm::all_of(Defs, [&](unsigned Index) {
             return Input.Clauses[Index].Body.empty();
           });
  }

  bool staysSmall(ArrayRef<unsigned> Defs, ArrayRef<unsigned> Users) const {
    constexpr size_t MaxMoved = 2000;
    constexpr size_t MaxCopied = 64;
    constexpr size_t MaxCopiesOfLeaf = 16;
    bool IsLeaf = isLeaf(Defs);
    if (Defs.size() * Users.size() >
        Defs.size() + Users.size() + (IsLeaf ? MaxCopiesOfLeaf : 0))
      return false;
    bool Branches = Defs.size() > 1;
    for (auto [Position, User] : llvm::enumerate(Users))
      if (Branches && (HasBranch[User] || Input.Clauses[User].Body.size() > 2 ||
                       (Position > 0 && Users[Position - 1] == User)))
        return false;
    return llvm::all_of(Defs, [&](unsigned Index) {
      const Clause &C = Input.Clauses[Index];
      return Users.size() > 1 && !IsLeaf
                 ? C.Body.size() < 2 && countNodes(C.terms()) < MaxCopied
                 : countNodes(C.terms()) < MaxMoved;
    });
  }

  void consider(Symbol Predicate) {
    ArrayRef<unsigned> Defs = Uses.definitionsOf(Predicate);
    ArrayRef<unsigned> Users = Uses.usesOf(Predicate);
    if (Blocked.contains(Predicate) || isAdmissibility(Predicate) ||
        !(isGoal(Predicate) || staysSmall(Defs, Users)))
      return;
    for (unsigned Index : Defs)
      for (Term Atom : Input.Clauses[Index].Body)
        if (Atom.symbol() == Predicate || Chosen.contains(Atom.symbol()))
          return;
    SmallVector<Term> Params = Ctx.makeVariables("x", Predicate.domain());
    SmallVector<Term> Cases;
    for (unsigned Index : isGoal(Predicate) ? ArrayRef<unsigned>() : Defs) {
      Term Case = describeHead(Ctx, Input.Clauses[Index], Params);
      if (Case.has(Feature::Quantifier) &&
          (!(Project || isLeaf(Defs)) || !isArithmetic(Case)))
        return;
      Cases.push_back(Case);
    }
    Rewriter.removePredicate({Predicate, Params, Ctx.makeOr(Cases)});
    Chosen.insert(Predicate);
    for (unsigned Index : Defs)
      for (Term Atom : Input.Clauses[Index].Body)
        Blocked.insert(Atom.symbol());
    for (unsigned User : Users)
      HasBranch[User] = HasBranch[User] || Defs.size() > 1;
  }

  /// Whether quantifiers can be eliminated from \p Formula.
  static bool isArithmetic(Term Formula) {
    bool Linear = !Formula.has(Feature::PartialDivision);
    walk(Formula, [&](Term T) {
      Linear &= (T.sort().isInt() || T.sort().isBool()) &&
                (!T.is(Op::Mul) || (T.args().size() == 2 && T[0].isValue()));
      return Linear;
    });
    return Linear;
  }

  struct Partial {
    SmallVector<Term, 2> Body;
    SmallVector<Term> Constraints;
    SmallVector<Origin, 2> Origins;
  };

  void resolve(Partial &Into, Term Atom, unsigned Index) {
    Clause Callee = Input.Clauses[Index];
    Origin From{Index};
    Substitution Rename(Ctx);
    for (Term Var : Callee.Vars) {
      From.Values.push_back({Var, Ctx.cloneVariable(Var)});
      Rename.bind(Var, From.Values.back().second);
    }
    for (Term Var : findBoundVariables(Callee.Constraint))
      Rename.bind(Var, Ctx.cloneVariable(Var));
    Callee.transform([&](Term T) { return Rename(T); });
    llvm::append_range(Into.Body, Callee.Body);
    Into.Constraints.append(
        {Callee.Constraint, Ctx.makeAllEq(Atom.args(), Callee.Head.args())});
    Into.Origins.push_back(std::move(From));
  }

  void expand(unsigned Index) {
    const Clause &C = Input.Clauses[Index];
    auto IsChosen = [&](Term Atom) { return Chosen.contains(Atom.symbol()); };
    if (llvm::none_of(C.Body, IsChosen)) {
      Rewriter.keep(Index);
      return;
    }
    std::vector<Partial> Results(1);
    for (Term Atom : C.Body) {
      std::vector<Partial> Next;
      for (Partial &Result : Results) {
        ArrayRef<unsigned> Defs = Uses.definitionsOf(Atom.symbol());
        if (!IsChosen(Atom))
          Next.emplace_back(std::move(Result)).Body.push_back(Atom);
        else if (Defs.size() == 1)
          resolve(Next.emplace_back(std::move(Result)), Atom, Defs[0]);
        else
          for (unsigned Def : Defs)
            resolve(Next.emplace_back(Result), Atom, Def);
      }
      Results = std::move(Next);
    }
    for (Partial &Result : Results) {
      Clause New = C;
      New.Body = Result.Body;
      New.constrain(Ctx, Result.Constraints);
      Result.Origins.push_back({Index});
      Rewriter.add(std::move(New), Result.Origins);
    }
  }

  Context &Ctx;
  const PredicateGraph &Uses;
  bool Project, Leaves;
  ModuleRewriter Rewriter;
  const Module &Input;
  /// The clauses that one inlined predicate already multiplies.
  std::vector<bool> HasBranch;
  DenseSet<Symbol> Chosen, Blocked;
};

struct Inline final : PassBase<Inline> {
  static constexpr PassInfo Info{
      "inline", "Replace predicates by their clauses where that adds none"};
  Option<bool> Project{*this, "project",
                       "Also inline arithmetic predicates whose model needs "
                       "quantifier elimination"};
  Option<bool> Leaves{
      *this, "leaves",
      "Also copy and project large predicates whose clauses have no body atom"};
  Statistic NumInlined{*this, "num-inlined", "Predicates inlined"};

  PassResult run(Module &Mod, PassEnvironment &Env) override {
    Inliner Worker(Mod, Env.Analyses.get<PredicateGraph>(Mod), *Project,
                   *Leaves);
    NumInlined += Worker.run();
    Worker.rewriter().setFinisher(
        [&Ctx = Mod.context(), MakeOracle = Env.MakeOracle](Term Body) {
          Body = simplify(Ctx, Body);
          // A `forall` comes from the model, and is about the cells of arrays.
          bool HasHidden = false;
          walk(Body, [&](Term T) {
            HasHidden |= T.is(Op::Exists);
            return T.has(Feature::Quantifier);
          });
          if (!HasHidden || Body.has(Feature::Function))
            return Body;
          std::unique_ptr<Oracle> Solver = MakeOracle();
          Solver->setTimeLimit(Seconds(2));
          Term Projected = Solver->eliminateQuantifiers(Body);
          return Projected ? simplify(Ctx, Projected) : Body;
        });
    return Worker.rewriter().finish();
  }
};
} // namespace

void catalia::registerInline(Registry &Known) { Known.addPass<Inline>(); }
