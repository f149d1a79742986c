//===- BuiltIns.cpp - Terms in SMT-LIB syntax: operators ------------------===//

#include "catalia/IR/Operators.h"
#include "catalia/IR/Printer.h"
#include "catalia/IR/Walk.h"
#include "catalia/Syntax/TermParser.h"

using namespace catalia;

Expected<Term> TermParser::applyBuiltIn(const SExpr &E, StringRef Name,
                                        Operands Args,
                                        ArrayRef<unsigned> Indices) {
  constexpr size_t MaxDistinct = 2000;
  if (Args.empty() && (Name == "true" || Name == "false"))
    return Ctx.getBool(Name == "true");
  if (!E.isList() || !isOperatorName(Name))
    return Term();
  if (Name == "distinct" && Args.size() > MaxDistinct)
    return errorAt(E.Loc, "'distinct' has more than the limit of " +
                              Twine(MaxDistinct) + " arguments");

  // Z3 reads a Bool among numbers as 0 or 1.
  if (const OpInfo *Info = findOperator(Name);
      Info && (Info->Signature == OpInfo::Arithmetic ||
               Info->Signature == OpInfo::Comparison))
    for (Operand &Arg : Args)
      if (Arg.T && Arg.T.sort().isBool())
        Arg.T = Ctx.makeIte(Arg.T, Ctx.getInt(1), Ctx.getInt(0));
  // An argument whose sort is open, or is Int beside Real, follows the others.
  Sort Common = Name == "/" || Name == "to_int" || Name == "is_int"
                    ? Ctx.realSort()
                    : Sort();
  for (const Operand &Arg : Args)
    if (Arg.T && (Arg.T.sort().isReal() || (!Common && !Arg.T.sort().isBool())))
      Common = Arg.T.sort();
  bool IsAccess = (Name == "select" || Name == "store") && !Args.empty() &&
                  Args[0].T && Args[0].T.sort().isArray();
  SmallVector<Term, 8> Terms;
  for (Operand &Arg : Args) {
    if (IsAccess)
      Common = Terms.size() == 1 ? Terms[0].sort().index()
                                 : Args[0].T.sort().element();
    CATALIA_TRY(settle(Arg, Common));
    Terms.push_back(Arg.T);
  }
  if (Term Result = lowerOperator(Ctx, Name, Terms, Indices))
    return Result;
  if (Name == "^" || Name == "**")
    return errorAt(E.Loc, quoted(Name) +
                              " needs a number and a numeral from 1 to 1024");
  return errorAt(E.Loc, quoted(Name) +
                            " cannot be applied to arguments of "
                            "sorts " +
                            describe(getSorts(Terms)));
}

/// \p Head is `(_ at-most k)` or `(_ pble k weight ...)`, or one of their kin.
Expected<Term> TermParser::applyPseudoBoolean(const SExpr &Head,
                                              Operands Args) {
  StringRef Name = Head[1].Text;
  bool IsWeighted = Name.starts_with("pb");
  if (Head.size() != 3 + (IsWeighted ? Args.size() : 0))
    return Head.expected(IsWeighted ? "a bound, and a weight for each argument"
                                    : "one bound");
  SmallVector<Term> Numbers;
  for (const SExpr &Index : Head.Items.drop_front(2)) {
    bool IsNegated = Index.isList(2) && Index.startsWith("-");
    StringRef Digits = (IsNegated ? Index[1] : Index).Text;
    int64_t Value = 0;
    if (Digits.getAsInteger(10, Value))
      return Index.expected("an integer");
    Numbers.push_back(Ctx.getInt(Integer(Value) * (IsNegated ? -1 : 1)));
  }
  SmallVector<Term> Summands;
  for (auto [Position, Arg] : llvm::enumerate(Args)) {
    if (!Arg.T || !Arg.T.sort().isBool())
      return Arg.Source->expected("a Boolean term");
    Summands.push_back(
        Ctx.makeIte(Arg.T, IsWeighted ? Numbers[Position + 1] : Ctx.getInt(1),
                    Ctx.getInt(0)));
  }
  Op Comparison = Name == "pbeq"                        ? Op::Eq
                  : Name == "pble" || Name == "at-most" ? Op::Le
                                                        : Op::Ge;
  return Ctx.make(Comparison, {Ctx.makeSum(Summands), Numbers[0]});
}
