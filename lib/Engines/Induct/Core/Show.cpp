//===- Show.cpp - Expressions as text for the log -------------------------===//

#include "Core.h"
#include "llvm/ADT/StringExtras.h"

namespace catalia::induct {

namespace {
class ExprWriter {
public:
  explicit ExprWriter(const ExprPool &P) : P(P) {}

  std::string operator()(Expr E) {
    switch (E->Op) {
    case Kind::Var:
      return nameOf(E);
    case Kind::Bool:
      return E->Data ? "true" : "false";
    case Kind::Num:
    case Kind::Sum: {
      std::string Plus = side(Polynomial(E), 1),
                  Minus = side(Polynomial(E), -1, " - ");
      return Plus + (Minus == "0" ? "" : " - " + Minus);
    }
    case Kind::Product:
      return join(E->Args, "*");
    case Kind::Not:
      return literal(E->Args[0], false);
    case Kind::Eq:
    case Kind::Zero:
    case Kind::NonNegative:
      return literal(E, true);
    case Kind::Ctor:
      return apply(P.Ctors[E->Data].Source->Make.name(), E);
    case Kind::Is:
      return apply("is-" + P.Ctors[E->Data].Source->Make.name().str(), E);
    case Kind::Field: {
      auto [Ctor, Position] = P.Fields[E->Data];
      return apply(P.Ctors[Ctor].Source->Selectors[Position].name(), E);
    }
    case Kind::Ite:
      return apply("ite", E);
    case Kind::Call:
      return apply(P.Functions[E->Data].Name, E);
    case Kind::Cite:
      return apply("", E);
    }
    llvm_unreachable("every kind is handled");
  }

  std::string join(ArrayRef<Expr> Args, StringRef Separator) {
    SmallVector<std::string> Parts;
    for (Expr Arg : Args)
      Parts.push_back((*this)(Arg));
    return llvm::join(Parts, Separator);
  }

private:
  std::string nameOf(Expr Var) {
    const char *Prefix = isData(Var->Ty)       ? "x"
                         : Var->Ty == NatType  ? "n"
                         : Var->Ty == BoolType ? "b"
                                               : "i";
    unsigned Number = Numbers.try_emplace(Var, Numbers.size()).first->second;
    return Prefix + std::to_string(Number);
  }

  std::string apply(StringRef Name, Expr E) {
    return Name.str() +
           (E->Args.empty() ? "" : "(" + join(E->Args, ", ") + ")");
  }

  /// The summands whose coefficients have this sign.
  std::string side(const Polynomial &Sum, int Sign,
                   StringRef Separator = " + ") {
    Polynomial Signed = Sum.times(Sign);
    SmallVector<std::string> Parts;
    for (auto [Atom, Factor] : Signed.Terms)
      if (Factor > 0)
        Parts.push_back((Factor == 1 ? "" : std::to_string(Factor) + "*") +
                        (*this)(Atom));
    if (Signed.Constant > 0)
      Parts.push_back(std::to_string(Signed.Constant));
    return Parts.empty() ? "0" : llvm::join(Parts, Separator);
  }

  std::string literal(Expr Atom, bool Holds) {
    StringRef Relation = Holds ? " = " : " != ";
    if (Atom->is(Kind::Eq))
      return join({Atom->Args[1], Atom->Args[0]}, Relation);
    if (!Atom->isComparison())
      return "!" + (*this)(Atom);
    if (Atom->is(Kind::NonNegative))
      Relation = Holds ? " >= " : " < ";
    Polynomial Sum(Atom->Args[0]);
    std::string Left = side(Sum, 1);
    return Left + Relation.str() + side(Sum, -1);
  }

  const ExprPool &P;
  DenseMap<Expr, unsigned> Numbers;
};
} // namespace

std::string showClaim(ExprPool &P, ArrayRef<Expr> Literals) {
  if (Literals.empty())
    return "false";
  Exprs Premises(Literals);
  auto *Last = llvm::max_element(
      Premises, [](Expr A, Expr B) { return A->Size < B->Size; });
  Expr Conclusion = P.negate(*Last);
  Premises.erase(Last);
  ExprWriter Write(P);
  std::string Text = Write.join(Premises, " & ");
  return Text + (Text.empty() ? "" : " ==> ") + Write(Conclusion);
}

std::string showDefinition(ExprPool &P, StringRef Name, ArrayRef<Expr> Params,
                           ArrayRef<Expr> Conjuncts) {
  ExprWriter Write(P);
  std::string Head = Name.str() + "(" + Write.join(Params, ", ") + ") := ";
  return Head + Write.join(Conjuncts, " & ");
}

} // namespace catalia::induct
