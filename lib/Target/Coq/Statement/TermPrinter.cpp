//===- TermPrinter.cpp - Terms in Coq -------------------------------------===//

#include "TermPrinter.h"
#include "catalia/IR/Operators.h"
#include "catalia/IR/Printer.h"
#include "catalia/IR/Walk.h"

using namespace catalia;
using namespace catalia::coq;

/// A shorter term reads better twice than by a name.
static constexpr size_t LongestRepeatedText = 80;
/// A longer one gets a name even if it is used once, or each term around it
/// would copy its text.
static constexpr size_t LongestText = 4000;

bool coq::isFlag(Term T) {
  return T.isVariable() || T.is(Op::Function) || T.is(Op::Selector) ||
         T.is(Op::Tester) || T.is(Op::Select);
}

bool coq::equatesValues(Term T) {
  return !T[0].sort().isBool() || llvm::all_of(T.args(), [](Term Side) {
    return isFlag(Side) || Side.isValue();
  });
}

std::string TermPrinter::nameOf(Term Var) {
  std::string &Name = VariableNames[Var];
  if (Name.empty())
    Name = Words.nameVariable(Var.name(), Taken);
  return Name;
}

std::string TermPrinter::binders(ArrayRef<Term> Vars) {
  std::string Code;
  for (auto [Index, Var] : llvm::enumerate(Vars)) {
    Code += Index > 0 && Vars[Index - 1].sort() == Var.sort() ? " " : " (";
    Code += nameOf(Var);
    if (Index + 1 == Vars.size() || Vars[Index + 1].sort() != Var.sort())
      Code += " : " + Words.name(Var.sort()) + ")";
  }
  return Code;
}

std::string TermPrinter::values(ArrayRef<Term> Terms) {
  std::string Code;
  for (Term T : Terms)
    Code += " " + value(T);
  return Code;
}

bool TermPrinter::holds(Scope &S, Term T) {
  if (S.Vars.empty() || llvm::is_contained(S.Vars, T))
    return true;
  // A term is younger than its parts.
  if (!T.has(Feature::Variable) || T < *llvm::min_element(S.Vars))
    return false;
  if (auto Known = S.Holds.find(T); Known != S.Holds.end())
    return Known->second;
  bool Holds = llvm::any_of(T.args(), [&](Term A) { return holds(S, A); });
  return S.Holds[T] = Holds;
}

std::string TermPrinter::inScope(ArrayRef<Term> Vars,
                                 function_ref<std::string()> Print) {
  Scopes.emplace_back().Vars.assign(Vars.begin(), Vars.end());
  std::string Body = Print();
  std::string Code;
  for (const std::string &Definition : Scopes.back().Definitions)
    Code += "let " + Definition + " in\n    ";
  Scopes.pop_back();
  return Code + Body;
}

std::string TermPrinter::takeLets() {
  std::string Code;
  for (const std::string &Definition : takeDefinitions())
    Code += "let " + Definition + " in\n";
  return Code;
}

std::string TermPrinter::whole(Term T, Role As) {
  NumUses.clear();
  walk(T, [&](Term Part) {
    for (Term Arg : Part.args())
      ++NumUses[Arg];
    return true;
  });
  return inScope({}, [&] { return print(T, As, Binder); });
}

std::string TermPrinter::forall(ArrayRef<Term> Vars, Term T) {
  std::string Head = Vars.empty() ? "" : "forall" + binders(Vars) + ",\n    ";
  return Head + wholeFormula(T);
}

std::string TermPrinter::lambda(ArrayRef<Term> Vars,
                                function_ref<std::string()> PrintBody) {
  std::string Head = Vars.empty() ? "(" : "(fun" + binders(Vars) + " => ";
  return Head + inScope(Vars, PrintBody) + ")";
}

std::string TermPrinter::print(Term T, Role As, unsigned AtMost) {
  Scope &Owner = *llvm::find_if(llvm::reverse(Scopes),
                                [&](Scope &S) { return holds(S, T); });
  if (!Owner.Printed[As].contains(T)) {
    if (T.isVariable() && Owner.Vars.empty())
      Free.insert(T);
    Text Made = As == AsFormula ? printFormula(T) : printValue(T);
    if (Made.Binds != Atom &&
        (Manner == Compact || Made.Code.size() > LongestText ||
         (NumUses.lookup(T) > 1 && Made.Code.size() > LongestRepeatedText))) {
      std::string Name = "t'" + std::to_string(++NumNames);
      std::string Type = As == AsFormula ? "Prop" : Words.name(T.sort());
      Owner.Definitions.push_back(Name + " : " + Type + " := " + Made.Code);
      Made = {Name, Atom};
    }
    Owner.Printed[As][T] = std::move(Made);
  }
  const Text &Found = Owner.Printed[As][T];
  return Found.Binds <= AtMost ? Found.Code : "(" + Found.Code + ")";
}

/// The last argument may be of level \p Right, and the others of \p Left.
TermPrinter::Text TermPrinter::infix(Term T, Role As, StringRef Sign,
                                     unsigned Binds, unsigned Left,
                                     unsigned Right) {
  std::string Code;
  for (Term Arg : T.args().drop_back())
    Code += print(Arg, As, Left) + " " + Sign.str() + " ";
  return {Code + print(T.args().back(), As, Right), Binds};
}

TermPrinter::Text TermPrinter::apply(const std::string &Head,
                                     ArrayRef<Term> Args, Role As) {
  std::string Code = Head;
  for (Term Arg : Args)
    Code += " " + print(Arg, As, Atom);
  return {Code, Args.empty() ? Atom : Application};
}

static std::string spellComparison(Op Kind) {
  return Kind == Op::Le   ? "<="
         : Kind == Op::Lt ? "<"
         : Kind == Op::Ge ? ">="
                          : ">";
}

TermPrinter::Text TermPrinter::printFormula(Term T) {
  switch (T.op()) {
  case Op::True:
  case Op::False:
    return {T.isTrue() ? "True" : "False", Atom};
  case Op::Predicate:
    return apply(Words.name(T.symbol()), T.args());
  case Op::Not:
    if (Manner == Readable && T[0].is(Op::Eq) && equatesValues(T[0]))
      return infix(T[0], AsValue, "<>", Comparison, Sum, Sum);
    return {"~ " + print(T[0], AsFormula,
                         T[0].is(Op::Not) ? Negation : Application),
            Negation};
  case Op::And:
    return infix(T, AsFormula, "/\\", Conjunction, Negation, Conjunction);
  case Op::Or:
    return infix(T, AsFormula, "\\/", Disjunction, Negation, Disjunction);
  case Op::Implies:
    return infix(T, AsFormula, "->", Implication, Disjunction, Implication);
  case Op::Ite:
    return apply(Words.name(Op::Ite), T.args(), AsFormula);
  case Op::Eq:
    if (!equatesValues(T))
      return infix(T, AsFormula, "<->", Equivalence, Disjunction, Disjunction);
    // To infer the sort would take Coq time for each name in scope.
    if (Manner == Compact)
      return apply("@eq " + Words.name(T[0].sort()), T.args());
    return infix(T, AsValue, "=", Comparison, Sum, Sum);
  case Op::Le:
  case Op::Lt:
  case Op::Ge:
  case Op::Gt:
    return infix(T, AsValue, spellComparison(T.op()), Comparison, Sum, Sum);
  case Op::Forall:
  case Op::Exists: {
    std::string Head = (T.is(Op::Forall) ? "forall" : "exists") +
                       binders(T.boundVariables()) + ", ";
    return {Head + inScope(T.boundVariables(),
                           [&] { return print(T.body(), AsFormula, Binder); }),
            Binder};
  }
  default:
    if (Manner == Compact)
      return {"@eq bool " + value(T) + " true", Application};
    return {print(T, AsValue, Sum) + " = true", Comparison};
  }
}

TermPrinter::Text TermPrinter::printBoolean(Term T) {
  switch (T.op()) {
  case Op::True:
  case Op::False:
    return {T.isTrue() ? "true" : "false", Atom};
  case Op::Not:
    return apply("negb", T.args());
  case Op::Implies:
    return apply("implb", T.args());
  case Op::And:
  case Op::Or: {
    // It nests to the right, as a formula does.
    std::string Code;
    for (Term Arg : T.args().drop_back())
      Code += (Code.empty() ? "" : "(") + print(Arg, AsValue, Application) +
              (T.is(Op::And) ? " && " : " || ");
    return {Code + print(T.args().back(), AsValue, Application) +
                std::string(T.args().size() - 2, ')'),
            Sum};
  }
  case Op::Eq:
    if (T[0].sort().isInt())
      return infix(T, AsValue, "=?", Comparison, Sum, Sum);
    return {"if " + apply(Words.decider(T[0].sort()), T.args()).Code +
                " then true else false",
            Binder};
  case Op::Le:
  case Op::Lt:
  case Op::Ge:
  case Op::Gt:
    return infix(T, AsValue, spellComparison(T.op()) + "?", Comparison, Sum,
                 Sum);
  default:
    Words.refuse("it cannot express " + describe(T) + " as a value");
    return {"", Atom};
  }
}

TermPrinter::Text TermPrinter::printValue(Term T) {
  std::string Type = Words.name(T.sort());
  switch (T.op()) {
  case Op::Variable:
    return {nameOf(T), Atom};
  case Op::Numeral:
    return {toDecimal(T.value()), T.value() < 0 ? Sum : Atom};
  case Op::AbstractValue:
    if (T.index() != 0)
      Words.refuse("it cannot express " + describe(T));
    return {Type + "'any", Atom};
  case Op::Function:
  case Op::Constructor:
  case Op::Selector:
  case Op::Tester:
    if (Words.name(T.symbol()).empty())
      return printValue(T[0]);
    return apply(Words.name(T.symbol()), T.args());
  case Op::Ite: {
    std::string Code = "if " + print(T[0], AsValue, Comparison);
    Code += " then " + print(T[1], AsValue, Comparison);
    return {Code + " else " + print(T[2], AsValue, Binder), Binder};
  }
  case Op::Add:
  case Op::Sub:
    return infix(T, AsValue, T.is(Op::Add) ? "+" : "-", Sum, Product, Product);
  case Op::Neg:
    return {"- " + value(T[0]), Sum};
  case Op::Mul:
    return infix(T, AsValue, "*", Product, Application, Application);
  case Op::Div:
  case Op::Mod:
    if (!T[1].is(Op::Numeral) || T[1].value() <= 0)
      return apply(Words.name(T.op()), T.args());
    return infix(T, AsValue, T.is(Op::Div) ? "/" : "mod", Product, Application,
                 Application);
  case Op::Select:
    return apply(print(T[0], AsValue, Application), T[1]);
  case Op::Store:
  case Op::ConstArray: {
    std::string Head = Words.name(T.op()) + " " + Words.name(T.sort().index()) +
                       " " + Words.name(T.sort().element());
    if (T.is(Op::Store))
      Head += " " + Words.decider(T.sort().index());
    return apply(Head, T.args());
  }
  default:
    return printBoolean(T);
  }
}
