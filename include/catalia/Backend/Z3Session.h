//===- Z3Session.h - Z3's own interpreter of SMT-LIB ----------------------===//

#ifndef CATALIA_BACKEND_Z3SESSION_H
#define CATALIA_BACKEND_Z3SESSION_H

#include "catalia/Backend/Backend.h"

namespace catalia {

/// Answers commands as the program `z3` does. Nothing checks its answers. Its
/// options are global to the process, so end it before solving any clauses.
class Z3Session {
public:
  explicit Z3Session(const Z3Parameters &Parameters);
  Z3Session(const Z3Session &) = delete;
  Z3Session &operator=(const Z3Session &) = delete;
  ~Z3Session();

  struct Reply {
    std::string Text;
    bool HasError = false;
  };
  /// Lines count on from one call to the next.
  Reply run(const std::string &Commands);

private:
  void *Z3;
};

} // namespace catalia

#endif // CATALIA_BACKEND_Z3SESSION_H
