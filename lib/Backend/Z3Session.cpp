//===- Z3Session.cpp - Z3's own interpreter of SMT-LIB --------------------===//

#include "catalia/Backend/Z3Session.h"
#include <z3.h>

using namespace catalia;

Z3Session::Z3Session(const Z3Parameters &Parameters) {
  Z3_global_param_set("ctrl_c", "false");
  for (const auto &[Name, Value] : Parameters)
    Z3_global_param_set(Name.c_str(), Value.c_str());
  Z3_config Config = Z3_mk_config();
  Z3 = Z3_mk_context(Config);
  Z3_del_config(Config);
  Z3_set_error_handler(static_cast<Z3_context>(Z3), nullptr);
}

Z3Session::~Z3Session() {
  Z3_del_context(static_cast<Z3_context>(Z3));
  Z3_global_param_reset_all();
}

Z3Session::Reply Z3Session::run(const std::string &Commands) {
  auto *Own = static_cast<Z3_context>(Z3);
  // This call does not clear the last error itself.
  Z3_set_error(Own, Z3_OK);
  std::string Text = Z3_eval_smtlib2_string(Own, Commands.c_str());
  return {std::move(Text), Z3_get_error_code(Own) != Z3_OK};
}
