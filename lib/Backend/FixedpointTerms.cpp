//===- FixedpointTerms.cpp - Terms in the Z3 context of a host program ----===//

#include "catalia/Backend/FixedpointTerms.h"
#include "Z3Bridge.h"
#include "catalia/IR/Operators.h"
#include "catalia/IR/Printer.h"
#include "catalia/IR/Walk.h"
#include "catalia/Support/Diagnostic.h"
#include <atomic>

using namespace catalia;

void catalia::throwToHost(const Twine &Message) {
  throw z3::exception(Message.str().c_str());
}

/// Calls \p Visit with each subterm and the number of variables bound above it.
static void walkHostTerm(const z3::expr &Root,
                         function_ref<void(const z3::expr &, unsigned)> Visit) {
  DenseSet<std::pair<unsigned, unsigned>> Seen;
  std::vector<std::pair<z3::expr, unsigned>> Stack{{Root, 0}};
  while (!Stack.empty()) {
    auto [E, Depth] = Stack.back();
    Stack.pop_back();
    if (!Seen.insert({E.id(), Depth}).second)
      continue;
    Visit(E, Depth);
    if (E.is_quantifier())
      Stack.emplace_back(E.body(),
                         Depth + Z3_get_quantifier_num_bound(E.ctx(), E));
    for (unsigned I = 0; E.is_app() && I < E.num_args(); ++I)
      Stack.emplace_back(E.arg(I), Depth);
  }
}

std::vector<z3::func_decl> catalia::findUninterpreted(const z3::expr &Formula) {
  std::vector<z3::func_decl> Found;
  walkHostTerm(Formula, [&](const z3::expr &E, unsigned) {
    if (E.is_app() && E.decl().decl_kind() == Z3_OP_UNINTERPRETED)
      Found.push_back(E.decl());
  });
  return Found;
}

static z3::expr makeFreshConstant(const std::string &Name, const z3::sort &S) {
  return z3::to_expr(S.ctx(), Z3_mk_fresh_const(S.ctx(), Name.c_str(), S));
}

z3::expr catalia::closeUniversally(const z3::expr &Formula) {
  z3::context &Z3 = Formula.ctx();
  std::vector<z3::sort> Types;
  walkHostTerm(Formula, [&](const z3::expr &E, unsigned Depth) {
    if (!E.is_var() || Z3_get_index_value(Z3, E) < Depth)
      return;
    size_t Index = Z3_get_index_value(Z3, E) - Depth;
    Types.resize(std::max(Types.size(), Index + 1), Z3.bool_sort());
    Types[Index] = E.get_sort();
  });
  if (Types.empty())
    return Formula;
  z3::expr_vector Vars(Z3);
  for (const z3::sort &Type : Types)
    Vars.push_back(makeFreshConstant("x", Type));
  return z3::forall(Vars, z3::expr(Formula).substitute(Vars));
}

std::string catalia::printAssertions(const z3::expr_vector &Formulas) {
  // This solver only stores them. z3::fixedpoint would rewrite its rules.
  z3::solver Holder = z3::tactic(Formulas.ctx(), "skip").mk_solver();
  Holder.add(Formulas);
  return Z3_solver_to_string(Holder.ctx(), Holder);
}

static std::string spellHostSymbol(const z3::symbol &Name) {
  return Name.kind() == Z3_INT_SYMBOL ? "k!" + std::to_string(Name.to_int())
                                      : Name.str();
}

static z3::sort elementOf(const z3::sort &Sequence) {
  return z3::to_sort(Sequence.ctx(),
                     Z3_get_seq_sort_basis(Sequence.ctx(), Sequence));
}

static bool isSameSort(Sort Ours, const z3::sort &Theirs) {
  switch (Ours.kind()) {
  case SortKind::Bool:
    return Theirs.is_bool();
  case SortKind::Int:
    return Theirs.is_int();
  case SortKind::Real:
    return Theirs.is_real();
  case SortKind::BitVector:
    return Theirs.is_bv() && Theirs.bv_size() == Ours.width();
  case SortKind::Array:
    return Theirs.is_array() &&
           isSameSort(Ours.index(), Theirs.array_domain()) &&
           isSameSort(Ours.element(), Theirs.array_range());
  case SortKind::Datatype:
    return Theirs.is_datatype() &&
           spellHostSymbol(Theirs.name()) == Ours.datatype().Name;
  case SortKind::String:
    return Z3_is_string_sort(Theirs.ctx(), Theirs);
  case SortKind::Sequence:
    return Theirs.is_seq() && isSameSort(Ours.element(), elementOf(Theirs));
  case SortKind::Uninterpreted:
    return Theirs.sort_kind() == Z3_UNINTERPRETED_SORT &&
           spellHostSymbol(Theirs.name()) == Ours.datatype().Name;
  }
  llvm_unreachable("every kind has a case");
}

HostTerms::HostTerms(z3::context &Z3, const Module &Mod,
                     ArrayRef<z3::func_decl> Relations,
                     ArrayRef<Definition> Functions)
    : Z3(Z3) {
  for (const Definition &Def :
       llvm::concat<const Definition>(Mod.Functions, Functions))
    Definitions[Def.Name] = Def;
  llvm::StringMap<std::vector<z3::func_decl>> Named;
  for (const z3::func_decl &Relation : Relations)
    Named[spellHostSymbol(Relation.name())].push_back(Relation);
  for (Symbol Predicate : Mod.Predicates) {
    ArrayRef<Sort> Domain = Predicate.domain();
    auto Positions = llvm::seq<unsigned>(Domain.size());
    std::vector<z3::func_decl> Fitting = Named.lookup(Predicate.name());
    llvm::erase_if(Fitting, [&](const z3::func_decl &Relation) {
      return Relation.arity() != Domain.size() ||
             !llvm::all_of(Positions, [&](unsigned I) {
               return isSameSort(Domain[I], Relation.domain(I));
             });
    });
    if (Fitting.size() != 1)
      throwToHost("cannot tell which relation " + quoted(Predicate.name()) +
                  " is");
    Decls.try_emplace(Predicate, Fitting[0]);
    for (unsigned I : Positions)
      match(Domain[I], Fitting[0].domain(I));
  }
}

void HostTerms::match(Sort Ours, const z3::sort &Theirs) {
  if (!Sorts.try_emplace(Ours, Theirs).second)
    return;
  if (Ours.isArray()) {
    match(Ours.index(), Theirs.array_domain());
    match(Ours.element(), Theirs.array_range());
  }
  if (Ours.kind() == SortKind::Sequence)
    match(Ours.element(), elementOf(Theirs));
  if (!Ours.isDatatype())
    return;
  auto Bind = [&](Symbol Part, Z3_func_decl Decl) {
    return Decls.try_emplace(Part, z3::to_func_decl(Z3, Decl)).first->second;
  };
  for (auto [I, Ctor] : llvm::enumerate(Ours.datatype().Constructors)) {
    Bind(Ctor.Make, Z3_get_datatype_sort_constructor(Z3, Theirs, I));
    Bind(Ctor.Test, Z3_get_datatype_sort_recognizer(Z3, Theirs, I));
    for (auto [J, Selector] : llvm::enumerate(Ctor.Selectors))
      match(Selector.range(),
            Bind(Selector,
                 Z3_get_datatype_sort_constructor_accessor(Z3, Theirs, I, J))
                .range());
  }
}

z3::sort HostTerms::lower(Sort S) {
  if (auto Known = Sorts.find(S); Known != Sorts.end())
    return Known->second;
  if (S.isDatatype())
    throwToHost("the answer needs the sort " + describe(S) +
                ", which no relation has; get_witness() gives it as text");
  if (S.isArray())
    return Z3.array_sort(lower(S.index()), lower(S.element()));
  if (S.isSequence()) {
    z3::sort Element = lower(S.element());
    return S.isString() ? Z3.string_sort() : Z3.seq_sort(Element);
  }
  if (S.isUninterpreted())
    return Z3.uninterpreted_sort(S.datatype().Name.c_str());
  if (S.isBitVector())
    return Z3.bv_sort(S.width());
  return S.isBool()  ? Z3.bool_sort()
         : S.isInt() ? Z3.int_sort()
                     : Z3.real_sort();
}

z3::func_decl HostTerms::lower(Symbol Name) {
  if (auto Known = Decls.find(Name); Known != Decls.end())
    return Known->second;
  std::vector<z3::sort> Domain;
  for (Sort S : Name.domain())
    Domain.push_back(lower(S));
  if (!Definitions.contains(Name)) // The host's own uninterpreted function.
    return Z3.function(Name.name().str().c_str(), Domain.size(), Domain.data(),
                       lower(Name.range()));
  // A context has one definition for a name, and earlier answers keep theirs.
  static std::atomic<unsigned> NumDefined;
  std::string Fresh = (Name.name() + "!catalia" + Twine(++NumDefined)).str();
  z3::func_decl Made = Z3.recfun(Fresh.c_str(), Domain.size(), Domain.data(),
                                 lower(Name.range()));
  Undefined.push_back(Name);
  return Decls.try_emplace(Name, Made).first->second;
}

z3::expr HostTerms::lowerNode(Term T, const z3::expr_vector &Args) {
  z3::sort Type = lower(T.sort());
  if (T.symbol())
    return lower(T.symbol())(Args);
  if (T.isVariable() || T.is(Op::AbstractValue))
    return makeFreshConstant(T.isVariable() ? T.name().str() : "any", Type);
  if (T.isTrue() || T.isFalse())
    return Z3.bool_val(T.isTrue());
  if (T.is(Op::Numeral) || T.is(Op::BitVectorLiteral))
    return z3::to_expr(Z3,
                       Z3_mk_numeral(Z3, toDecimal(T.value()).c_str(), Type));
  if (T.is(Op::ConstArray))
    return z3::const_array(Type.array_domain(), Args[0]);
  if (z3::array<Z3_ast> Raw(Args); !T.isQuantifier())
    return z3::to_expr(Z3,
                       T.is(Op::SeqOf)
                           ? lowerSequence(Z3, T, Type, {Raw.ptr(), Raw.size()})
                           : lowerOperator(Z3, T, {Raw.ptr(), Raw.size()}));
  z3::expr_vector Bound(Z3);
  for (Term Var : T.boundVariables())
    Bound.push_back(Terms.at(Var));
  return T.is(Op::Forall) ? z3::forall(Bound, Args.back())
                          : z3::exists(Bound, Args.back());
}

z3::expr HostTerms::lowerTree(Term Root) {
  walkPostOrder(
      Root,
      [&](Term T) {
        z3::expr_vector Args(Z3);
        for (Term Arg : T.args())
          Args.push_back(Terms.at(Arg));
        Terms.try_emplace(T, lowerNode(T, Args));
      },
      [&](Term T) { return Terms.contains(T); });
  return Terms.at(Root);
}

z3::expr HostTerms::lower(Term T) {
  z3::expr Result = lowerTree(T);
  while (!Undefined.empty()) {
    const Definition &Def = Definitions.at(Undefined.pop_back_val());
    z3::expr_vector Params(Z3);
    for (Term Param : Def.Params)
      Params.push_back(lowerTree(Param));
    z3::expr Body = lowerTree(Def.Body);
    Z3.recdef(Decls.at(Def.Name), Params, Body);
  }
  return Result;
}
