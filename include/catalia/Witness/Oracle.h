//===- Oracle.h - What Catalia asks of an SMT solver ----------------------===//

#ifndef CATALIA_WITNESS_ORACLE_H
#define CATALIA_WITNESS_ORACLE_H

#include "catalia/Support/Deadline.h"
#include "catalia/Witness/Witness.h"
#include <functional>

namespace catalia {

/// An incremental SMT solver. Free variables are constants, and predicates and
/// functions are uninterpreted. A failure inside the solver reads as `Unknown`.
class Oracle {
public:
  virtual ~Oracle() = default;

  virtual void add(Term Formula) = 0;
  virtual void push() = 0;
  virtual void pop() = 0;
  /// Bounds each later query. The solver may overrun it.
  virtual void setTimeLimit(Seconds Limit) = 0;
  virtual Verdict check(ArrayRef<Term> Assumptions) = 0;
  Verdict check() { return check({}); }

  /// After `Sat`, until the next check: the value of \p T, or null if it has
  /// none that a term can spell.
  virtual Term valueOf(Term T) = 0;
  /// After `Unsat`: the assumptions that were needed.
  virtual SmallVector<Term> findCore() = 0;
  /// An equivalent formula without quantifiers, or null.
  virtual Term eliminateQuantifiers(Term Formula) = 0;

  /// Checks with \p Formula added for this query only.
  Verdict checkWith(Term Formula) {
    push();
    add(Formula);
    Verdict Result = check();
    pop();
    return Result;
  }
};

/// Makes an empty solver for the terms of one context.
using OracleFactory = std::function<std::unique_ptr<Oracle>()>;

} // namespace catalia

#endif // CATALIA_WITNESS_ORACLE_H
