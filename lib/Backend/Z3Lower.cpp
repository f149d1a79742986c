//===- Z3Lower.cpp - Terms to Z3 ------------------------------------------===//
// Every symbol is named by its id, so no name of the user's can clash with
// another or with one of Z3's own.
//===----------------------------------------------------------------------===//

#include "Z3Bridge.h"
#include "catalia/IR/Operators.h"
#include "catalia/Support/Work.h"

using namespace catalia;

Z3Bridge::Z3Bridge(Context &Ctx) : Ctx(Ctx) {
  Z3_global_param_set("warning", "false");
  Z3_global_param_set("ctrl_c", "false");
  Z3_config Config = Z3_mk_config();
  Z3 = Z3_mk_context(Config);
  Z3_del_config(Config);
  Z3_set_error_handler(Z3, nullptr);
  work::spend(work::StartZ3);
}

Z3Bridge::~Z3Bridge() {
  if (Meter)
    Z3_solver_dec_ref(Z3, Meter);
  Z3_del_context(Z3);
}

uint64_t Z3Bridge::chargeUnits(work::Step Kind) {
  if (!work::isCounted())
    return 0;
  // All solvers of a context report one count, and an empty one does so
  // fastest.
  if (!Meter) {
    Meter = Z3_mk_solver_from_tactic(Z3, Z3_tactic_skip(Z3));
    Z3_solver_inc_ref(Z3, Meter);
  }
  Z3_stats Statistics = Z3_solver_get_statistics(Z3, Meter);
  if (!Statistics)
    return 0;
  Z3_stats_inc_ref(Z3, Statistics);
  uint64_t Before = NumUnits;
  for (unsigned I : llvm::seq(Z3_stats_size(Z3, Statistics)))
    if (StringRef(Z3_stats_get_key(Z3, Statistics, I)) == "rlimit count")
      NumUnits = Z3_stats_is_uint(Z3, Statistics, I)
                     ? Z3_stats_get_uint_value(Z3, Statistics, I)
                     : static_cast<uint64_t>(
                           Z3_stats_get_double_value(Z3, Statistics, I));
  Z3_stats_dec_ref(Z3, Statistics);
  work::spend(Kind, NumUnits - Before);
  return NumUnits - Before;
}

Z3_symbol Z3Bridge::name(const Twine &Text) const {
  return Z3_mk_string_symbol(Z3, Text.str().c_str());
}

void Z3Bridge::record(Symbol Name, Z3_func_decl Decl) {
  Decls[Name] = Decl;
  SymbolOf[Decl] = Name;
}

Z3_sort Z3Bridge::lowerField(Sort S, ArrayRef<Sort> Group) {
  if (S.isArray())
    return Z3_mk_array_sort(Z3, lowerField(S.index(), Group),
                            lowerField(S.element(), Group));
  if (!llvm::is_contained(Group, S))
    return lower(S);
  // Newer versions of Z3 give this function a list of sort parameters.
  return [&](auto Make) {
    Z3_symbol Name = name("D" + Twine(S.id()));
    if constexpr (requires { Make(Z3, Name); })
      return Make(Z3, Name);
    else
      return Make(Z3, Name, 0, nullptr);
  }(Z3_mk_datatype_sort);
}

void Z3Bridge::declareDatatypes(ArrayRef<Sort> Group) {
  SmallVector<Z3_symbol> Names;
  SmallVector<Z3_constructor_list> Lists;
  std::vector<SmallVector<Z3_constructor>> Made;
  for (Sort Data : Group) {
    Made.emplace_back();
    for (const Constructor &Ctor : Data.datatype().Constructors) {
      SmallVector<Z3_symbol> Fields;
      SmallVector<Z3_sort> Types;
      SmallVector<unsigned> Members;
      for (Symbol Selector : Ctor.Selectors) {
        const Sort *Member = llvm::find(Group, Selector.range());
        Fields.push_back(name("s" + Twine(Selector.id())));
        Types.push_back(Member == Group.end()
                            ? lowerField(Selector.range(), Group)
                            : nullptr);
        Members.push_back(Member == Group.end() ? 0 : Member - Group.begin());
      }
      Made.back().push_back(
          Z3_mk_constructor(Z3, name("c" + Twine(Ctor.Make.id())),
                            name("t" + Twine(Ctor.Test.id())), Fields.size(),
                            Fields.data(), Types.data(), Members.data()));
    }
    Names.push_back(name("D" + Twine(Data.id())));
    Lists.push_back(
        Z3_mk_constructor_list(Z3, Made.back().size(), Made.back().data()));
  }
  SmallVector<Z3_sort> Declared(Group.size());
  Z3_mk_datatypes(Z3, Group.size(), Names.data(), Declared.data(),
                  Lists.data());
  bool Refused = failed();
  for (auto [Data, Type, Ctors, List] :
       llvm::zip_equal(Group, Declared, Made, Lists)) {
    Sorts[Data] = Refused ? nullptr : Type;
    SortOf[Type] = Data;
    for (auto [Ctor, Own] :
         llvm::zip_equal(Data.datatype().Constructors, Ctors)) {
      Z3_func_decl Make = nullptr;
      Z3_func_decl Test = nullptr;
      SmallVector<Z3_func_decl> Selectors(Ctor.Selectors.size());
      if (!Refused)
        Z3_query_constructor(Z3, Own, Selectors.size(), &Make, &Test,
                             Selectors.data());
      record(Ctor.Make, Make);
      record(Ctor.Test, Test);
      for (auto [Selector, Decl] : llvm::zip_equal(Ctor.Selectors, Selectors))
        record(Selector, Decl);
      Z3_del_constructor(Z3, Own);
    }
    Z3_del_constructor_list(Z3, List);
  }
}

Z3_sort Z3Bridge::lower(Sort S) {
  if (auto Known = Sorts.find(S); Known != Sorts.end())
    return Known->second;
  Z3_sort Made = nullptr;
  switch (S.kind()) {
  case SortKind::Bool:
    Made = Z3_mk_bool_sort(Z3);
    break;
  case SortKind::Int:
    Made = Z3_mk_int_sort(Z3);
    break;
  case SortKind::Real:
    Made = Z3_mk_real_sort(Z3);
    break;
  case SortKind::BitVector:
    Made = Z3_mk_bv_sort(Z3, S.width());
    break;
  case SortKind::Array:
    if (lower(S.index()) && lower(S.element()))
      Made = Z3_mk_array_sort(Z3, lower(S.index()), lower(S.element()));
    break;
  case SortKind::String:
    Made = Z3_mk_string_sort(Z3);
    break;
  case SortKind::Sequence:
    if (lower(S.element()))
      Made = Z3_mk_seq_sort(Z3, lower(S.element()));
    break;
  case SortKind::Uninterpreted:
    Made = Z3_mk_uninterpreted_sort(Z3, name("U" + Twine(S.id())));
    break;
  case SortKind::Datatype:
    for (Sort Data : findDatatypes(S))
      if (!Sorts.contains(Data))
        declareDatatypes(Data.datatype().Group);
    return Sorts[S];
  }
  SortOf[Made] = S;
  return Sorts[S] = Made;
}

Z3_func_decl Z3Bridge::lower(Symbol Name) {
  if (auto Known = Decls.find(Name); Known != Decls.end())
    return Known->second;
  SmallVector<Z3_sort> Domain;
  for (Sort S : Name.domain())
    Domain.push_back(lower(S));
  Z3_sort Range = lower(Name.range());
  if (!Decls.contains(Name) && Range && !llvm::is_contained(Domain, nullptr))
    record(Name, Z3_mk_func_decl(Z3, name("f" + Twine(Name.id())),
                                 Domain.size(), Domain.data(), Range));
  return Decls.lookup(Name);
}

/// Z3's projections are wrong for a negative divisor, so it gets none.
static Z3_ast lowerDivision(Z3_context Z3, Term T, Z3_ast Dividend,
                            Z3_ast Divisor) {
  bool IsNegative = T[1].is(Op::Numeral) && T[1].value() < 0;
  // Z3 keeps the result of each call alive until the next one has used it.
  if (IsNegative)
    Divisor = Z3_mk_numeral(Z3, toDecimal(-T[1].value()).c_str(),
                            Z3_get_sort(Z3, Dividend));
  if (T.is(Op::Mod))
    return Z3_mk_mod(Z3, Dividend, Divisor);
  Z3_ast Quotient = Z3_mk_div(Z3, Dividend, Divisor);
  return IsNegative ? Z3_mk_unary_minus(Z3, Quotient) : Quotient;
}

Z3_ast catalia::lowerOperator(Z3_context Z3, Term T, ArrayRef<Z3_ast> Args) {
  switch (T.op()) {
#define CATALIA_Z3_UNARY(Name, Builder)                                        \
  case Op::Name:                                                               \
    return Z3_mk_##Builder(Z3, Args[0]);
#define CATALIA_Z3_BINARY(Name, Builder)                                       \
  case Op::Name:                                                               \
    return Z3_mk_##Builder(Z3, Args[0], Args[1]);
#include "Z3Operators.def"
  case Op::And:
    return Z3_mk_and(Z3, Args.size(), Args.data());
  case Op::Or:
    return Z3_mk_or(Z3, Args.size(), Args.data());
  case Op::Add:
    return Z3_mk_add(Z3, Args.size(), Args.data());
  case Op::Sub:
    return Z3_mk_sub(Z3, Args.size(), Args.data());
  case Op::Mul:
    return Z3_mk_mul(Z3, Args.size(), Args.data());
  case Op::Div:
  case Op::Mod:
    return lowerDivision(Z3, T, Args[0], Args[1]);
  case Op::Ite:
    return Z3_mk_ite(Z3, Args[0], Args[1], Args[2]);
  case Op::Store:
    return Z3_mk_store(Z3, Args[0], Args[1], Args[2]);
  case Op::Extract:
    return Z3_mk_extract(Z3, T.index(), getIndices(T)[1], Args[0]);
  case Op::ZeroExtend:
    return Z3_mk_zero_ext(Z3, T.index(), Args[0]);
  case Op::SignExtend:
    return Z3_mk_sign_ext(Z3, T.index(), Args[0]);
  case Op::BvToInt:
    return Z3_mk_bv2int(Z3, Args[0], false);
  case Op::IntToBv:
    return Z3_mk_int2bv(Z3, T.index(), Args[0]);
  case Op::SeqConcat:
    return Z3_mk_seq_concat(Z3, Args.size(), Args.data());
  case Op::SeqExtract:
    return Z3_mk_seq_extract(Z3, Args[0], Args[1], Args[2]);
  case Op::SeqIndexOf:
    return Z3_mk_seq_index(Z3, Args[0], Args[1], Args[2]);
  case Op::SeqReplace:
    return Z3_mk_seq_replace(Z3, Args[0], Args[1], Args[2]);
  // No default, so that the compiler reports an operator without a case.
  case Op::True:
  case Op::False:
  case Op::Numeral:
  case Op::BitVectorLiteral:
  case Op::Variable:
  case Op::Predicate:
  case Op::Function:
  case Op::Constructor:
  case Op::Selector:
  case Op::Tester:
  case Op::Forall:
  case Op::Exists:
  case Op::ConstArray:
  case Op::AbstractValue:
  case Op::SeqOf:
    break;
  }
  llvm_unreachable("these need a sort or a declaration");
}

Z3_ast catalia::lowerSequence(Z3_context Z3, Term T, Z3_sort Type,
                              ArrayRef<Z3_ast> Args) {
  if (T.sort().isString()) {
    SmallVector<unsigned> Codes;
    for (Term Code : T.args())
      Codes.push_back(static_cast<int64_t>(Code.value()));
    return Z3_mk_u32string(Z3, Codes.size(), Codes.data());
  }
  if (Args.size() < 2)
    return Args.empty() ? Z3_mk_seq_empty(Z3, Type)
                        : Z3_mk_seq_unit(Z3, Args[0]);
  SmallVector<Z3_ast> Units;
  for (Z3_ast Element : Args)
    Z3_inc_ref(Z3, Units.emplace_back(Z3_mk_seq_unit(Z3, Element)));
  Z3_ast Whole = Z3_mk_seq_concat(Z3, Units.size(), Units.data());
  for (Z3_ast Unit : Units)
    Z3_dec_ref(Z3, Unit);
  return Whole;
}

static bool isSurelyInfinite(Sort S) {
  return S.isInt() || S.isReal() || S.isSequence();
}

/// Whether \p S has a part that is uninterpreted, and may be finite if that is.
static bool hasOpenSize(Sort S) {
  if (S.isArray())
    return hasOpenSize(S.index()) || hasOpenSize(S.element());
  if (!S.isDatatype() || S.datatype().IsRecursive)
    return S.isUninterpreted();
  return llvm::any_of(S.datatype().Constructors, [](const Constructor &Ctor) {
    return llvm::any_of(Ctor.Make.domain(), hasOpenSize);
  });
}

/// Z3 holds that stores never turn one constant array into another, unless it
/// takes the index sort for small. It does not for one of 2^14 values, nor for
/// a record of an uninterpreted sort, which may have just one.
bool Z3Bridge::mayOverlookCoveredArray() const {
  constexpr size_t FewestValuesOfLargeSort = 1 << 14;
  return llvm::any_of(IndexesConstantArray, [&](Sort Index) {
    bool IsOpen = !Index.isUninterpreted() && hasOpenSize(Index);
    return !isSurelyInfinite(Index) &&
           NumStores.lookup(Index) >= (IsOpen ? 1 : FewestValuesOfLargeSort);
  });
}

Z3_ast Z3Bridge::lowerNode(Term T, ArrayRef<Z3_ast> Args) {
  Z3_sort Type = lower(T.sort());
  if (!Type || llvm::is_contained(Args, nullptr))
    return nullptr;
  switch (T.op()) {
  case Op::True:
    return Z3_mk_true(Z3);
  case Op::False:
    return Z3_mk_false(Z3);
  case Op::Numeral:
  case Op::BitVectorLiteral:
    return Z3_mk_numeral(Z3, toDecimal(T.value()).c_str(), Type);
  case Op::Variable: {
    Z3_ast Constant = Z3_mk_const(Z3, name("v" + Twine(T.id())), Type);
    VariableOf[Constant] = T;
    return Constant;
  }
  case Op::Forall:
  case Op::Exists: {
    SmallVector<Z3_app> Bound;
    for (Z3_ast Var : Args.drop_back())
      Bound.push_back(Z3_to_app(Z3, Var));
    return Z3_mk_quantifier_const(Z3, T.is(Op::Forall), 1, Bound.size(),
                                  Bound.data(), 0, nullptr, Args.back());
  }
  case Op::ConstArray:
    IndexesConstantArray.insert(T.sort().index());
    return Z3_mk_const_array(Z3, lower(T.sort().index()), Args[0]);
  case Op::Store:
    ++NumStores[T.sort().index()];
    return lowerOperator(Z3, T, Args);
  case Op::SeqOf:
    return lowerSequence(Z3, T, Type, Args);
  case Op::AbstractValue:
    return Z3_mk_const(Z3, name("any" + std::string(T.index(), '+')), Type);
  default:
    if (!T.symbol())
      return lowerOperator(Z3, T, Args);
    Z3_func_decl Callee = lower(T.symbol());
    return Callee ? Z3_mk_app(Z3, Callee, Args.size(), Args.data()) : nullptr;
  }
}

Z3_ast Z3Bridge::lower(Term Root) {
  if (auto Known = Terms.find(Root); Known != Terms.end())
    return Known->second;
  SmallVector<Z3_ast> Args;
  walkPostOrder(
      Root,
      [&](Term T) {
        Args.clear();
        for (Term Arg : T.args())
          Args.push_back(Terms.lookup(Arg));
        Z3_ast Made = lowerNode(T, Args);
        work::spend(work::TranslateTerm);
        Terms[T] = Made;
      },
      [&](Term T) { return Terms.contains(T); });
  return Terms[Root];
}
