//===- ModuleRewriter.h - Change clauses and record the way back ----------===//

#ifndef CATALIA_PASS_MODULEREWRITER_H
#define CATALIA_PASS_MODULEREWRITER_H

#include "catalia/Pass/Pass.h"

namespace catalia {

/// An input clause that an output clause stands for.
struct Origin {
  unsigned Index;
  /// Terms over the output clause's variables. Any other variable of the input
  /// clause keeps its value; if it has gone, it takes one from a premise, or
  /// else a default.
  Bindings Values = {};
};

/// Empties a module of its normal clauses and takes the new ones. What it is
/// told of their origins makes the back-translator.
class ModuleRewriter {
public:
  explicit ModuleRewriter(Module &Mod);
  ~ModuleRewriter();

  /// The module as it was.
  const Module &input() const;

  void keep(unsigned Index);
  /// Each instance of \p New is these instances in a row, premises first. A
  /// clause that only defines a helper predicate has none. Sets its `Vars`.
  void add(Clause New, ArrayRef<Origin> Origins);
  /// Adds a clause for each input clause. \p Fn edits it and its origin, and
  /// returns false to drop it.
  void updateEach(function_ref<bool(Clause &, Bindings &)> Fn);

  /// Adds a predicate to the module, and hides it from the input's model.
  Symbol addPredicate(const Twine &Name, ArrayRef<Sort> Domain,
                      Location Loc = {}, Attributes Attrs = {});
  /// Removes a predicate from the module, and says what it means. The body may
  /// use the output's predicates.
  void removePredicate(Definition Meaning);
  /// Removes a predicate that is to hold always, or never.
  void removePredicate(Symbol Predicate, bool Holds);
  /// These extend the input's model. A statement may use the output's
  /// predicates.
  void addFunction(Definition Function);
  void addLemma(Lemma Added);
  /// Applied to the body of each removed predicate, once the model is known.
  void setFinisher(std::function<Term(Term)> Finish);

  /// Null if nothing has changed.
  std::unique_ptr<BackTranslator> finish();

private:
  struct WayBack;
  Module &Mod;
  std::unique_ptr<WayBack> Back;
  bool Changed = false;
};

} // namespace catalia

#endif // CATALIA_PASS_MODULEREWRITER_H
