//===- Functions.cpp - The functions of a witness in Coq ------------------===//
// Coq's `Fixpoint` wants recursion on a pattern, where a witness has selectors,
// guards and measures. So a group of recursive functions is the fixed point of
// its bodies, which exists if two tables of results that agree on lower calls
// give each body the same value. The proof then has just the equations.
//===----------------------------------------------------------------------===//

#include "ProofWriter.h"
#include "catalia/IR/Termination.h"

using namespace catalia;
using namespace catalia::coq;

const ProvedFact &ProofWriter::addEquation(const Definition &Def) {
  Term Equation =
      Lib.equation(Ctx.apply(Def.Name, Def.Params), Lib.value(Def.Body));
  return Rules[Def.Name] = {Words.name(Def.Name) + "'equation", Def.Params,
                            Lib.doubleNegation(Equation)};
}

Term ProofWriter::readFrom(StringRef Table, ArrayRef<Definition> Group,
                           Term Root) {
  TermMap Cache;
  return rewrite(Lib.value(Root), Cache, [&](Term T, ArrayRef<Term> Args) {
    Symbol Callee = T.symbol();
    if (llvm::none_of(Group, [&](const auto &D) { return D.Name == Callee; }))
      return Args.empty() ? T : Ctx.withArgs(T, Args);
    std::string Name = Words.name(Callee) + "'in " + Table.str();
    Symbol &Reader = Readers[Name];
    if (!Reader)
      Reader = Lib.makeFunction(Name, Callee.domain(), Callee.range());
    return Ctx.apply(Reader, Args);
  });
}

std::string ProofWriter::proveContraction(Recursion &Order,
                                          ArrayRef<Definition> Group,
                                          const Definition &Def) {
  auto Agree = [&](Term T) {
    return Lib.equation(readFrom("f'", Group, T), readFrom("g'", Group, T));
  };
  auto Assume = [&](Prover &Into) {
    deny(Into, Agree(Def.Body));
    walk(Def.Body, [&](Term T) {
      if (!Order.contains(T.symbol()))
        return true;
      Term First = readFrom("f'", Group, T);
      SmallVector<Term> Args(First.args());
      Term Second = Ctx.withArgs(readFrom("g'", Group, T), Args);
      Into.assume(
          {Lib.implication(Order.isBelow(T.symbol(), Args, Def),
                           Lib.doubleNegation(Lib.equation(First, Second))),
           [&Order, T, Args](TermPrinter &P) {
             return "(IH' " + Order.call(P, T.symbol(), Args) + ")";
           }});
      return true;
    });
  };
  return refute("the termination of " + quoted(Def.Name.name()), Def.Params,
                " f' g' IH' not'", Assume);
}

void ProofWriter::defineRecursively(ArrayRef<Definition> Group) {
  std::string Name = Words.name(Group[0].Name);
  Recursion Order(Lib, Group, Name);
  auto Constant = [&](const Definition &Def, const std::string &Value) {
    return TermPrinter(Words).lambda(Def.Params, [&] { return Value; });
  };
  std::string Range = Name + "'range";
  std::string Table = "forall a', " + Range + " a'";
  std::string Body = Name + "'body";
  Text += Order.declare();
  Text += "Definition " + Range + " := " +
          Order.byCases("Set",
                        [&](const Definition &Def) {
                          return Constant(Def, Words.name(Def.Name.range()));
                        }) +
          ".\n";
  for (const Definition &Def : Group) {
    TermPrinter P(Words);
    Text += "Definition " + Words.name(Def.Name) + "'in (f' : " + Table + ")";
    Text += P.binders(Def.Params) + " : " + Words.name(Def.Name.range());
    Text += " := f' " + Order.call(P, Def.Name, Def.Params) + ".\n";
  }
  Text +=
      "Definition " + Body + " (f' : " + Table + ") := " +
      Order.byCases(Range + " a'",
                    [&](const Definition &Def) {
                      TermPrinter P(Words);
                      return P.lambda(Def.Params, [&] {
                        return P.wholeValue(readFrom("f'", Group, Def.Body));
                      });
                    }) +
      ".\n";
  std::string Any = Order.byCases(Range + " a'", [&](const Definition &Def) {
    return Constant(Def, Lib.any(Def.Name.range()));
  });
  std::string Contraction = Order.byCases(
      "forall f' g' : " + Table + ",\n    (forall b', below' " + Order.Calls +
          " " + Order.Order + " b' a' -> ~ f' b' <> g' b') ->\n    ~ " + Body +
          " f' a' <> " + Body + " g' a'",
      [&](const Definition &Def) {
        return proveContraction(Order, Group, Def);
      });
  Text += "Lemma " + Name + "'exists : {f' | forall a', ~ f' a' <> " + Body +
          " f' a'}.\nProof. exact (recursion' " + Order.Calls + " " +
          Order.Order + " " + Range + " " + Any + " " + Body + "\n" +
          Contraction + "). Qed.\n";
  for (const Definition &Def : Group)
    Text += "Definition " + Words.name(Def.Name) +
            " := " + Words.name(Def.Name) + "'in (Specif.proj1_sig " + Name +
            "'exists).\n";
  for (const Definition &Def : Group) {
    TermPrinter P(Words);
    writeLemma(addEquation(Def), P.lambda(Def.Params, [&] {
      return "Specif.proj2_sig " + Name + "'exists " +
             Order.call(P, Def.Name, Def.Params);
    }));
  }
}

void ProofWriter::defineFunctions(ArrayRef<Definition> Defs) {
  Eval.define(Defs);
  for (const Component &Part : groupDefinitions(Defs)) {
    std::vector<Definition> Group;
    for (unsigned Index : Part.Nodes)
      Functions[Defs[Index].Name] = Group.emplace_back(Defs[Index]);
    if (Part.IsCyclic) {
      defineRecursively(Group);
      continue;
    }
    const Definition &Def = Group[0];
    TermPrinter P(Words);
    Text += "Definition " + Words.name(Def.Name) + P.binders(Def.Params);
    Text += " : " + Words.name(Def.Name.range()) + " :=\n  " +
            P.wholeValue(Def.Body) + ".\n";
    writeLemma(addEquation(Def),
               "(fun" + P.binders(Def.Params) + " not' => not' (@eq_refl " +
                   Words.name(Def.Name.range()) + " " +
                   P.value(Ctx.apply(Def.Name, Def.Params)) + "))");
  }
}
