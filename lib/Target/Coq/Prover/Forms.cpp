//===- Forms.cpp - Terms as the proof sees them ---------------------------===//

#include "Forms.h"
#include "Target/Coq/Statement/TermPrinter.h"

using namespace catalia;
using namespace catalia::coq;

bool coq::isConnective(Term T) {
  return T.isTrue() || T.isFalse() || T.is(Op::Not) || T.is(Op::And) ||
         T.is(Op::Or) || T.is(Op::Implies) ||
         (T.is(Op::Ite) && T.sort().isBool()) ||
         (T.is(Op::Eq) && !equatesValues(T));
}

Forms::Forms(Vocabulary &Words)
    : Words(Words), Ctx(Words.context()),
      Box(makeFunction("", Ctx.boolSort(), Ctx.boolSort())) {}

Symbol Forms::makeFunction(const Twine &Name, ArrayRef<Sort> Domain,
                           Sort Range) {
  return Ctx.makeFunction(Name, Domain, Range, {}, {{VerbatimAttribute, ""}});
}

Term Forms::prepare(Term T, bool AsValue) {
  if (Term Known = Prepared[AsValue].lookup(T))
    return Known;
  if (isBox(T))
    return T;
  SmallVector<Term> Args;
  for (Term Arg : T.args())
    Args.push_back(
        prepare(Arg, AsValue || !(isConnective(T) || T.isQuantifier())));
  Term Result;
  auto Wrap = [&](Term Made) {
    return AsValue && T.sort().isBool() && !isFlag(T) ? box(Made) : Made;
  };
  if (T.is(Op::And) || T.is(Op::Or)) {
    Result = Args.pop_back_val();
    for (Term Arg : llvm::reverse(Args))
      Result = Wrap(Ctx.make(T.op(), {Arg, Result}));
  } else {
    Result = Wrap(Args.empty() ? T : Ctx.withArgs(T, Args));
  }
  return Prepared[AsValue][T] = Result;
}

SmallVector<Term> Forms::values(ArrayRef<Term> Terms) {
  return llvm::to_vector(
      llvm::map_range(Terms, [&](Term T) { return value(T); }));
}

Term Forms::variable(Sort S, unsigned Key) {
  Term &Var = Variables[{S, Key}];
  if (!Var)
    Var = Ctx.makeVariable(Key % 2 == 0 ? "x" : "k", S);
  return Var;
}

unsigned Forms::depthOf(Term T) {
  if (!T.has(Feature::Quantifier) || Depths.contains(T))
    return Depths.lookup(T);
  unsigned Depth = 0;
  for (Term Arg : T.args())
    Depth = std::max(Depth, depthOf(Arg));
  return Depths[T] = Depth + T.isQuantifier();
}

Term Forms::renameBinders(Term Root) {
  return rewrite(
      Root, Renamed,
      [&](Term T, ArrayRef<Term> Args) {
        if (!T.isQuantifier())
          return Ctx.withArgs(T, Args);
        Term Result = Args.back();
        for (Term Old : llvm::reverse(T.boundVariables())) {
          Term New = variable(Old.sort(), 2 * depthOf(Result) + 1);
          Result = Ctx.make(T.op(), {New, Substitution(Ctx, Old, New)(Result)});
        }
        return Result;
      },
      [](Term T) { return !T.has(Feature::Quantifier); });
}
