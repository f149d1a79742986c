//===- Modes.h - Read relations with results in given places --------------===//

#ifndef CATALIA_LIB_ENGINES_INDUCT_MODES_H
#define CATALIA_LIB_ENGINES_INDUCT_MODES_H

#include "Recovery.h"

namespace catalia::induct {

/// The position of each member's result in a group; `NoResult` for a test.
using Modes = SmallVector<int, 2>;
constexpr int NoResult = -1;

struct Reading {
  /// The graph and the domain of each member.
  SmallVector<std::pair<Expr, Expr>, 2> Meanings;
  bool IsTotal = true, IsCompleted = false;
};

/// Mutually recursive relations. Those that they use have their meanings.
struct RelationGroup {
  Relation &member(size_t Index) { return Clauses.Relations[Members[Index]]; }
  void install(const Reading &R);
  /// Installs \p R, and tests the members' own rules.
  bool passesTests(const Reading &R);
  /// Whether a rule of the group uses a relation outside it with \p Property.
  bool callsAny(function_ref<bool(const Relation &)> Property);

  Context &Ctx;
  Recovered &Into;
  Problem &Clauses;
  Program &P;
  RecoveryOptions Options;
  ArrayRef<unsigned> Members;
  bool IsRecursive;
};

/// Functions that terminate and pass the tests, if the clauses give such.
std::optional<Reading> readInModes(const RelationGroup &Group,
                                   const Modes &Positions);

} // namespace catalia::induct

#endif // CATALIA_LIB_ENGINES_INDUCT_MODES_H
