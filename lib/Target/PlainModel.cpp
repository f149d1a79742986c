//===- PlainModel.cpp - Models whose definitions stand alone --------------===//

#include "catalia/IR/Printer.h"
#include "catalia/IR/Simplifier.h"
#include "catalia/IR/Termination.h"
#include "catalia/Target/Z3Forms.h"

using namespace catalia;

/// \p T, without the indexed operators that solc cannot read.
static Term avoidIndexedOperator(Context &Ctx, Term T) {
  if (T.is(Op::Tester)) {
    const Constructor &Ctor = constructorOf(T.symbol());
    SmallVector<Term> Fields;
    for (Symbol Selector : Ctor.Selectors)
      Fields.push_back(Ctx.apply(Selector, T[0]));
    return Ctx.makeEq(T[0], Ctx.apply(Ctor.Make, Fields));
  }
  if (!T.is(Op::ZeroExtend) && !T.is(Op::SignExtend))
    return T;
  if (T.index() == 0)
    return T[0];
  Sort Padding = Ctx.bitVectorSort(T.index());
  Term Bits = Ctx.getDefault(Padding);
  if (T.is(Op::SignExtend))
    Bits = Ctx.makeIte(Ctx.make(Op::BvSLt, {T[0], Ctx.getDefault(T[0].sort())}),
                       Ctx.getNumber(Integer(-1), Padding), Bits);
  return Ctx.make(Op::Concat, {Bits, T[0]});
}

std::optional<std::vector<Definition>> catalia::makePlain(const Module &Mod,
                                                          const Model &M) {
  Context &Ctx = Mod.context();
  DenseSet<Symbol> Recursive;
  DenseMap<Symbol, Definition> Macros;
  auto Expand = [&](Term Root) {
    TermMap Cache;
    return rewrite(Root, Cache, [&](Term T, ArrayRef<Term> Args) {
      auto Macro = T.is(Op::Function) ? Macros.find(T.symbol()) : Macros.end();
      return Macro == Macros.end() ? Ctx.withArgs(T, Args)
                                   : Macro->second(Ctx, Args);
    });
  };
  for (const Component &Group : groupDefinitions(M.Functions)) {
    for (unsigned Index : Group.Nodes) {
      const Definition &Def = M.Functions[Index];
      if (Group.IsCyclic) {
        Recursive.insert(Def.Name);
        continue;
      }
      Term Body = Expand(Def.Body);
      Macros[Def.Name] = {Def.Name, Def.Params, Body};
    }
  }
  std::vector<Definition> Plain = M.Predicates;
  bool NeedsRecursion = false;
  for (Definition &Def : Plain) {
    if (Def.Body.has(Feature::Function))
      Def.Body = simplify(Ctx, Expand(Def.Body));
    TermMap Cache;
    Def.Body = rewrite(Def.Body, Cache, [&](Term T, ArrayRef<Term> Args) {
      NeedsRecursion |= T.is(Op::Function) && Recursive.contains(T.symbol());
      return avoidIndexedOperator(Ctx, Ctx.withArgs(T, Args));
    });
  }
  if (NeedsRecursion)
    return std::nullopt;
  return Plain;
}

void catalia::printPlainModel(raw_ostream &OS, const Module &Mod,
                              ArrayRef<Definition> Predicates) {
  OS << "(\n";
  Printer(OS, Printer::Naming::LikeZ3, &Mod).printDefinitions(Predicates, "  ");
  OS << ")\n";
}
