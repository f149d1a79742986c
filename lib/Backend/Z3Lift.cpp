//===- Z3Lift.cpp - Terms from Z3 -----------------------------------------===//

#include "Z3Bridge.h"
#include "catalia/IR/ConstantFold.h"
#include "catalia/IR/Operators.h"
#include "catalia/Support/Work.h"

using namespace catalia;

Sort Z3Bridge::lift(Z3_sort S) {
  if (Sort Known = SortOf.lookup(S))
    return Known;
  switch (Z3_get_sort_kind(Z3, S)) {
  case Z3_BOOL_SORT:
    return Ctx.boolSort();
  case Z3_INT_SORT:
    return Ctx.intSort();
  case Z3_REAL_SORT:
    return Ctx.realSort();
  case Z3_BV_SORT:
    return Ctx.bitVectorSort(Z3_get_bv_sort_size(Z3, S));
  case Z3_ARRAY_SORT: {
    Sort Index = lift(Z3_get_array_sort_domain(Z3, S));
    Sort Element = lift(Z3_get_array_sort_range(Z3, S));
    return Index && Element ? Ctx.arraySort(Index, Element) : Sort();
  }
  case Z3_SEQ_SORT: {
    if (Z3_is_string_sort(Z3, S))
      return Ctx.stringSort();
    Sort Element = lift(Z3_get_seq_sort_basis(Z3, S));
    return Element ? Ctx.sequenceSort(Element) : Sort();
  }
  default:
    return {};
  }
}

/// Lifts the expressions under one list of binders.
class Z3Bridge::Lifter {
public:
  Lifter(Z3Bridge &Bridge, ArrayRef<Term> Outer, Z3_model Source)
      : Bridge(Bridge), Ctx(Bridge.Ctx), Z3(Bridge.Z3), Outer(Outer),
        Source(Source) {}

  Term run(Z3_ast Root) {
    SmallVector<Z3_ast> Stack{Root};
    while (!Stack.empty()) {
      Z3_ast Top = Stack.back();
      size_t Height = Stack.size();
      SmallVector<Term> Args;
      if (Z3_get_ast_kind(Z3, Top) == Z3_APP_AST && !Done.contains(Top)) {
        Z3_app App = Z3_to_app(Z3, Top);
        for (unsigned I : llvm::seq(Z3_get_app_num_args(Z3, App)))
          if (Z3_ast Arg = Z3_get_app_arg(Z3, App, I);
              !Args.emplace_back(Done.lookup(Arg)))
            Stack.push_back(Arg);
      }
      if (Stack.size() > Height)
        continue;
      Stack.pop_back();
      if (Done.contains(Top))
        continue;
      Term Lifted = liftNode(Top, Args);
      if (!Lifted)
        return {};
      Done[Top] = Lifted;
    }
    return Done[Root];
  }

private:
  Term liftNode(Z3_ast E, ArrayRef<Term> Args) {
    switch (Z3_get_ast_kind(Z3, E)) {
    case Z3_NUMERAL_AST:
      return liftNumeral(E);
    case Z3_VAR_AST: {
      unsigned Index = Z3_get_index_value(Z3, E);
      return Index < Outer.size() ? Outer[Outer.size() - 1 - Index] : Term();
    }
    case Z3_QUANTIFIER_AST:
      return liftQuantifier(E);
    case Z3_APP_AST:
      return liftApplication(E, Args);
    default:
      return {};
    }
  }

  Term liftNumeral(Z3_ast E) {
    Sort Type = Bridge.lift(Z3_get_sort(Z3, E));
    if (!Type)
      return {};
    if (int64_t Small = 0;
        !Type.isReal() && Z3_get_numeral_int64(Z3, E, &Small))
      return Ctx.getNumber(Integer(Small), Type);
    auto [Top, Bottom] = StringRef(Z3_get_numeral_string(Z3, E)).split('/');
    Integer Value =
        Top.consume_front("-") ? -parseInteger(Top) : parseInteger(Top);
    return Bottom.empty() ? Ctx.getNumber(Value, Type)
                          : Ctx.getRational(Value, parseInteger(Bottom));
  }

  Term liftString(Z3_ast E) {
    SmallVector<unsigned> Codes(Z3_get_string_length(Z3, E));
    Z3_get_string_contents(Z3, E, Codes.size(), Codes.data());
    SmallVector<Term> Elements;
    for (unsigned Code : Codes)
      Elements.push_back(Ctx.getInt(Code));
    return Ctx.makeSequence(Ctx.stringSort(), Elements);
  }

  Term liftQuantifier(Z3_ast E) {
    SmallVector<Term> Scope(Outer);
    for (unsigned I : llvm::seq(Z3_get_quantifier_num_bound(Z3, E))) {
      Sort Type = Bridge.lift(Z3_get_quantifier_bound_sort(Z3, E, I));
      if (!Type)
        return {};
      Scope.push_back(Ctx.makeVariable("q", Type));
    }
    Term Body = Bridge.lift(Z3_get_quantifier_body(Z3, E), Scope, Source);
    ArrayRef<Term> Bound = ArrayRef(Scope).drop_front(Outer.size());
    if (!Body)
      return {};
    if (Z3_is_lambda(Z3, E))
      return Bound.size() == 1 ? liftLambda(Bound[0], Body) : Term();
    return Ctx.makeQuantifier(
        Z3_is_quantifier_forall(Z3, E) ? Op::Forall : Op::Exists, Bound, Body);
  }

  /// A function that only compares \p Index with values is a chain of stores.
  Term liftLambda(Term Index, Term Body) {
    SmallVector<Term> Keys;
    Substitution Elsewhere(Ctx);
    walk(Body, [&](Term T) {
      if (T.is(Op::Eq) && llvm::is_contained(T.args(), Index)) {
        Keys.push_back(T[T[0] == Index]);
        Elsewhere.bind(T, Ctx.getFalse());
      }
      return true;
    });
    Term Default = fold(Elsewhere(Body));
    if (contains(Default, Index))
      return {};
    Term Array =
        Ctx.makeConstArray(Ctx.arraySort(Index.sort(), Body.sort()), Default);
    for (Term Key : Keys)
      Array = Ctx.make(Op::Store,
                       {Array, Key, Substitution(Ctx, Index, Key)(Body)});
    return fold(Array);
  }

  Term fold(Term Root) {
    TermMap Cache;
    return rewrite(Root, Cache, [&](Term T, ArrayRef<Term> Args) {
      return Args.empty() ? T : foldConstants(Ctx, T, Args);
    });
  }

  Term liftTable(Z3_ast E, Sort Type) {
    Z3_func_interp Table =
        Source ? Z3_model_get_func_interp(Z3, Source,
                                          Z3_get_as_array_func_decl(Z3, E))
               : nullptr;
    if (!Table)
      return {};
    Z3_func_interp_inc_ref(Z3, Table);
    Term Index = Ctx.makeVariable("index", Type.index());
    Z3_ast Else = Z3_func_interp_get_else(Z3, Table);
    Term Body = Else ? Bridge.lift(Else, Index, Source)
                     : Ctx.getDefault(Type.element());
    for (unsigned I : llvm::seq(Z3_func_interp_get_num_entries(Z3, Table))) {
      Z3_func_entry Entry = Z3_func_interp_get_entry(Z3, Table, I);
      Z3_func_entry_inc_ref(Z3, Entry);
      Term Key = Bridge.lift(Z3_func_entry_get_arg(Z3, Entry, 0), {}, Source);
      Term Value = Bridge.lift(Z3_func_entry_get_value(Z3, Entry), {}, Source);
      Z3_func_entry_dec_ref(Z3, Entry);
      Body = Body && Key && Value
                 ? Ctx.makeIte(Ctx.make(Op::Eq, {Index, Key}), Value, Body)
                 : Term();
    }
    Z3_func_interp_dec_ref(Z3, Table);
    return Body ? liftLambda(Index, Body) : Term();
  }

  Term liftApplication(Z3_ast E, ArrayRef<Term> Args) {
    if (Term Var = Bridge.VariableOf.lookup(E))
      return Var;
    Z3_func_decl Decl = Z3_get_app_decl(Z3, Z3_to_app(Z3, E));
    if (Symbol Name = Bridge.lift(Decl))
      return Ctx.apply(Name, Args);
    Sort Type = Bridge.lift(Z3_get_sort(Z3, E));
    if (!Type)
      return {};
    if (Z3_is_string(Z3, E))
      return liftString(E);
    // Of the elements that Z3 makes up, only one is sure to exist.
    if (Type.isUninterpreted() && Args.empty())
      return Ctx.getDefault(Type);
    switch (Z3_get_decl_kind(Z3, Decl)) {
    case Z3_OP_SEQ_EMPTY:
      return Ctx.getDefault(Type);
    case Z3_OP_SEQ_CONCAT:
      return foldConstants(Ctx, Ctx.make(Op::SeqConcat, Args), Args);
    case Z3_OP_TRUE:
      return Ctx.getTrue();
    case Z3_OP_FALSE:
      return Ctx.getFalse();
    case Z3_OP_AND:
      return Ctx.makeAnd(Args);
    case Z3_OP_OR:
      return Ctx.makeOr(Args);
    case Z3_OP_CONST_ARRAY:
      return Ctx.makeConstArray(Type, Args[0]);
    case Z3_OP_AS_ARRAY:
      return liftTable(E, Type);
    case Z3_OP_STORE:
      return foldConstants(Ctx, Ctx.make(Op::Store, Args), Args);
    case Z3_OP_DT_IS:
    case Z3_OP_DT_RECOGNISER: {
      Symbol Ctor = Bridge.lift(Z3_get_decl_func_decl_parameter(Z3, Decl, 0));
      return Ctor ? Ctx.apply(constructorOf(Ctor).Test, Args) : Term();
    }
    case Z3_OP_UNINTERPRETED:
      return {};
    default:
      return liftOperator(Decl, Args);
    }
  }

  Term liftOperator(Z3_func_decl Decl, ArrayRef<Term> Args) {
    SmallVector<unsigned, 2> Indices;
    for (unsigned I : llvm::seq(Z3_get_decl_num_parameters(Z3, Decl)))
      if (Z3_get_decl_parameter_kind(Z3, Decl, I) == Z3_PARAMETER_INT)
        Indices.push_back(Z3_get_decl_int_parameter(Z3, Decl, I));
    StringRef Name = Z3_get_symbol_string(Z3, Z3_get_decl_name(Z3, Decl));
    return lowerOperator(Ctx, Name, Args, Indices);
  }

  Z3Bridge &Bridge;
  Context &Ctx;
  Z3_context Z3;
  ArrayRef<Term> Outer;
  Z3_model Source;
  DenseMap<Z3_ast, Term> Done;
};

Term Z3Bridge::lift(Z3_ast Root, ArrayRef<Term> Outer, Z3_model Source) {
  work::spend(work::TranslateTerm);
  return Root ? Lifter(*this, Outer, Source).run(Root) : Term();
}
