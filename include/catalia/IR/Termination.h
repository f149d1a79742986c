//===- Termination.h - Recursive definitions that terminate ---------------===//

#ifndef CATALIA_IR_TERMINATION_H
#define CATALIA_IR_TERMINATION_H

#include "catalia/IR/Module.h"
#include "catalia/Support/Graph.h"

namespace catalia {

/// A function application, and the conditions under which its value matters.
struct GuardedCall {
  Term Call;
  SmallVector<Term> Guards;
};

/// The calls in a definition, inner ones first. `ite` guards its branches, and
/// each argument of `and`, `or` and `=>` guards those after it.
Expected<std::vector<GuardedCall>> findCalls(Context &Ctx,
                                             const Definition &Def);

/// The groups of mutually recursive definitions, callees first.
std::vector<Component> groupDefinitions(ArrayRef<Definition> Defs);

/// Succeeds only if every definition terminates, and so defines one function.
/// Each recursive call must lower a lexicographic order of parameters: a
/// datatype by selectors whose constructor the guards establish, or an integer
/// by a constant step towards a bound that the guards establish. A sum that a
/// guard bounds, such as `n - i` or a record's field, counts as a parameter. Or
/// else each call of a function by itself is guarded by `(<= 0 M)` and
/// `(< M' M)`, where M is one term over the parameters and M' is that term for
/// the arguments.
Error checkTermination(Context &Ctx, ArrayRef<Definition> Defs);

/// The order that the check finds for one \p Group of mutually recursive
/// definitions: as many terms for each, over its parameters.
Expected<std::vector<SmallVector<Term>>>
findMeasures(Context &Ctx, ArrayRef<Definition> Group);

} // namespace catalia

#endif // CATALIA_IR_TERMINATION_H
