//===- Fixedpoint.cpp - Catalia in the shape of z3::fixedpoint ------------===//
// solve() forks, which a host with threads cannot allow. So the rules go to the
// catalia program as text, and its witness is read back on demand.
//===----------------------------------------------------------------------===//

#include "catalia/Solver/Fixedpoint.h"
#include "SolverProcess.h"
#include "catalia/Backend/FixedpointTerms.h"
#include "catalia/SMTLIB/Script.h"
#include "catalia/WitnessText/WitnessText.h"
#include "llvm/ADT/StringExtras.h"
#include <atomic>

using namespace catalia;

namespace {
/// A relation holds of `Params` if and only if `Body` does.
struct HostDefinition {
  z3::expr_vector Params;
  z3::expr Body;
};

/// A witness in the host's context.
struct HostWitness {
  /// By the id of the relation.
  std::map<unsigned, HostDefinition> Definitions;
  std::vector<z3::expr> Facts;
  /// The position of the clause that derives `false`.
  unsigned LastClause = 0;
};
} // namespace

struct Fixedpoint::State {
  State(z3::context &Z3, const char *Executable)
      : Z3(Z3), Process(Executable) {}

  z3::expr admit(const z3::expr &Formula) const;
  const HostWitness &witness();
  HostDefinition definitionOf(const z3::func_decl &Relation);

  z3::context &Z3;
  SolverProcess Process;
  std::vector<z3::func_decl> Relations;
  DenseSet<unsigned> RelationIds;
  std::vector<std::pair<z3::expr, z3::symbol>> Rules;
  std::vector<z3::expr> Asserted, Covers;
  std::atomic<bool> IsInterrupted = false;

  /// Of the last query.
  std::string Assertions;
  SolverReply Reply;
  std::optional<HostWitness> Witness;
};

/// An unregistered Bool constant would read as a relation that never holds.
z3::expr Fixedpoint::State::admit(const z3::expr &Formula) const {
  if (&Formula.ctx() != &Z3 || !Formula.is_bool())
    throwToHost("a rule or query must be a formula of the same context");
  for (const z3::func_decl &Decl : findUninterpreted(Formula))
    if (!RelationIds.contains(Decl.id()))
      throwToHost(quoted(Decl.to_string()) +
                  " is neither a registered relation nor a bound variable");
  return closeUniversally(Formula);
}

const HostWitness &Fixedpoint::State::witness() {
  if (Reply.Found == Verdict::Unknown)
    throwToHost("there is no answer: no query has been decided");
  if (Witness)
    return *Witness;
  Context Ctx;
  SourceFile Script("<rules>", Assertions);
  ScriptReader Reader(Ctx, Script);
  while (valueOrThrow(Reader.next()).Is != Command::End) {
  }
  SourceFile Text("<witness>", Reply.Witness);
  Outcome Read =
      valueOrThrow(parseWitness(Reader.module(), Reader.scope(), Text));
  const auto *M = std::get_if<Model>(&Read);
  HostTerms Host(Z3, Reader.module(), Relations,
                 M ? ArrayRef(M->Functions) : ArrayRef<Definition>());
  HostWitness Made;
  if (M) {
    for (const Definition &Def : M->Predicates) {
      HostDefinition Meaning{z3::expr_vector(Z3), Host.lower(Def.Body)};
      for (Term Param : Def.Params)
        Meaning.Params.push_back(Host.lower(Param));
      Made.Definitions.emplace(Host.lower(Def.Name).id(), Meaning);
    }
  } else {
    for (const Step &S : std::get<Derivation>(Read).Steps) {
      if (!S.Fact.isFalse())
        Made.Facts.push_back(Host.lower(S.Fact));
      Made.LastClause = S.ClauseIndex;
    }
  }
  return Witness.emplace(std::move(Made));
}

static z3::expr_vector makeHostArguments(const z3::func_decl &Relation) {
  z3::context &Z3 = Relation.ctx();
  z3::expr_vector Args(Z3);
  for (unsigned I = 0; I < Relation.arity(); ++I)
    Args.push_back(Z3.constant(Z3.int_symbol(I), Relation.domain(I)));
  return Args;
}

static z3::expr forAllOf(const z3::expr_vector &Vars, const z3::expr &Body) {
  return Vars.empty() ? Body : z3::forall(Vars, Body);
}

HostDefinition Fixedpoint::State::definitionOf(const z3::func_decl &Relation) {
  if (!RelationIds.contains(Relation.id()))
    throwToHost(quoted(Relation.to_string()) + " is not registered");
  auto Found = witness().Definitions.find(Relation.id());
  if (Found != witness().Definitions.end())
    return Found->second;
  // No rule mentions it.
  return {makeHostArguments(Relation), Z3.bool_val(false)};
}

Fixedpoint::Fixedpoint(z3::context &Z3, const char *Executable)
    : z3::object(Z3), Shared(std::make_shared<State>(Z3, Executable)) {}

void Fixedpoint::register_relation(const z3::func_decl &Relation) {
  if (&Relation.ctx() != &ctx() || !Relation.range().is_bool() ||
      Relation.decl_kind() != Z3_OP_UNINTERPRETED)
    throwToHost(quoted(Relation.to_string()) +
                " is no uninterpreted function to Bool of this context");
  if (Shared->RelationIds.insert(Relation.id()).second)
    Shared->Relations.push_back(Relation);
}

void Fixedpoint::add_rule(const z3::expr &Rule, const z3::symbol &Name) {
  Shared->Rules.emplace_back(Rule, Name);
}

void Fixedpoint::update_rule(const z3::expr &Rule, const z3::symbol &Name) {
  auto Old = llvm::find_if(Shared->Rules, [&](const auto &Entry) {
    return Z3_symbol(Entry.second) == Z3_symbol(Name);
  });
  if (Old == Shared->Rules.end())
    add_rule(Rule, Name);
  else
    Old->first = Rule;
}

void Fixedpoint::add_fact(const z3::func_decl &Relation, const unsigned *Args) {
  register_relation(Relation);
  z3::expr_vector Values(ctx());
  for (unsigned I = 0; I < Relation.arity(); ++I) {
    z3::sort Type = Relation.domain(I);
    Values.push_back(
        Type.is_bool()
            ? ctx().bool_val(Args[I] != 0)
            : z3::to_expr(ctx(), Z3_mk_unsigned_int(ctx(), Args[I], Type)));
  }
  add_rule(Relation(Values), ctx().str_symbol(""));
}

z3::expr_vector Fixedpoint::rules() const {
  z3::expr_vector All(ctx());
  for (const z3::expr &Rule : llvm::make_first_range(Shared->Rules))
    All.push_back(Rule);
  return All;
}

std::vector<z3::expr> &Fixedpoint::asserted() { return Shared->Asserted; }

z3::expr_vector Fixedpoint::assertions() const {
  z3::expr_vector All(ctx());
  for (const z3::expr &Formula : Shared->Asserted)
    All.push_back(Formula);
  return All;
}

void Fixedpoint::add_cover(int Level, const z3::func_decl &Relation,
                           const z3::expr &Property) {
  if (Level != -1)
    return;
  z3::expr_vector Args = makeHostArguments(Relation);
  z3::expr Claim = z3::expr(Property).substitute(Args);
  Shared->Covers.push_back(
      Shared->admit(forAllOf(Args, z3::implies(Relation(Args), Claim))));
}

static bool concludeRelations(const z3::expr_vector &Rules) {
  for (z3::expr Head : Rules) {
    while (Head.is_forall() || Head.is_implies())
      Head = Head.is_forall() ? Head.body() : Head.arg(1);
    if (!Head.is_app() || Head.decl().decl_kind() != Z3_OP_UNINTERPRETED)
      return false;
  }
  return true;
}

z3::check_result Fixedpoint::solve(const z3::expr_vector &Goals) {
  State &S = *Shared;
  S.Reply = {};
  S.Witness.reset();
  z3::expr_vector Clauses(ctx());
  for (const z3::expr &Formula : rules())
    Clauses.push_back(S.admit(Formula));
  unsigned FirstGoal = Clauses.size();
  // The query `false` asks just whether some rule is violated.
  bool MayBlameRule =
      !(Goals.size() == 1 && z3::eq(Goals[0], !ctx().bool_val(false))) &&
      !concludeRelations(Clauses);
  for (const z3::expr &Formula : Goals)
    Clauses.push_back(S.admit(Formula));
  unsigned FirstCover = Clauses.size();
  for (const z3::expr &Cover : S.Covers)
    Clauses.push_back(Cover);
  S.Assertions = printAssertions(Clauses);
  S.Reply = valueOrThrow(S.Process.solve(
      S.Assertions, [&] { return S.IsInterrupted.exchange(false); }));
  if (S.Reply.Found == Verdict::Unknown)
    return z3::unknown;
  if (S.Reply.Found == Verdict::Unsat && !S.Covers.empty() &&
      S.witness().LastClause >= FirstCover) {
    S.Reply.Found = Verdict::Unknown;
    throwToHost("a cover is false: it excludes " +
                S.Witness->Facts.back().to_string() + ", which is derivable");
  }
  if (S.Reply.Found == Verdict::Unsat && MayBlameRule &&
      S.witness().LastClause < FirstGoal) {
    S.Reply.Found = Verdict::Unknown;
    throwToHost("a rule that concludes no relation is violated, which does not "
                "answer the query: " +
                Clauses[S.Witness->LastClause].to_string());
  }
  return S.Reply.Found == Verdict::Sat ? z3::unsat : z3::sat;
}

/// Whether a relation stands in \p Goal where deriving more could falsify it.
/// The clause that denies such a goal would derive that relation.
static bool deniesRelation(const z3::expr &Goal) {
  std::vector<std::pair<z3::expr, bool>> Work{{Goal, true}};
  DenseSet<std::pair<unsigned, unsigned>> Seen;
  while (!Work.empty()) {
    auto [T, IsPositive] = Work.back();
    Work.pop_back();
    if (T.is_var() || !Seen.insert({T.id(), IsPositive}).second)
      continue;
    if (T.is_quantifier()) {
      Work.emplace_back(T.body(), IsPositive);
      continue;
    }
    if (!IsPositive && T.is_bool() &&
        T.decl().decl_kind() == Z3_OP_UNINTERPRETED)
      return true;
    for (unsigned I : llvm::seq(T.num_args())) {
      bool Flips = T.is_not() || (T.is_implies() && I == 0);
      if (!Flips)
        Work.emplace_back(T.arg(I), IsPositive);
      if (!T.is_and() && !T.is_or() &&
          !((T.is_implies() || T.is_ite()) && I > 0))
        Work.emplace_back(T.arg(I), !IsPositive);
    }
  }
  return false;
}

z3::check_result Fixedpoint::query(const z3::expr &Goal) {
  if (deniesRelation(Goal))
    throwToHost("a query cannot ask that a relation is not derived");
  z3::expr_vector Goals(Goal.ctx());
  Goals.push_back(Goal.is_bool() ? !Goal : Goal);
  return solve(Goals);
}

z3::check_result Fixedpoint::query(const z3::func_decl_vector &Relations) {
  z3::expr_vector Goals(ctx());
  for (const z3::func_decl &Relation : Relations) {
    register_relation(Relation);
    z3::expr_vector Args = makeHostArguments(Relation);
    Goals.push_back(forAllOf(Args, !Relation(Args)));
  }
  return solve(Goals);
}

void Fixedpoint::interrupt() { Shared->IsInterrupted = true; }

z3::expr Fixedpoint::get_answer() {
  z3::expr_vector Parts(ctx());
  for (const z3::expr &Fact : Shared->witness().Facts)
    Parts.push_back(Fact);
  if (Shared->Reply.Found == Verdict::Sat)
    for (const z3::func_decl &Relation : Shared->Relations) {
      auto [Params, Body] = Shared->definitionOf(Relation);
      Parts.push_back(forAllOf(Params, Relation(Params) == Body));
    }
  return Parts.size() == 1 ? Parts[0] : z3::mk_and(Parts);
}

z3::expr Fixedpoint::get_cover_delta(int Level, const z3::func_decl &Relation) {
  if (Shared->Reply.Found != Verdict::Sat)
    throwToHost("there is no model: the last query was not unsat");
  auto [Params, Body] = Shared->definitionOf(Relation);
  if (Level != -1 || Params.empty())
    return Level == -1 ? Body : ctx().bool_val(true);
  // A quantifier numbers its variables from the last.
  z3::expr_vector Reversed(ctx());
  for (int I = Params.size(); I-- > 0;)
    Reversed.push_back(Params[I]);
  return z3::forall(Reversed, Body).body();
}

z3::model Fixedpoint::get_model() {
  z3::model Result(ctx());
  for (z3::func_decl Relation : Shared->Relations) {
    z3::expr Body = get_cover_delta(-1, Relation);
    if (Relation.arity() == 0)
      Result.add_const_interp(Relation, Body);
    else
      Result.add_func_interp(Relation, Body);
  }
  return Result;
}

std::string Fixedpoint::get_witness() const { return Shared->Reply.Witness; }

std::string Fixedpoint::reason_unknown() const { return Shared->Reply.Reason; }

std::string Fixedpoint::diagnostics() const {
  return Shared->Reply.Diagnostics;
}

Fixedpoint::Statistics Fixedpoint::statistics() const {
  return {Shared->Reply.Statistics};
}

void Fixedpoint::set(const z3::params &Parameters) {
  // Z3 offers no other way to read them than `(params name value ...)`.
  std::string Text = Z3_params_to_string(Parameters.ctx(), Parameters);
  SmallVector<StringRef> Words;
  llvm::SplitString(StringRef(Text).trim().drop_back(), Words);
  if (Words.size() % 2 == 0)
    throwToHost("a value with spaces needs set(name, value)");
  for (size_t I = 1; I < Words.size(); I += 2)
    set(Words[I].str(), Words[I + 1].str());
}

void Fixedpoint::set(const std::string &Name, const std::string &Value) {
  if (Error Err = Shared->Process.setParameter(Name, Value))
    throwToHost(llvm::toString(std::move(Err)));
}

std::string Fixedpoint::help() const { return SolverProcess::describe(); }

z3::param_descrs Fixedpoint::get_param_descrs() const {
  return z3::fixedpoint(ctx()).get_param_descrs();
}

static z3::expr_vector closeEach(const z3::expr_vector &Formulas) {
  z3::expr_vector Closed(Formulas.ctx());
  for (const z3::expr &Formula : Formulas)
    Closed.push_back(closeUniversally(Formula));
  return Closed;
}

std::string Fixedpoint::to_string() const {
  return printAssertions(closeEach(rules()));
}

std::string Fixedpoint::to_string(const z3::expr_vector &Queries) const {
  // Whole scripts, since after a `push` Z3 no longer solves with Spacer.
  std::vector<std::string> Scripts;
  for (const z3::expr &Goal : Queries) {
    z3::expr_vector Clauses = rules();
    Clauses.push_back(!Goal);
    Scripts.push_back("(set-logic HORN)\n" +
                      printAssertions(closeEach(Clauses)) + "(check-sat)\n");
  }
  return Queries.empty() ? to_string() : llvm::join(Scripts, "(reset)\n");
}

std::ostream &catalia::operator<<(std::ostream &OS, const Fixedpoint &Rules) {
  return OS << Rules.to_string();
}

std::ostream &catalia::operator<<(std::ostream &OS,
                                  const Fixedpoint::Statistics &Stats) {
  const char *Separator = "";
  OS << '(';
  for (const auto &[Name, Value] : Stats.Entries)
    OS << std::exchange(Separator, "\n ") << ':' << Name << ' ' << Value;
  return OS << ')';
}
