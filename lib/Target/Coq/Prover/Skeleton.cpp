//===- Skeleton.cpp - The propositional part of a refutation --------------===//
// The clauses of a connective are Tseitin's. A refutation prints as its unit
// propagations, with `h'L` for the proof of the true literal L. From `a` and
// the clause `~ a \/ ~ b`, proved by `c`, comes
//
//   let h'3 := c h'0 in ...
//===----------------------------------------------------------------------===//

#include "Skeleton.h"

using namespace catalia;
using namespace catalia::coq;

/// The clauses, in the form that Library::proveTruthTable() takes.
static SmallVector<StringRef, 4> findTruthTable(Op Kind) {
  switch (Kind) {
  case Op::Not:
    return {"++", "--"};
  case Op::And:
    return {"-+.", "-.+", "+--"};
  case Op::Or:
    return {"+-.", "+.-", "-++"};
  case Op::Implies:
    return {"++.", "+.-", "--+"};
  case Op::Eq:
    return {"--+", "-+-", "+++", "+--"};
  case Op::Ite:
    return {"--+.", "-+.+", "+--.", "++.-"};
  default:
    return {Kind == Op::True ? "+" : "-"};
  }
}

void Skeleton::addTruthTable(Term Formula) {
  SmallVector<Literal> Parts{literalOf(Formula)};
  for (Term Arg : Formula.args())
    Parts.push_back(literalOf(Arg));
  for (StringRef Signs : findTruthTable(Formula.op())) {
    SmallVector<Literal> Literals;
    for (auto [Part, Sign] : llvm::zip_equal(Parts, Signs))
      if (Sign != '.')
        Literals.push_back(Sign == '+' ? Part : Part ^ 1);
    addClause(Literals, [=, this](TermPrinter &P) {
      return Lib.proveTruthTable(P, Formula, Signs);
    });
  }
}

Literal Skeleton::literalOf(Term Formula) {
  if (auto Found = LiteralOf.find(Formula); Found != LiteralOf.end())
    return Found->second;
  if (isFlag(Formula)) {
    Literal Same = literalOf(Lib.equation(Formula, Lib.flag(true)));
    return LiteralOf[Formula] = Same;
  }
  Literal L = LiteralOf[Formula] = Solver.addVariable();
  Formulas.push_back(Formula);
  bool IsEquation = Formula.is(Op::Eq) && !isConnective(Formula);
  if (IsEquation && Formula[0] == Formula[1])
    assume({Formula, [=, this](TermPrinter &P) {
              return "(@eq_refl " + Lib.Words.name(Formula[0].sort()) + " " +
                     P.value(Formula[0]) + ")";
            }});
  else if (Formula == Lib.equation(Lib.flag(false), Lib.flag(true)))
    addClause(L ^ 1, [](TermPrinter &) { return "Bool.diff_false_true"; });
  else if (IsEquation
               ? Formula[0].sort().isBool() && Formula[1] != Lib.flag(true)
               : isConnective(Formula))
    addTruthTable(Formula);
  return L;
}

Literal Skeleton::equate(Term A, Term B) {
  if (A == Lib.flag(true) ||
      (B != Lib.flag(true) && LiteralOf.contains(Lib.equation(B, A))))
    std::swap(A, B);
  return literalOf(Lib.equation(A, B));
}

Term Skeleton::stateLiteral(Literal L) const {
  return L % 2 == 0 ? formulaOf(L) : Lib.negation(formulaOf(L));
}

void Skeleton::add(Reason Why) {
  SmallVector<Literal, 3> Sorted = Why.Literals;
  llvm::sort(Sorted);
  if (Known.insert(Sorted).second)
    Reasons[Solver.addClause(Sorted)] = std::move(Why);
}

void Skeleton::assume(const Premise &Given) {
  add({{literalOf(Given.Formula)}, Given.Proof, /*IsPremise=*/true});
}

void Skeleton::addClause(ArrayRef<Literal> Literals, ProofText Proof) {
  add({SmallVector<Literal, 3>(Literals), std::move(Proof),
       /*IsPremise=*/false});
}

class Skeleton::Printer {
public:
  Printer(const Skeleton &Clauses, TermPrinter &P) : Clauses(Clauses), P(P) {}

  /// \p IsOutermost tells the refutation from the proof of a learned clause.
  void print(const Explanation &Why, bool IsOutermost) {
    size_t NumOpen = 0;
    for (auto [Because, Implied] : Why.Steps) {
      if (IsOutermost)
        defineLearned(Because);
      auto Given = Clauses.Reasons.find(Because);
      if (Given != Clauses.Reasons.end() && Given->second.IsPremise) {
        std::string Binder = bind(Implied);
        Text += "let " + Binder + " := " + Given->second.Proof(P) + " in\n";
        continue;
      }
      // What the clause shows is `~ opposite`.
      std::string Denial = apply(Because, Implied);
      if (Implied % 2 != 0) {
        Text += "let " + nameOf(Implied) + " := " + Denial + " in\n";
        continue;
      }
      // For proving `False`, `~ ~ a` is as good as `a`.
      Text += "(" + Denial + ") (fun " + bind(Implied) + " =>\n";
      ++NumOpen;
    }
    if (IsOutermost)
      defineLearned(Why.Conflict);
    Text += apply(Why.Conflict) + std::string(NumOpen, ')');
  }

  std::string Text;

private:
  static std::string nameOf(Literal L) { return "h'" + std::to_string(L); }

  std::string bind(Literal L) {
    return nameOf(L) + (L % 2 == 0 ? " : " : " : ~ ") +
           P.formula(Clauses.formulaOf(L));
  }

  /// Applies a clause to the opposites of its literals. With \p Open, it is a
  /// function of the opposite of that one.
  std::string apply(unsigned Clause, std::optional<Literal> Open = {}) {
    auto Given = Clauses.Reasons.find(Clause);
    bool IsLearned = Given == Clauses.Reasons.end();
    std::string Call =
        IsLearned ? "c'" + std::to_string(Clause) : Given->second.Proof(P);
    if (!IsLearned && Given->second.IsPremise)
      return nameOf(Given->second.Literals[0] ^ 1) + " " + Call;
    ArrayRef<Literal> Literals = IsLearned ? Clauses.Solver.literalsOf(Clause)
                                           : ArrayRef(Given->second.Literals);
    if (Open && llvm::find(Literals, *Open) == Literals.end() - 1)
      Literals = Literals.drop_back();
    else if (Open)
      Call = "fun " + bind(*Open ^ 1) + " => " + Call;
    for (Literal L : Literals)
      Call += " " + nameOf(L ^ 1);
    return Call;
  }

  void defineLearned(unsigned Clause) {
    const Explanation *Why = Clauses.Solver.explain(Clause);
    if (!Why || !Defined.insert(Clause).second)
      return;
    for (Propagation Step : Why->Steps)
      defineLearned(Step.Because);
    defineLearned(Why->Conflict);
    Text += "let c'" + std::to_string(Clause);
    for (Literal L : Clauses.Solver.literalsOf(Clause))
      Text += " (" + bind(L ^ 1) + ")";
    Text += " : False :=\n";
    print(*Why, /*IsOutermost=*/false);
    Text += " in\n";
  }

  const Skeleton &Clauses;
  TermPrinter &P;
  DenseSet<unsigned> Defined;
};

std::string Skeleton::printRefutation(TermPrinter &P) const {
  Printer Out(*this, P);
  Out.print(Solver.explainRefutation(), /*IsOutermost=*/true);
  return std::move(Out.Text);
}
