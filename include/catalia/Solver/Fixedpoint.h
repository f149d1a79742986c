//===- Fixedpoint.h - Catalia in the shape of z3::fixedpoint --------------===//

#ifndef CATALIA_SOLVER_FIXEDPOINT_H
#define CATALIA_SOLVER_FIXEDPOINT_H

#include <memory>
#include <string>
#include <vector>
#include <z3++.h>

// The CMake target Catalia::Catalia sets it.
#ifndef CATALIA_EXECUTABLE
#define CATALIA_EXECUTABLE ""
#endif

namespace catalia {

/// Solves rules that are built in the caller's own Z3 context. Each query runs
/// the `catalia` program, so the host may have threads. Errors are thrown as
/// `z3::exception`. As with Z3's objects, copies share their state, and one
/// thread may use a context at a time.
class Fixedpoint : public z3::object {
public:
  /// Reads like `z3::stats`, which only Z3 can make.
  class Statistics {
  public:
    unsigned size() const { return Entries.size(); }
    std::string key(unsigned Index) const { return Entries.at(Index).first; }
    bool is_double(unsigned Index) const {
      return key(Index).ends_with("-time");
    }
    bool is_uint(unsigned Index) const { return !is_double(Index); }
    double double_value(unsigned Index) const {
      return Entries.at(Index).second;
    }
    unsigned uint_value(unsigned Index) const {
      return static_cast<unsigned>(double_value(Index));
    }

    std::vector<std::pair<std::string, double>> Entries;
  };

  /// \p Executable is where the build found the `catalia` program.
  explicit Fixedpoint(z3::context &Z3,
                      const char *Executable = CATALIA_EXECUTABLE);

  void register_relation(const z3::func_decl &Relation);
  void add_rule(const z3::expr &Rule, const z3::symbol &Name);
  /// Replaces the rule of this name, or else adds it.
  void update_rule(const z3::expr &Rule, const z3::symbol &Name);
  void add_fact(const z3::func_decl &Relation, const unsigned *Args);
  z3::expr_vector rules() const;
  /// Those of the rules that a script gave by `assert`.
  z3::expr_vector assertions() const;
  /// At level -1, claims an invariant of \p Relation, with variable `i` for
  /// argument `i`. Z3 trusts it. Here each query proves it too, and throws if
  /// it refutes it. Other levels are Spacer's own, and are ignored.
  void add_cover(int Level, const z3::func_decl &Relation,
                 const z3::expr &Property);

  /// Add the relations and the rules or assertions of a script, and return its
  /// queries. A `check-sat` is the query `false`.
  z3::expr_vector from_string(const char *Script);
  z3::expr_vector from_file(const char *Path);

  /// As in Z3, `sat` means that the query can be derived, and `unsat` that an
  /// invariant excludes it. Either has been checked.
  z3::check_result query(const z3::expr &Goal);
  z3::check_result query(const z3::func_decl_vector &Relations);
  /// Makes the running query, or else the next, return `unknown`. Any thread
  /// may call it.
  void interrupt();

  /// After `unsat`, the conjunction of the relations' definitions. After `sat`,
  /// that of the derivation's facts, premises first.
  z3::expr get_answer();
  /// After `unsat`: an interpretation of every registered relation.
  z3::model get_model();
  /// After `unsat`: at level -1, the definition of \p Relation, with variable
  /// `i` for argument `i`. Other levels add nothing.
  z3::expr get_cover_delta(int Level, const z3::func_decl &Relation);
  /// Zero: all that is known is at level -1.
  unsigned get_num_levels(const z3::func_decl & /*Relation*/) const {
    return 0;
  }
  /// The model or derivation as `catalia` prints it.
  std::string get_witness() const;
  std::string reason_unknown() const;
  Statistics statistics() const;
  /// What `catalia` said on standard error, such as an ignored parameter.
  std::string diagnostics() const;

  /// Takes Z3's fixedpoint parameters, and `catalia.X` for the flag `--X`.
  void set(const z3::params &Parameters);
  void set(const std::string &Name, const std::string &Value);
  /// The parameters that have an effect.
  std::string help() const;
  /// Z3's own parameters, all of which `set` accepts.
  z3::param_descrs get_param_descrs() const;

  /// The rules, as an SMT-LIB script.
  std::string to_string() const;
  /// One script for each query, with `reset` between them. Its `check-sat` says
  /// `unsat` if the query can be derived.
  std::string to_string(const z3::expr_vector &Queries) const;

private:
  struct State;
  z3::check_result solve(const z3::expr_vector &Goals);
  std::vector<z3::expr> &asserted();

  std::shared_ptr<State> Shared;
};

std::ostream &operator<<(std::ostream &OS, const Fixedpoint &Rules);
std::ostream &operator<<(std::ostream &OS, const Fixedpoint::Statistics &Stats);

} // namespace catalia

#endif // CATALIA_SOLVER_FIXEDPOINT_H
