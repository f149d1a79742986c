//===- Import.cpp - Read clauses into the prover's expressions ------------===//
// The Peano term `(succ (succ n))` becomes `n + 2`. An operator that the prover
// does not know becomes an opaque function. A constraint that cannot be
// expressed is left out, so a model of the rules is a model of the clauses.
//===----------------------------------------------------------------------===//

#include "ClauseSet.h"
#include "Engines/Induct/Limits.h"
#include "catalia/IR/Operators.h"
#include "catalia/IR/Printer.h"
#include "catalia/Support/Diagnostic.h"
#include <numeric>

namespace catalia::induct {

bool isTwoValued(Sort S) {
  return S.isDatatype() && S.datatype().Constructors.size() == 2 &&
         llvm::all_of(S.datatype().Constructors,
                      [](const Constructor &C) { return C.Fields.empty(); });
}

SmallVector<Term> instantiateUniversals(Context &Ctx, ArrayRef<Term> Formulas,
                                        ArrayRef<Term> Atoms) {
  llvm::SetVector<Term> Ground;
  for (ArrayRef<Term> Roots : {Formulas, Atoms})
    walk(Roots, [&](Term T) {
      if (T.isVariable())
        Ground.insert(T);
      else if (T.is(Op::Function) || T.is(Op::Predicate))
        Ground.insert(T.args().begin(), T.args().end());
      return !T.isQuantifier();
    });
  SmallVector<Term> Result;
  for (Term Formula : Formulas) {
    bool IsDenied = Formula.is(Op::Not) && Formula[0].is(Op::Exists);
    if (!IsDenied && !Formula.is(Op::Forall)) {
      Result.push_back(Formula);
      continue;
    }
    ArrayRef<Term> Parts = (IsDenied ? Formula[0] : Formula).args();
    SmallVector<Term> Instances{IsDenied ? Ctx.makeNot(Parts.back())
                                         : Parts.back()};
    for (Term Var : Parts.drop_back())
      for (Term Open : std::exchange(Instances, {}))
        for (Term Value : Ground)
          if (Value.sort() == Var.sort() &&
              Instances.size() < limits::MaxLemmaInstances)
            Instances.push_back(Substitution(Ctx, Var, Value)(Open));
    llvm::append_range(Result, Instances);
  }
  return Result;
}

namespace {
class Importer {
public:
  Importer(ClauseSet &Into, DenseMap<Term, Expr> &Converted, unsigned MaxSize,
           ClauseSet::CallConverter ConvertCall = nullptr)
      : Into(Into), Ctx(Into.Ctx), P(Into.P), Types(Into.Types),
        ConvertCall(ConvertCall), Converted(Converted), MaxSize(MaxSize) {}
  Importer(const Importer &) = delete;
  Importer &operator=(const Importer &) = delete;

  ~Importer() {
    // NOLINTNEXTLINE(modernize-loop-convert): a default may bring in a type.
    for (size_t Index = 0; Index < P.DataTypes.size(); ++Index)
      if (!P.DataTypes[Index].Default) {
        Expr Default = convert(Ctx.getDefault(P.DataTypes[Index].Source));
        P.DataTypes[Index].Default = Default;
      }
  }

  Error run(const Module &Mod) {
    DenseMap<Symbol, SmallVector<const Clause *>> Definitions;
    for (const Clause &C : Mod.Clauses)
      Definitions[C.headPredicate()].push_back(&C);
    for (const Clause *C : Definitions.lookup(Symbol()))
      CATALIA_TRY(importClause(Mod, *C));
    for (size_t Next = 0; Next < Into.Relations.size(); ++Next)
      for (const Clause *C : Definitions.lookup(Into.Relations[Next].Source)) {
        Into.Relations[Next].Rules.push_back(Into.Rules.size());
        CATALIA_TRY(importClause(Mod, *C));
      }
    return Error::success();
  }

  void bind(Term Var, Expr Value) { Converted[Var] = Value; }

  Exprs convertAll(ArrayRef<Term> Formulas) {
    Exprs Result;
    for (Term Formula : Formulas)
      if (Expr Own = convert(Formula))
        Result.push_back(Own);
    return Result;
  }

  /// Null if the prover cannot express \p Root. The prover recurses on
  /// expressions, so that includes large ones.
  Expr convert(Term Root) {
    walkPostOrder(
        Root,
        [&](Term T) {
          Exprs Args;
          for (Term Arg : T.args())
            Args.push_back(Converted.lookup(Arg));
          bool Fits = typeOf(T.sort()) && !llvm::is_contained(Args, nullptr) &&
                      sizeOf(Args) < MaxSize;
          Expr Result = Fits ? convertNode(T, Args) : nullptr;
          Converted[T] = Result;
        },
        [&](Term T) { return Converted.contains(T); });
    return Converted.lookup(Root);
  }

  unsigned declare(Symbol Name) {
    if (!Into.Declared.contains(Name)) {
      SmallVector<Term> Vars = Ctx.makeVariables("x", Name.domain());
      Into.Declared[Name] = addOpaque(Name.name(), Vars, Ctx.apply(Name, Vars));
    }
    return Into.Declared[Name];
  }

private:
  unsigned addOpaque(StringRef Name, ArrayRef<Term> Vars, Term Source) {
    Function New{Name.str(), {}, *typeOf(Source.sort())};
    for (Term Var : Vars)
      New.Params.push_back(P.freshVariable(*typeOf(Var.sort())));
    New.Source = {{}, SmallVector<Term>(Vars), Source};
    New.IsOpaque = true;
    Function &F = P.Functions.emplace_back(std::move(New));
    F.Body = P.call(P.Functions.size() - 1, F.Params);
    return P.Functions.size() - 1;
  }

  Expr convertOperator(Term T, ArrayRef<Expr> Args) {
    SmallVector<Term> Vars;
    for (Term Arg : T.isValue() ? ArrayRef<Term>() : T.args()) {
      Term &Var = Into.Operands[{Arg.sort(), Vars.size()}];
      Vars.push_back(Var = Var ? Var : Ctx.makeVariable("x", Arg.sort()));
    }
    Term Source = Vars.empty() ? T : Ctx.withArgs(T, Vars);
    if (!Into.Operators.contains(Source))
      Into.Operators[Source] =
          addOpaque(Vars.empty() ? toString(T)
                    : T.symbol() ? T.symbol().name()
                                 : StringRef(getOpInfo(T.op()).Spelling),
                    Vars, Source);
    return P.call(Into.Operators[Source], Args.take_front(Vars.size()));
  }

  Expr convertDivision(Term T, ArrayRef<Expr> Args) {
    if (!Args[1]->is(Kind::Num) || Args[1]->Data <= 0)
      return convertOperator(T, Args);
    Expr Quotient = convertOperator(Ctx.make(Op::Div, T.args()), Args);
    Into.Quotients.insert(
        P.rebuild(Quotient, {P.variable(IntType, 0), Args[1]}));
    return T.is(Op::Div) ? Quotient : P.add(Args[0], Quotient, -Args[1]->Data);
  }

  static bool isSupported(Sort S) {
    auto IsBasic = [](Sort Part) {
      return Part.isBool() || Part.isInt() || Part.isDatatype();
    };
    for (Sort Data : findDatatypes(S))
      for (const Constructor &Ctor : Data.datatype().Constructors)
        if (!llvm::all_of(Ctor.Make.domain(), IsBasic))
          return false;
    return IsBasic(S);
  }

  std::optional<Type> typeOf(Sort S) {
    if (auto Known = Types.find(S); Known != Types.end())
      return Known->second;
    if (!Into.KnowsAllSorts && !isSupported(S))
      return Types[S] = std::nullopt;
    if (S.isBool() || isTwoValued(S))
      return Types[S] = BoolType;
    if (S.isInt() || Peano::of(S))
      return Types[S] = S.isInt() ? IntType : NatType;
    size_t Index = P.DataTypes.size();
    Type Ty = IntType + 1 + Index;
    Types[S] = Ty;
    P.DataTypes.push_back({S, {}, S.isDatatype() && S.datatype().IsRecursive});
    if (!S.isDatatype())
      return Ty;
    for (const Constructor &Ctor : S.datatype().Constructors) {
      SmallVector<Type, 2> Fields;
      for (Sort Field : Ctor.Make.domain())
        Fields.push_back(*typeOf(Field));
      unsigned Own = P.Ctors.size();
      P.DataTypes[Index].Ctors.push_back(Own);
      P.Ctors.push_back(
          {&Ctor, Ty, Fields, static_cast<unsigned>(P.Fields.size())});
      for (unsigned Position : llvm::seq<unsigned>(Fields.size()))
        P.Fields.push_back({Own, Position});
    }
    return Ty;
  }

  Expr convertData(Term T, ArrayRef<Expr> Args) {
    Symbol Part = T.symbol();
    Sort Data = Part.datatype().Self;
    unsigned Position = Part.constructorIndex();
    if (isTwoValued(Data))
      return T.is(Op::Tester) ? P.equal(Args[0], P.boolean(Position))
                              : P.boolean(Position);
    if (Peano::of(Data)) {
      if (T.is(Op::Constructor))
        return Args.empty() ? P.number(0) : P.offset(Args[0], 1);
      if (T.is(Op::Selector)) // The predecessor of zero is not specified.
        return P.ite(P.less(P.number(0), Args[0]), P.offset(Args[0], -1),
                     convertOperator(T, Args));
      return P.equal(P.less(P.number(0), Args[0]),
                     P.boolean(!constructorOf(Part).Fields.empty()));
    }
    unsigned Ctor = P.dataType(*typeOf(Data)).Ctors[Position];
    if (T.is(Op::Constructor))
      return P.construct(Ctor, Args);
    return T.is(Op::Tester) ? P.is(Ctor, Args[0])
                            : P.field(Ctor, Part.fieldIndex(), Args[0]);
  }

  Expr convertNode(Term T, ArrayRef<Expr> Args) {
    auto Fold = [&](auto Combine) {
      return std::accumulate(Args.begin() + 1, Args.end(), Args[0], Combine);
    };
    if (T.isVariable() || Into.Unknowns.contains(T)) {
      Expr Var = P.freshVariable(*typeOf(T.sort()));
      Into.SourceOf[Var] = T;
      return Var;
    }
    if (T.isQuantifier())
      return nullptr;
    if (!T.symbol() && !T.is(Op::Eq) && !T.is(Op::Ite) &&
        isData(Args.empty() ? *typeOf(T.sort()) : Args[0]->Ty))
      return convertOperator(T, Args);
    switch (T.op()) {
    case Op::True:
    case Op::False:
      return P.boolean(T.isTrue());
    case Op::Numeral:
      if (abs(T.value()) >= limits::MaxNumeral)
        return nullptr;
      if (abs(T.value()) > limits::MaxSmallNumeral)
        P.Numerals.push_back(int64_t(T.value()));
      return P.number(int64_t(T.value()));
    case Op::Constructor:
    case Op::Selector:
    case Op::Tester:
      return convertData(T, Args);
    case Op::Function:
    case Op::Predicate:
      return ConvertCall ? ConvertCall(T, Args)
                         : P.call(declare(T.symbol()), Args);
    case Op::Div:
    case Op::Mod:
      return convertDivision(T, Args);
    case Op::Not:
      return P.negate(Args[0]);
    case Op::And:
      return P.all(Args);
    case Op::Or:
      return Fold([&](Expr A, Expr B) { return P.either(A, B); });
    case Op::Implies:
      return P.either(P.negate(Args[0]), Args[1]);
    case Op::Eq:
      return P.equal(Args[0], Args[1]);
    case Op::Ite:
      return P.ite(Args[0], Args[1], Args[2]);
    case Op::Le:
      return P.atMost(Args[0], Args[1]);
    case Op::Lt:
      return P.less(Args[0], Args[1]);
    case Op::Ge:
      return P.atMost(Args[1], Args[0]);
    case Op::Gt:
      return P.less(Args[1], Args[0]);
    case Op::Add:
      return Fold([&](Expr A, Expr B) { return P.add(A, B); });
    case Op::Sub:
      return Fold([&](Expr A, Expr B) { return P.add(A, B, -1); });
    case Op::Neg:
      return P.add(P.number(0), Args[0], -1);
    case Op::Mul:
      return Fold([&](Expr A, Expr B) { return P.multiply(A, B); });
    default:
      return convertOperator(T, Args);
    }
  }

  Expected<Atom> importAtom(Term T, Location Loc) {
    Atom Result{};
    for (Term Arg : T.args())
      if (!Result.Args.emplace_back(convert(Arg)))
        return errorAt(Loc, "induction cannot reason about " + describe(Arg));
    auto [Entry, IsNew] = Positions.try_emplace(T.symbol(), Positions.size());
    Result.Relation = Entry->second;
    if (IsNew) {
      Into.Relations.push_back({T.symbol(), {}});
      for (Sort S : T.symbol().domain())
        Into.Relations.back().Params.push_back(P.freshVariable(*typeOf(S)));
    }
    return Result;
  }

  Error importClause(const Module &Mod, const Clause &C) {
    ExprClause Result;
    Result.ClauseIndex = &C - Mod.Clauses.data();
    if (!C.isQuery()) {
      CATALIA_ASSIGN(Result.Head, importAtom(C.Head, C.Loc));
    }
    for (Term T : C.Body) {
      CATALIA_ASSIGN(Result.Body.emplace_back(), importAtom(T, C.Loc));
    }
    SmallVector<Term> Atoms(C.Body.begin(), C.Body.end());
    Atoms.push_back(C.Head);
    Result.Constraints = convertAll(
        instantiateUniversals(Ctx, getConjuncts(C.Constraint), Atoms));
    introducePatterns(P, Result);
    Into.Rules.push_back(std::move(Result));
    return Error::success();
  }

  ClauseSet &Into;
  Context &Ctx;
  ExprPool &P;
  DenseMap<Sort, std::optional<Type>> &Types;
  ClauseSet::CallConverter ConvertCall;
  DenseMap<Term, Expr> &Converted;
  unsigned MaxSize;
  DenseMap<Symbol, unsigned> Positions;
};
} // namespace

Expected<std::unique_ptr<ClauseSet>> ClauseSet::import(const Module &Mod) {
  auto Result = std::make_unique<ClauseSet>(Mod.context());
  // Without recursive data, other engines do better on arrays and bit-vectors.
  Result->KnowsAllSorts = llvm::any_of(
      Mod.Datatypes, [](Sort Data) { return Data.datatype().IsRecursive; });
  CATALIA_TRY(
      Importer(*Result, Result->Converted, limits::MaxImportedSize).run(Mod));
  return Result;
}

Expr ClauseSet::convert(Term T) {
  return Importer(*this, Converted, limits::MaxDefinitionSize).convert(T);
}

unsigned ClauseSet::declare(Symbol Name) {
  return Importer(*this, Converted, limits::MaxDefinitionSize).declare(Name);
}

unsigned ClauseSet::copyOpaque(unsigned Callee) {
  Function &Copy = P.Functions.emplace_back(Function(P.Functions[Callee]));
  Copy.Body = P.call(P.Functions.size() - 1, Copy.Params);
  return P.Functions.size() - 1;
}

Exprs ClauseSet::convert(ArrayRef<Term> Formulas, ArrayRef<Term> Vars,
                         ArrayRef<Expr> Values, CallConverter ConvertCall) {
  DenseMap<Term, Expr> Own;
  Importer Reader(*this, Own, limits::MaxImportedSize, ConvertCall);
  for (auto [Var, Value] : llvm::zip_equal(Vars, Values))
    Reader.bind(Var, Value);
  return Reader.convertAll(Formulas);
}

Exprs ClauseSet::meaningOf(const Atom &A) {
  const Relation &R = Relations[A.Relation];
  return Binding(R.Params, A.Args).apply(P, {R.Domain, R.Graph});
}

} // namespace catalia::induct
