//===- Routing.cpp - Which queries concern Catalia's engines --------------===//

#include "Routing.h"
#include "catalia/Backend/Backend.h"
#include "catalia/Pass/PassManager.h"
#include "catalia/Support/Graph.h"

using namespace catalia;

bool catalia::claimsScript(const RawCommand &Command, bool ChoosesDatalog) {
  if (Command.is("rule") || Command.is("query"))
    return !ChoosesDatalog;
  const auto &[Name, First, Second, Third] = Command.Words;
  bool IsGeneric =
      (First == "(" && Second == "par") || (Second == "(" && Third == "par");
  bool CanBeGeneric =
      StringRef(Name).starts_with("define-fun") ||
      llvm::is_contained(
          {"declare-fun", "declare-const", "assert", "assert-not"}, Name);
  return (IsGeneric && CanBeGeneric) || Command.is("prove") ||
         Command.is("set-logic", "HORN") ||
         Command.is("check-sat-using", "horn");
}

bool catalia::hasOnlyHornClauses(Module Mod, const Registry &Known) {
  PassManager Manager(Known);
  llvm::cantFail(Manager.parse("normalize"));
  PassEnvironment Env{Known, makeZ3Oracles(Mod.context()), Deadline()};
  return !llvm::errorToBool(Manager.run(Mod, Env).takeError());
}

bool catalia::looksLikeHorn(const Module &Mod, const Registry &Known) {
  bool IsQuantified =
      Mod.has(Feature::Quantifier) ||
      llvm::any_of(Mod.Clauses, [](const auto &C) { return !C.Vars.empty(); });
  // Z3 looks for one interpretation, where Catalia would speak of them all.
  return IsQuantified && !Mod.IsTheorem && !Mod.Predicates.empty() &&
         Mod.UninterpretedFunctions.empty() && Mod.UninterpretedSorts.empty() &&
         hasOnlyHornClauses(Mod, Known);
}

static bool isCall(Term T) { return T.is(Op::Function) || T.is(Op::Predicate); }

/// Whether \p T could be the left side of a definition: `f(n)` or `f(n + 1)`.
static bool isDefinitionHead(Term T) {
  return isCall(T) && T.has(Feature::Variable) &&
         llvm::none_of(T.args(), [](Term Arg) {
           return Arg.has(Feature::Function) || Arg.has(Feature::Predicate);
         });
}

/// Whether equations define functions on numbers through each other. One call
/// on the cycle must compute an argument, or commutativity would count.
static bool hasRecursiveAxioms(const Module &Mod) {
  DenseMap<Symbol, unsigned> Numbers;
  Graph Calls;
  auto NumberOf = [&](Term Call) {
    unsigned Number =
        Numbers.try_emplace(Call.symbol(), Calls.size()).first->second;
    Calls.resize(Numbers.size());
    return Number;
  };
  auto Steps = [](Term Call) {
    return llvm::any_of(Call.args(), [](Term Arg) {
      return Arg.sort().isInt() && !Arg.args().empty() && !isCall(Arg);
    });
  };
  auto AddDefinition = [&](Term Head, Term Body) {
    if (!isDefinitionHead(Head))
      return;
    unsigned From = NumberOf(Head);
    walkPostOrder(Body, [&](Term T) {
      if (!isCall(T) || !(Steps(T) || Steps(Head)))
        return;
      unsigned To = NumberOf(T);
      Calls[From].push_back(To);
    });
  };
  for (const Clause &C : Mod.Clauses)
    walkPostOrder(C.matrix(Mod.context()), [&](Term T) {
      if (!T.is(Op::Eq))
        return;
      AddDefinition(T[0], T[1]);
      AddDefinition(T[1], T[0]);
    });
  return llvm::any_of(findComponents(Calls), std::mem_fn(&Component::IsCyclic));
}

bool catalia::isAboutRecursion(const Module &Mod) {
  DenseSet<Symbol> Recursive;
  for (const Definition &Def : Mod.Functions)
    Recursive.insert(Def.Name);
  DenseSet<Sort> Sorts;
  bool CallsRecursive = false;
  for (const Clause &C : Mod.Clauses)
    walkPostOrder(C.matrix(Mod.context()), [&](Term T) {
      Sorts.insert(T.sort());
      CallsRecursive |= T.is(Op::Function) && Recursive.contains(T.symbol());
    });
  return CallsRecursive || hasRecursiveAxioms(Mod) ||
         llvm::any_of(findDatatypes(llvm::to_vector(Sorts)),
                      [](Sort Data) { return Data.datatype().IsRecursive; });
}
