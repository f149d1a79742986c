//===- ClauseTranslation.cpp - Turn clauses into rules --------------------===//
// A disjunction, a conditional and a function each become a relation:
//
//   p(ite(x < 0, 0, x)) :- q(x).   becomes   p(r) :- q(x), c(x, r).
//                                 c(x, 0) :- x < 0.  c(x, x) :- x >= 0.
//
// A rule demands that its selectors and divisions are specified, so no
// derivation rests on a value that SMT-LIB leaves open.
//===----------------------------------------------------------------------===//

#include "Rules.h"
#include "Unifier.h"

using namespace catalia;
using namespace catalia::refute;

namespace {
/// What the rules of a module share.
class ClauseTranslator {
public:
  explicit ClauseTranslator(const Module &Mod) : Ctx(Mod.context()), Mod(Mod) {}
  RuleSet run();

  /// The variable that stands for \p T, in every rule.
  Term nameOf(Term T) {
    Term &Name = Names[T];
    if (!Name)
      Name = Ctx.makeVariable("part", T.sort());
    return Name;
  }
  Literal call(Symbol Callee, ArrayRef<Term> Args) {
    return {LiteralKind::Call, SmallVector<Term, 4>(Args),
            Set.OfPredicate.lookup(Callee)};
  }
  /// A call that holds if one of the \p Cases does. They define \p Result.
  Literal choose(ArrayRef<Term> Cases, Term Result = {});

  Context &Ctx;

private:
  struct Draft {
    unsigned Owner;
    SmallVector<Term, 4> Head;
    Term Formula;
    const Clause *Origin = nullptr;
  };

  const Module &Mod;
  RuleSet Set;
  std::vector<Draft> Drafts;
  TermMap Names;
  DenseMap<Term, Literal> Choices;
};

class RuleBuilder {
public:
  explicit RuleBuilder(ClauseTranslator &Shared)
      : Shared(Shared), Ctx(Shared.Ctx), Equations(Ctx) {}

  /// A pattern that is equal to \p T.
  Term pattern(Term T) {
    auto IsLeaf = [](Term Part) { return Part.isVariable() || Part.isValue(); };
    if (IsLeaf(T) || (T.is(Op::Constructor) && llvm::all_of(T.args(), IsLeaf)))
      return T;
    if (Named.insert(T).second)
      Undefined.push_back(T);
    return Shared.nameOf(T);
  }

  SmallVector<Term, 4> patterns(ArrayRef<Term> Terms) {
    SmallVector<Term, 4> All;
    for (Term T : Terms)
      All.push_back(pattern(T));
    return All;
  }

  void require(Term Formula, bool Holds = true) {
    if (Required.insert({Formula, Holds}).second)
      Open.emplace_back(Formula, Holds);
  }

  /// Nothing if the rule can never apply.
  std::optional<ModedRule> finish() {
    for (size_t Next = 0; Next < Open.size() || !Undefined.empty();) {
      if (Next == Open.size()) {
        define(Undefined.pop_back_val());
        continue;
      }
      auto [Formula, Holds] = Open[Next++];
      lowerFormula(Formula, Holds);
    }
    if (!Equations.isSolvable())
      return std::nullopt;
    auto Resolve = [&](llvm::MutableArrayRef<Term> Patterns) {
      for (Term &T : Patterns)
        T = Equations.resolve(T);
    };
    Resolve(Built.Head);
    Resolve(Built.Values);
    for (Literal &L : Built.Body)
      Resolve(L.Args);
    return std::move(Built);
  }

  ModedRule Built;

private:
  using Sum = SmallVector<std::pair<Term, int64_t>>;

  static bool isFactor(Term T, int64_t Times = 1) {
    return T.is(Op::Numeral) && abs(T.value() * Times) < Literal::MaxFactor;
  }
  static bool isSum(Term T) {
    return T.sort().isInt() &&
           (T.is(Op::Add) || T.is(Op::Sub) || T.is(Op::Neg) || isScaled(T, 1));
  }
  static bool isScaled(Term T, int64_t Times) {
    return T.is(Op::Mul) && T.args().size() == 2 &&
           (isFactor(T[0], Times) || isFactor(T[1], Times));
  }

  void addLinear(LiteralKind Kind, Sum Parts, int64_t Constant = 0) {
    // Past this, shared subterms get names, lest they be expanded many times.
    constexpr size_t MaxParts = 64;
    Literal L{Kind};
    L.Constant = Constant;
    for (size_t Index = 0; Index < Parts.size(); ++Index) {
      auto [T, Factor] = Parts[Index];
      if (isFactor(T, Factor)) {
        L.Constant += int64_t(T.value()) * Factor;
      } else if (!isSum(T) || Index > MaxParts ||
                 (T.is(Op::Mul) && !isScaled(T, Factor))) {
        L.Args.push_back(pattern(T));
        L.Factors.push_back(Factor);
      } else if (T.is(Op::Mul)) {
        unsigned Side = isFactor(T[0], Factor) ? 0 : 1;
        if (T[Side].value() != 0)
          Parts.emplace_back(T[1 - Side], Factor * int64_t(T[Side].value()));
      } else {
        for (auto [Position, Arg] : llvm::enumerate(T.args())) {
          bool Negates = T.is(Op::Neg) || (T.is(Op::Sub) && Position > 0);
          Parts.emplace_back(Arg, Negates ? -Factor : Factor);
        }
      }
    }
    Built.Body.push_back(std::move(L));
  }

  void addCompute(Term T, Term Result) {
    Literal L{LiteralKind::Compute};
    if (T.isQuantifier()) {
      L.Expr = T;
      llvm::append_range(L.Args, findFreeVariables(T));
    } else {
      L.Expr = Ctx.withArgs(T, Ctx.makeVariables("x", getSorts(T.args())));
      L.Args = patterns(T.args());
    }
    L.Solves = L.Args.size();
    L.Args.push_back(Result);
    Built.Body.push_back(std::move(L));
  }

  /// The fields of \p Subject, which must have the constructor of \p Part.
  SmallVector<Term> open(Term Subject, Symbol Part) {
    const Constructor &Ctor = constructorOf(Part);
    SmallVector<Term> Fields = Ctx.cloneVariables(Ctor.Fields);
    Equations.unify(pattern(Subject), Ctx.apply(Ctor.Make, Fields));
    return Fields;
  }

  Term signedAs(Term Formula, bool Holds) {
    return Holds ? Formula : Ctx.makeNot(Formula);
  }

  void branch(Term Condition, Term Then, Term Else, Term Result = {}) {
    Built.Body.push_back(
        Shared.choose({Ctx.makeAnd({Condition, Then}),
                       Ctx.makeAnd({Ctx.makeNot(Condition), Else})},
                      Result));
  }

  void lowerJunction(Term T, bool Holds) {
    SmallVector<Term> Cases;
    for (auto [Position, Arg] : llvm::enumerate(T.args())) {
      bool Sign = Holds != (T.is(Op::Implies) && Position == 0);
      if (T.is(Op::And) == Holds)
        require(Arg, Sign);
      else
        Cases.push_back(signedAs(Arg, Sign));
    }
    if (!Cases.empty())
      Built.Body.push_back(Shared.choose(Cases));
  }

  void lowerEquation(Term T, bool Holds) {
    Term A = T[0], B = T[1];
    if (A.sort().isInt() && (!Holds || isSum(A) || isSum(B))) {
      addLinear(Holds ? LiteralKind::Zero : LiteralKind::NonZero,
                {{A, 1}, {B, -1}});
    } else if (A.sort().isBool() && (A.isValue() || B.isValue())) {
      require(A.isValue() ? B : A, Holds == (A.isValue() ? A : B).isTrue());
    } else if (Holds) {
      Equations.unify(pattern(A), pattern(B));
    } else if (A.sort().isBool()) {
      branch(A, Ctx.makeNot(B), B);
    } else if (A.sort().isDatatype()) {
      Built.Body.push_back({LiteralKind::Differ, patterns(T.args())});
    } else {
      addCompute(T, Ctx.getFalse());
    }
  }

  void lowerTester(Term T, bool Holds) {
    if (Holds) {
      open(T[0], T.symbol());
      return;
    }
    SmallVector<Term> Cases;
    for (const Constructor &Other : T[0].sort().datatype().Constructors)
      if (Other.Test != T.symbol())
        Cases.push_back(Ctx.apply(Other.Test, T[0]));
    Built.Body.push_back(Shared.choose(Cases));
  }

  void lowerFormula(Term T, bool Holds) {
    switch (T.op()) {
    case Op::True:
    case Op::False:
    case Op::Variable:
    case Op::Selector:
    case Op::Function:
      return Equations.unify(pattern(T), Ctx.getBool(Holds));
    case Op::Not:
      return require(T[0], !Holds);
    case Op::And:
    case Op::Or:
    case Op::Implies:
      return lowerJunction(T, Holds);
    case Op::Ite:
      return branch(T[0], signedAs(T[1], Holds), signedAs(T[2], Holds));
    case Op::Eq:
      return lowerEquation(T, Holds);
    case Op::Tester:
      return lowerTester(T, Holds);
    case Op::Forall:
    case Op::Exists:
      if (T.is(Op::Exists) == Holds)
        return require(T.body(), Holds);
      break;
    case Op::Le:
    case Op::Lt:
    case Op::Ge:
    case Op::Gt:
      if (T[0].sort().isInt()) {
        int64_t Sign = (T.is(Op::Le) || T.is(Op::Lt)) == Holds ? 1 : -1;
        bool IsStrict = (T.is(Op::Lt) || T.is(Op::Gt)) == Holds;
        return addLinear(LiteralKind::NonPositive,
                         {{T[0], Sign}, {T[1], -Sign}}, IsStrict);
      }
      break;
    default:
      break;
    }
    addCompute(T, Ctx.getBool(Holds));
  }

  void defineDivision(Term T, Term Name) {
    if (T.is(Op::RealDiv) || !isFactor(T[1]) || T[1].value() == 0) {
      require(Ctx.makeEq(T[1], Ctx.getDefault(T.sort())), false);
      return addCompute(T, Name);
    }
    Term Quotient = Name, Remainder = Ctx.cloneVariable(Name);
    if (T.is(Op::Mod))
      std::swap(Quotient, Remainder);
    int64_t Divisor(T[1].value());
    addLinear(LiteralKind::NonPositive, {{Remainder, -1}});
    addLinear(LiteralKind::NonPositive, {{Remainder, 1}},
              1 - std::abs(Divisor));
    addLinear(LiteralKind::Zero,
              {{T[0], -1}, {Quotient, Divisor}, {Remainder, 1}});
  }

  void define(Term T) {
    Term Name = Shared.nameOf(T);
    if (T.is(Op::Constructor)) {
      Equations.unify(Name, Ctx.withArgs(T, patterns(T.args())));
    } else if (T.is(Op::Selector)) {
      Equations.unify(open(T[0], T.symbol())[T.symbol().fieldIndex()], Name);
    } else if (T.is(Op::Function)) {
      Built.Body.push_back(Shared.call(T.symbol(), patterns(T.args())));
      Built.Body.back().Args.push_back(Name);
    } else if (T.sort().isBool()) {
      branch(T, Name, Ctx.makeNot(Name), Name);
    } else if (T.is(Op::Ite)) {
      branch(T[0], Ctx.makeEq(Name, T[1]), Ctx.makeEq(Name, T[2]), Name);
    } else if (isSum(T)) {
      addLinear(LiteralKind::Zero, {{T, 1}, {Name, -1}});
    } else if (T.is(Op::Div) || T.is(Op::Mod) || T.is(Op::RealDiv)) {
      defineDivision(T, Name);
    } else {
      addCompute(T, Name);
    }
  }

  ClauseTranslator &Shared;
  Context &Ctx;
  Unifier Equations;
  SmallVector<std::pair<Term, bool>, 16> Open;
  llvm::SmallDenseSet<std::pair<Term, unsigned>, 32> Required;
  SmallVector<Term> Undefined;
  llvm::SmallDenseSet<Term, 8> Named;
};
} // namespace

Literal ClauseTranslator::choose(ArrayRef<Term> Cases, Term Result) {
  auto [Entry, IsNew] =
      Choices.try_emplace(Ctx.makeOr(Cases), Literal{LiteralKind::Call});
  Literal &Call = Entry->second;
  if (!IsNew)
    return Call;
  llvm::append_range(Call.Args, findFreeVariables(Cases));
  Call.Callee = Set.add({unsigned(Call.Args.size())});
  if (auto *Found = llvm::find(Call.Args, Result); Found != Call.Args.end())
    Set.Relations.back().Outputs.push_back(Found - Call.Args.begin());
  for (Term Case : Cases)
    Drafts.push_back({Call.Callee, Call.Args, Case});
  return Call;
}

RuleSet ClauseTranslator::run() {
  Set.add({});
  for (Symbol P : Mod.Predicates)
    Set.OfPredicate[P] = Set.add({unsigned(P.domain().size())});
  for (const Clause &C : Mod.Clauses)
    Drafts.push_back(
        {C.isQuery() ? RuleSet::Query : Set.OfPredicate[C.headPredicate()],
         SmallVector<Term, 4>(C.Head.args()), C.Constraint, &C});
  for (const Definition &Def : Mod.Functions) {
    unsigned Arity = Def.Params.size();
    Set.OfPredicate[Def.Name] = Set.add({Arity + 1, {}, {Arity}});
    Drafts.push_back({Set.OfPredicate[Def.Name],
                      SmallVector<Term, 4>(ArrayRef(Def.Params)),
                      Ctx.getTrue()});
    Drafts.back().Head.push_back(Def.Body);
  }
  for (size_t Index = 0; Index < Drafts.size(); ++Index) {
    Draft Next = std::move(Drafts[Index]);
    RuleBuilder Builder(*this);
    Builder.Built.Head = Builder.patterns(Next.Head);
    Builder.require(Next.Formula);
    if (Next.Origin) {
      Builder.Built.Origin = Next.Origin - Mod.Clauses.data();
      Builder.Built.Values = Next.Origin->Vars;
      for (Term Atom : Next.Origin->Body)
        Builder.Built.Body.push_back(
            call(Atom.symbol(), Builder.patterns(Atom.args())));
    }
    if (std::optional<ModedRule> Built = Builder.finish())
      Set.Relations[Next.Owner].Rules.push_back(std::move(*Built));
  }
  return std::move(Set);
}

RuleSet refute::translateClauses(const Module &Mod) {
  return ClauseTranslator(Mod).run();
}
