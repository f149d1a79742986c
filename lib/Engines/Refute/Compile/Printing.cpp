//===- Printing.cpp - Show the compiled program ---------------------------===//

#include "Bytecode.h"
#include "catalia/IR/Printer.h"
#include "catalia/IR/Simplifier.h"

using namespace catalia;
using namespace catalia::refute;

Term Literal::toFormula(Context &Ctx, SmallVector<Term> Values) const {
  if (Kind == LiteralKind::Differ)
    return Ctx.makeNot(Ctx.makeEq(Values[0], Values[1]));
  if (Kind == LiteralKind::Compute)
    return Ctx.makeEq(Values.back(),
                      instantiate(Ctx, Expr, findFreeVariables(Expr),
                                  ArrayRef(Values).drop_back()));
  for (auto [Arg, Factor] : llvm::zip_equal(Values, Factors))
    Arg = Ctx.make(Op::Mul, {Ctx.getInt(Factor), Arg});
  Term Sum = Ctx.makeSum(Values), Limit = Ctx.getInt(-Constant);
  if (Kind == LiteralKind::NonPositive)
    return Ctx.make(Op::Le, {Sum, Limit});
  Term Equation = Ctx.makeEq(Sum, Limit);
  return Kind == LiteralKind::Zero ? Equation : Ctx.makeNot(Equation);
}

static void printRule(raw_ostream &OS, Context &Ctx, const RuleCode &Code,
                      ArrayRef<std::string> Names) {
  const ModedRule &R = *Code.Source;
  Substitution Rename(Ctx);
  auto InOrder = llvm::to_vector(Code.Registers);
  llvm::sort(InOrder, llvm::less_second());
  for (auto [Var, Register] : InOrder)
    Rename.bind(Var,
                Ctx.makeVariable("r" + std::to_string(Register), Var.sort()));
  auto PrintArgs = [&](ArrayRef<Term> Args) {
    for (Term Arg : Args)
      OS << ' ' << toString(Rename(Arg));
  };
  OS << "  rule";
  PrintArgs(R.Head);
  if (R.Origin)
    OS << " :clause " << *R.Origin + 1;
  OS << (R.MayLoop ? " :may-loop" : "")
     << (Code.IsTailRecursive ? " :tail-recursive" : "") << '\n';
  auto Print = [&](StringRef Role, ArrayRef<Literal> Literals) {
    for (const Literal &L : Literals) {
      OS << "    " << Role
         << (L.isCall() ? "call " + Names[L.Callee] : "check");
      PrintArgs(L.isCall()
                    ? L.Args
                    : SmallVector<Term, 4>{simplify(
                          Ctx, L.toFormula(
                                   Ctx, SmallVector<Term>(ArrayRef(L.Args))))});
      OS << '\n';
    }
  };
  Print("early ", R.Hints);
  Print("", R.Body);
  Print("deferred ", R.Deferred);
}

void Bytecode::print(raw_ostream &OS) const {
  std::vector<std::string> Names{"false"};
  while (Names.size() < Procedures.size())
    Names.push_back("#" + std::to_string(Names.size()));
  for (auto [Name, Index] : Set.OfPredicate)
    Names[Index] = Name.name();
  for (auto [Name, Proc] : llvm::zip_equal(Names, Procedures)) {
    OS << "procedure " << Name;
    for (unsigned Position : llvm::seq(Proc.Source->Arity))
      OS << (Proc.Source->isOutput(Position) ? " out" : " in");
    for (const ArgumentIndex &Index : Proc.Indices)
      OS << " :index r" << Index.Position;
    OS << '\n';
    for (const RuleCode &Code : Proc.Rules)
      printRule(OS, context(), Code, Names);
  }
}
