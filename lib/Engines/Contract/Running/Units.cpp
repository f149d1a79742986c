//===- Units.cpp - Which integers of a program measure the same thing -----===//

#include "Units.h"

using namespace catalia;
using namespace catalia::contract;

void Units::join(Term T, Key With) {
  if (T.sort().isInt() && !T.isValue())
    Classes.unionSets(keyOf(T), With);
}

void Units::learn(ArrayRef<Term> Terms) {
  constexpr unsigned Result = UINT_MAX;
  walk(Terms, [&](Term T) {
    if (!Seen.insert(T).second)
      return false;
    if (T.is(Op::Selector)) {
      join(T,
           {'s', constructorOf(T.symbol()).Make.id(), T.symbol().fieldIndex()});
    } else if (T.symbol()) {
      join(T, {'s', T.symbol().id(), Result});
      for (auto [Position, Arg] : llvm::enumerate(T.args()))
        join(Arg, {'s', T.symbol().id(), Position});
    } else if (T.is(Op::Select) || T.is(Op::Store)) {
      join(T[1], {'a', T[0].sort().id(), 0});
      join(T.is(Op::Store) ? T[2] : T, {'a', T[0].sort().id(), Result});
    } else if (!T.isQuantifier()) {
      for (Term Arg : T.args())
        join(Arg, keyOf(T));
    }
    return true;
  });
}
