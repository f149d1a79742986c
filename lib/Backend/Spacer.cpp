//===- Spacer.cpp - Horn queries to Z3's Spacer ---------------------------===//

#include "SpacerProof.h"
#include "catalia/Backend/Backend.h"
#include "catalia/Support/Diagnostic.h"
#include "catalia/Support/Worker.h"
#include "catalia/Witness/Codec.h"

using namespace catalia;

static Definition defineAsTrue(Context &Ctx, Symbol Predicate) {
  return {Predicate, Ctx.makeVariables("x", Predicate.domain()), Ctx.getTrue()};
}

namespace {
class SpacerQuery {
public:
  explicit SpacerQuery(Context &Ctx)
      : Ctx(Ctx), SharedBridge(std::make_shared<Z3Bridge>(Ctx)),
        Bridge(*SharedBridge), Z3(Bridge.z3()), Engine(Z3_mk_fixedpoint(Z3)) {
    Z3_fixedpoint_inc_ref(Z3, Engine);
    Known = Z3_fixedpoint_get_param_descrs(Z3, Engine);
    Z3_param_descrs_inc_ref(Z3, Known);
    Parameters = Z3_mk_params(Z3);
    Z3_params_inc_ref(Z3, Parameters);
  }
  SpacerQuery(const SpacerQuery &) = delete;
  SpacerQuery &operator=(const SpacerQuery &) = delete;
  ~SpacerQuery() {
    Z3_params_dec_ref(Z3, Parameters);
    Z3_param_descrs_dec_ref(Z3, Known);
    Z3_fixedpoint_dec_ref(Z3, Engine);
  }

  /// False if this Z3 has no such parameter, or it takes no such value.
  bool set(StringRef Name, StringRef Value) {
    Name.consume_front("fp.");
    Z3_symbol Key = Bridge.name(Name);
    unsigned Number = 0;
    switch (Z3_param_descrs_get_kind(Z3, Known, Key)) {
    case Z3_PK_BOOL:
      Z3_params_set_bool(Z3, Parameters, Key, Value == "true");
      return Value == "true" || Value == "false";
    case Z3_PK_UINT:
      if (Value.getAsInteger(10, Number))
        return false;
      Z3_params_set_uint(Z3, Parameters, Key, Number);
      return true;
    case Z3_PK_DOUBLE:
      if (double Fraction = 0; !Value.getAsDouble(Fraction)) {
        Z3_params_set_double(Z3, Parameters, Key, Fraction);
        return true;
      }
      return false;
    case Z3_PK_SYMBOL:
      Z3_params_set_symbol(Z3, Parameters, Key, Bridge.name(Value));
      return true;
    default:
      return false;
    }
  }

  void configure(const HornOptions &Options) {
    set("engine", "spacer");
    // These rewrite the clauses in ways that lose models or proofs.
    for (StringRef Name :
         {"slice", "inline_linear", "inline_eager", "subsumption_checker",
          "tail_simplifier_pve", "compress_unbound", "coi"})
      set(("xform." + Name).str(), "false");
    set("datalog.subsumption", "false");
    set("spacer.random_seed", std::to_string(Options.Seed));
    set("spacer.global", Options.GlobalGuidance ? "true" : "false");
    if (Options.AsInPaper) {
      for (StringRef Name :
           {"use_iuc", "expand_bnd", "q3", "q3.use_qgen", "q3.instantiate"})
        set(("spacer." + Name).str(), "true");
      set("spacer.mbqi", "false");
      set("spacer.ground_pobs", "false");
    }
    if (Options.ResourceLimit != 0)
      Z3_update_param_value(Z3, "rlimit",
                            std::to_string(Options.ResourceLimit).c_str());
    for (const auto &[Name, Value] : Options.Parameters)
      set(Name, Value);
    Z3_fixedpoint_set_params(Z3, Engine, Parameters);
  }

  Expected<Outcome> solve(Module Mod) {
    // Spacer refuses a quantifier in a rule's body.
    for (Clause &C : Mod.Clauses)
      if (C.Constraint.has(Feature::Quantifier))
        if (Term Plain =
                makeOracle(SharedBridge)->eliminateQuantifiers(C.Constraint))
          C.Constraint = Plain;
    Term Goal = Ctx.apply(Ctx.makePredicate("goal", {}));
    Z3_fixedpoint_register_relation(Z3, Engine, Bridge.lower(Goal.symbol()));
    for (Symbol Predicate : Mod.Predicates) {
      if (!Bridge.lower(Predicate))
        return failure("Z3 refuses the sorts of " + quoted(Predicate.name()));
      Z3_fixedpoint_register_relation(Z3, Engine, Bridge.lower(Predicate));
    }
    for (Clause C : Mod.Clauses) {
      C.Head = C.isQuery() ? Goal : C.Head;
      Z3_ast Rule =
          Bridge.lower(Ctx.makeQuantifier(Op::Forall, C.Vars, C.matrix(Ctx)));
      if (Rule)
        Z3_fixedpoint_add_rule(Z3, Engine, Rule, Bridge.name("rule"));
      if (!Rule || Bridge.failed())
        return gaveUp();
    }
    // Spacer calls this at each step back from the goal.
    if (work::isCounted())
      Z3_fixedpoint_add_callback(
          Z3, Engine, &Bridge, nullptr,
          [](void *Own) {
            static_cast<Z3Bridge *>(Own)->chargeUnits(work::SpacerUnit);
          },
          nullptr);
    Z3_lbool Reached = Z3_fixedpoint_query(Z3, Engine, Bridge.lower(Goal));
    std::optional<Diagnostic> Failure;
    if (Bridge.failed() || Reached == Z3_L_UNDEF)
      Failure = gaveUp();
    Bridge.chargeUnits(work::SpacerUnit);
    if (Failure)
      return std::move(*Failure);
    if (Reached == Z3_L_FALSE)
      return readModel(Mod);
    return readSpacerProof(Mod, Bridge, Z3_fixedpoint_get_answer(Z3, Engine),
                           Goal.symbol(), *makeOracle(SharedBridge));
  }

private:
  Diagnostic gaveUp() const {
    StringRef Why = Bridge.failed()
                        ? Z3_get_error_msg(Z3, Z3_get_error_code(Z3))
                        : Z3_fixedpoint_get_reason_unknown(Z3, Engine);
    // Z3 says only in words that `rlimit` has stopped it.
    bool IsStopped = Why.contains("resource limit") || Why.contains("canceled");
    return failure("Spacer gave up: " + quoted(Why.split('\n').first))
        .ofKind(IsStopped ? FailureKind::OutOfEffort : FailureKind::Other);
  }

  /// Reads `(forall (...) (= (P ...) body))`.
  static std::optional<Definition> asDefinition(Context &Ctx, Term Formula) {
    Term Equation = Formula.is(Op::Forall) ? Formula.body() : Formula;
    if (Equation.is(Op::Predicate) || Equation.is(Op::Not))
      Equation =
          Ctx.make(Op::Eq, {Equation.is(Op::Not) ? Equation[0] : Equation,
                            Ctx.getBool(!Equation.is(Op::Not))});
    if (!Equation.is(Op::Eq) || !Equation[0].is(Op::Predicate))
      return std::nullopt;
    SmallVector<Term> Params =
        Ctx.makeVariables("x", Equation[0].symbol().domain());
    return Definition{
        Equation[0].symbol(), Params,
        instantiate(Ctx, Equation[1], Equation[0].args(), Params)};
  }

  /// The predicate that \p E defines; null if it is one of Spacer's own.
  Symbol findDefined(Z3_ast E) const {
    if (Z3_get_ast_kind(Z3, E) == Z3_QUANTIFIER_AST)
      E = Z3_get_quantifier_body(Z3, E);
    while (Z3_get_ast_kind(Z3, E) == Z3_APP_AST) {
      Z3_app App = Z3_to_app(Z3, E);
      Z3_func_decl Decl = Z3_get_app_decl(Z3, App);
      Z3_decl_kind Kind = Z3_get_decl_kind(Z3, Decl);
      if (Kind != Z3_OP_EQ && Kind != Z3_OP_NOT)
        return Bridge.lift(Decl);
      E = Z3_get_app_arg(Z3, App, 0);
    }
    return {};
  }

  Expected<Outcome> readModel(const Module &Mod) {
    Interpretation Found(Ctx, {});
    SmallVector<Z3_ast> Work{Z3_fixedpoint_get_answer(Z3, Engine)};
    while (!Work.empty()) {
      Z3_ast E = Work.pop_back_val();
      if (!E)
        return failure("Spacer gave no model");
      Z3_app App = Z3_is_app(Z3, E) ? Z3_to_app(Z3, E) : nullptr;
      if (App && Z3_get_decl_kind(Z3, Z3_get_app_decl(Z3, App)) == Z3_OP_AND) {
        for (unsigned I : llvm::seq(Z3_get_app_num_args(Z3, App)))
          Work.push_back(Z3_get_app_arg(Z3, App, I));
      } else if (Symbol Predicate = findDefined(E)) {
        Term Formula = Bridge.lift(E);
        std::optional<Definition> Def =
            Formula ? asDefinition(Ctx, Formula) : std::nullopt;
        if (!Def)
          return failure("Spacer's model of " + quoted(Predicate.name()) +
                         " cannot be read");
        Found.define(*Def);
      }
    }
    Model Result;
    for (Symbol Predicate : Mod.Predicates) {
      // Spacer leaves out a predicate whose value does not matter.
      const Definition *Def = Found.find(Predicate);
      Result.Predicates.push_back(
          Def ? Definition{Predicate, Def->Params, Found(Def->Body)}
              : defineAsTrue(Ctx, Predicate));
    }
    return Result;
  }

  Context &Ctx;
  std::shared_ptr<Z3Bridge> SharedBridge;
  Z3Bridge &Bridge;
  Z3_context Z3;
  Z3_fixedpoint Engine;
  Z3_param_descrs Known;
  Z3_params Parameters;
};
} // namespace

bool catalia::isSpacerParameter(StringRef Name, StringRef Value) {
  if (!Name.starts_with("fp.spacer.") || Name.contains("print") ||
      Name.contains("dump") || Name.contains("trace"))
    return false;
  // The default tells the kind of value, and needs no context.
  Z3_global_param_set("warning", "false");
  Z3_string Found = nullptr;
  if (!Z3_global_param_get(Name.str().c_str(), &Found))
    return false;
  StringRef Default = Found;
  if (Default == "true" || Default == "false")
    return Value == "true" || Value == "false";
  if (unsigned Number = 0; !Default.getAsInteger(10, Number))
    return !Value.getAsInteger(10, Number);
  double Fraction = 0;
  return Default.getAsDouble(Fraction) || !Value.getAsDouble(Fraction);
}

Outcome catalia::solveHorn(const Module &Mod, const HornOptions &Options,
                           Seconds Budget) {
  Context &Ctx = Mod.context();
  // Spacer says nothing of the predicates of such a module.
  if (llvm::none_of(Mod.Clauses, std::mem_fn(&Clause::isQuery))) {
    Model Everything;
    for (Symbol P : Mod.Predicates)
      Everything.Predicates.push_back(defineAsTrue(Ctx, P));
    return Everything;
  }
  Watermark Shared(Ctx);
  // The process that fills this never returns, which spares Z3's clean-up.
  std::optional<SpacerQuery> Query;
  Expected<std::string> Bytes = runIsolated(
      [&] {
        Query.emplace(Ctx).configure(Options);
        return encodeOutcome(toOutcome(Query->solve(Mod)), Shared);
      },
      Budget);
  if (!Bytes) {
    Diagnostic Why = toDiagnostic(Bytes.takeError());
    return Reason{"Spacer " + Why.message(), Why.kind()};
  }
  return toOutcome(decodeOutcome(Ctx, *Bytes, Shared));
}
