//===- Recursion.cpp - Why a group of definitions terminates --------------===//

#include "Recursion.h"
#include "catalia/IR/OpTraits.h"
#include "catalia/IR/Simplifier.h"
#include "catalia/IR/Termination.h"

using namespace catalia;
using namespace catalia::coq;

/// Added to a measure that a guard bounds below, it gives a natural number.
static Integer findOffset(Context &Ctx, ArrayRef<Definition> Group) {
  SmallVector<Term> Guards;
  for (const Definition &Def : Group)
    for (const GuardedCall &Inner : llvm::cantFail(findCalls(Ctx, Def)))
      llvm::append_range(Guards, Inner.Guards);
  Integer Offset(0);
  Simplifier Simplify(Ctx);
  walk(Guards, [&](Term T) {
    if (hasTrait(T, Ordering) && T[0].sort().isInt())
      Offset = std::max(
          Offset,
          abs(LinearSum::difference(Simplify(T[0]), Simplify(T[1])).Constant));
    return true;
  });
  return Offset;
}

Recursion::Recursion(Library &Lib, ArrayRef<Definition> Group,
                     const std::string &Name)
    : Calls(Name + "'calls"), Order(Name + "'order"), Lib(Lib), Group(Group) {
  Context &Ctx = Lib.Ctx;
  Lib.requireRecursion();
  for (auto [Index, Def] : llvm::enumerate(Group))
    Position[Def.Name] = Index;
  // The checker has found them before.
  Measures = llvm::cantFail(findMeasures(Ctx, Group));
  Term Offset = Ctx.getInt(findOffset(Ctx, Group));
  for (SmallVector<Term> &Own : Measures)
    for (Term &M : Own)
      M = M.sort().isDatatype() ? Lib.size(Lib.value(M))
          : !M.sort().isInt()   ? Ctx.getInt(0)
          : Offset.value() == 0 ? Lib.value(M)
                                : Ctx.make(Op::Add, {Lib.value(M), Offset});
}

std::string Recursion::constructor(Symbol Callee) const {
  return Lib.Words.name(Callee) + "'call";
}

std::string Recursion::declare() {
  std::string Text = "Inductive " + Calls + " : Set :=";
  for (const Definition &Def : Group) {
    Text += "\n  | " + constructor(Def.Name);
    for (Sort S : Def.Name.domain())
      Text += " (_ : " + Lib.Words.name(S) + ")";
  }
  Text += ".\nDefinition " + Order + " :=";
  for (size_t Index : llvm::seq(Measures[0].size()))
    Text += " (measure' " + Calls + " " +
            byCases("Int", [&](const Definition &Def) {
              TermPrinter P(Lib.Words);
              return P.lambda(Def.Params, [&] {
                return P.wholeValue(Measures[Position[Def.Name]][Index]);
              });
            });
  return Text + " (end' " + Calls + ")" + std::string(Measures[0].size(), ')') +
         ".\n";
}

std::string
Recursion::byCases(StringRef Motive,
                   function_ref<std::string(const Definition &)> Case) const {
  std::string Text = "(" + Calls + "_rect (fun a' => " + Motive.str() + ")";
  for (const Definition &Def : Group)
    Text += "\n  " + Case(Def);
  return Text + ")";
}

std::string Recursion::call(TermPrinter &P, Symbol Callee,
                            ArrayRef<Term> Args) const {
  return "(" + constructor(Callee) + P.values(Args) + ")";
}

Term Recursion::isBelow(Symbol Callee, ArrayRef<Term> Args,
                        const Definition &Caller) {
  Context &Ctx = Lib.Ctx;
  auto Make = [&](Op Kind, Term A, Term B) { return Ctx.make(Kind, {A, B}); };
  unsigned Index = Position[Callee];
  SmallVector<Term> Later =
      Substitution(Ctx, Group[Index].Params, Args)(Measures[Index]);
  Term Rest = Ctx.getFalse();
  for (size_t I = Later.size(); I-- > 0;) {
    Term Now = Measures[Position[Caller.Name]][I];
    Rest = Make(Op::Or,
                Make(Op::And, Make(Op::Lt, Later[I], Now),
                     Make(Op::Le, Ctx.getInt(0), Now)),
                Make(Op::And, Make(Op::Le, Later[I], Now), Rest));
  }
  return Rest;
}
