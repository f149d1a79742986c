//===- Application.cpp - Terms in SMT-LIB syntax: declared symbols --------===//

#include "catalia/IR/ConstantFold.h"
#include "catalia/IR/Operators.h"
#include "catalia/IR/Printer.h"
#include "catalia/IR/Walk.h"
#include "catalia/Syntax/TermParser.h"
#include "llvm/ADT/StringExtras.h"

using namespace catalia;

static Diagnostic sortIsOpen(const SExpr &E) {
  StringRef Name = (E.size() ? E[0] : E).Text;
  return errorAt(E.Loc, "cannot tell the sort of " + quoted(Name) + " here")
      .hint("write (as " + Name + " SORT)");
}

Error TermParser::settle(Operand &Arg, Sort Wanted) {
  if (Arg.T && Wanted && Wanted.isReal() && Arg.T.sort().isInt())
    Arg.T = foldConstants(Ctx, Ctx.make(Op::ToReal, Arg.T), Arg.T);
  if (Arg.T)
    return Error::success();
  const SExpr &E = *Arg.Source;
  const SExpr &Name = E.size() ? E[0] : E;
  if (Wanted && Wanted.isDatatype())
    for (const Constructor &Ctor : Wanted.datatype().Constructors)
      if (Ctor.Make.name() == Name.Text && Ctor.Fields.empty())
        Arg.T = Ctx.apply(Ctor.Make);
  for (const Meaning &M : llvm::reverse(Names.lookup(Name.Text))) {
    if (Arg.T || !M.Template || M.FieldIndex)
      continue;
    CATALIA_ASSIGN(Sort Only, Names.inferInstance(M, {}, E.Loc));
    if (Only && Only.datatype().Constructors[M.VariantIndex].Fields.empty())
      Arg.T = Ctx.apply(Only.datatype().Constructors[M.VariantIndex].Make);
  }
  return Arg.T ? Error::success() : Error(sortIsOpen(E));
}

/// The symbol that \p M stands for with these arguments; null if none.
Expected<Symbol> TermParser::resolve(const SExpr &E, const Meaning &M,
                                     Operands Args, Sort Annotation) {
  if (M.Generic) {
    SmallVector<Sort> Sorts;
    for (const Operand &Arg : Args)
      Sorts.push_back(Arg.T ? Arg.T.sort() : Sort());
    return Names.inferInstance(*M.Generic, Sorts, Annotation);
  }
  if (!M.Template)
    return M.Name;
  Sort Data = Annotation;
  if (M.FieldIndex) {
    if (Args.size() != 1)
      return Symbol();
    CATALIA_TRY(settle(Args[0]));
    Data = Args[0].T.sort();
  } else if (!Data) {
    if (Args.size() != M.Template->Variants[M.VariantIndex].FieldSorts.size())
      return Symbol();
    SmallVector<Sort> Sorts;
    for (const Operand &Arg : Args)
      Sorts.push_back(Arg.T ? Arg.T.sort() : Sort());
    CATALIA_ASSIGN(Data, Names.inferInstance(M, Sorts, E.Loc));
  }
  if (!Data || Names.templateOf(Data) != M.Template)
    return Symbol();
  const Constructor &Ctor = Data.datatype().Constructors[M.VariantIndex];
  return M.FieldIndex ? Ctor.Selectors[*M.FieldIndex] : Ctor.Make;
}

Expected<Term> TermParser::applyMeaning(const SExpr &E, const Meaning &M,
                                        Symbol Callee, Operands Args) {
  constexpr size_t MaxExpandedTerms = 5'000'000;
  auto Mismatch = [&](Location Loc, const Twine &Message) -> Diagnostic {
    return errorAt(Loc, Message)
        .note(M.Loc, quoted(Callee.name()) + " is declared here with sorts " +
                         describe(Callee.domain()));
  };
  if (Args.size() != Callee.domain().size())
    return Mismatch(E.Loc, quoted(Callee.name()) + " takes " +
                               counted(Callee.domain().size(), "argument") +
                               ", but " + Twine(Args.size()) +
                               (Args.size() == 1 ? " was" : " were") +
                               " given");
  SmallVector<Term, 8> Terms;
  for (auto [Arg, Wanted] : llvm::zip_equal(Args, Callee.domain())) {
    CATALIA_TRY(settle(Arg, Wanted));
    Terms.push_back(Arg.T);
    if (Arg.T.sort() != Wanted)
      return Mismatch(Arg.Source->Loc, "argument " + Twine(Terms.size()) +
                                           " of " + quoted(Callee.name()) +
                                           " has sort " +
                                           describe(Arg.T.sort()) +
                                           ", expected " + describe(Wanted));
  }
  if (!M.Body) {
    Term Result = Ctx.apply(Callee, Terms);
    if (Result.is(Op::Predicate))
      AtomLocations.emplace_back(Result, E.Loc);
    return Result;
  }
  size_t Before = Ctx.terms().size();
  Term Result = instantiate(Ctx, M.Body, M.Params, Terms);
  if ((ExpandedTerms += Ctx.terms().size() - Before) > MaxExpandedTerms)
    return errorAt(E.Loc, "definitions expand to more than the limit of " +
                              Twine(MaxExpandedTerms) + " terms");
  return Result;
}

Expected<Term> TermParser::applyTester(const SExpr &E, StringRef Ctor,
                                       Operands Args) {
  if (Args.size() != 1)
    return errorAt(E.Loc, "a tester takes 1 argument");
  CATALIA_TRY(settle(Args[0]));
  Sort Type = Args[0].T.sort();
  if (Type.isDatatype())
    for (const Constructor &Candidate : Type.datatype().Constructors)
      if (Candidate.Make.name() == Ctor)
        return Ctx.apply(Candidate.Test, Args[0].T);
  return errorAt(E.Loc,
                 quoted(Ctor) + " is not a constructor of " + describe(Type));
}

/// Z3 reads the symbols `-5` and `-0.5` as numbers.
static std::optional<SExpr> dropMinusSign(SExpr Name) {
  if (Name.Is != SExpr::Symbol || !Name.Text.consume_front("-"))
    return std::nullopt;
  Name.Is = Name.Text.contains('.') ? SExpr::Decimal : SExpr::Numeral;
  auto [Whole, Fraction] = Name.Text.split('.');
  if (Whole.empty() || !llvm::all_of(Whole, llvm::isDigit) ||
      !llvm::all_of(Fraction, llvm::isDigit))
    return std::nullopt;
  return Name;
}

/// Whether Z3 would convert a term of one sort to the other.
static bool isConvertible(Sort From, Sort To) {
  auto IsNumber = [](Sort S) { return S.isBool() || S.isInt() || S.isReal(); };
  return From == To || (IsNumber(From) && IsNumber(To));
}

/// Returns null for a constant whose sort is still open.
Expected<Term> TermParser::applyNamed(const SExpr &E, const SExpr &Name,
                                      Operands Args, Sort Annotation) {
  auto Fits = [&](Symbol Callee, bool Converting) {
    auto FitsArgument = [&](const Operand &Arg, Sort Wanted) {
      return !Arg.T       ? Wanted.isDatatype()
             : Converting ? isConvertible(Arg.T.sort(), Wanted)
                          : Arg.T.sort() == Wanted;
    };
    return llvm::all_of_zip(Args, Callee.domain(), FitsArgument) &&
           (!Annotation || Callee.range() == Annotation);
  };
  // Z3 would select from the variable, where SMT-LIB applies the function.
  if (Term Local = Args.empty() ? Term() : findLocal(Name.Text);
      Local && Local.sort().isArray())
    return errorAt(Name.Loc,
                   "variable " + quoted(Name.Text) + " cannot take arguments");
  ArrayRef<Meaning> Meanings = Names.lookup(Name.Text);
  std::pair<const Meaning *, Symbol> Fitting;
  std::pair<const Meaning *, Symbol> Nearest;
  unsigned NumConverting = 0;
  bool IsOpen = false;
  for (const Meaning &M : llvm::reverse(Meanings)) {
    if (M.Template && Fitting.first)
      continue;
    if (M.Template && !M.FieldIndex && Args.empty() && !Annotation) {
      IsOpen |= M.Template->Variants[M.VariantIndex].FieldSorts.empty();
      continue;
    }
    CATALIA_ASSIGN(Symbol Callee, resolve(E, M, Args, Annotation));
    if (Callee && Fits(Callee, /*Converting=*/false)) {
      IsOpen |= Fitting.first != nullptr;
      Fitting = {&M, Callee};
    } else if (Callee && Fits(Callee, /*Converting=*/true)) {
      ++NumConverting;
      Nearest = {&M, Callee};
    } else if (Callee && !Nearest.first) {
      Nearest = {&M, Callee};
    }
  }
  if (IsOpen && Args.empty())
    return Term();
  if (IsOpen)
    return sortIsOpen(E);
  if (Fitting.first)
    return applyMeaning(E, *Fitting.first, Fitting.second, Args);

  if (NumConverting + isOperatorName(Name.Text) > 1 && NumConverting > 0)
    return errorAt(E.Loc, quoted(Name.Text) +
                              " has several meanings, and its declarations "
                              "fit these arguments only after a conversion")
        .note(Nearest.first->Loc, quoted(Name.Text) +
                                      " is declared here with sorts " +
                                      describe(Nearest.second.domain()))
        .hint("give the arguments those very sorts, or choose another name");
  CATALIA_ASSIGN(Term BuiltIn, applyBuiltIn(E, Name.Text, Args, {}));
  if (BuiltIn)
    return BuiltIn;
  if (Nearest.first)
    return applyMeaning(E, *Nearest.first, Nearest.second, Args);
  if (Meanings.empty() && !E.isList())
    if (std::optional<SExpr> Magnitude = dropMinusSign(Name)) {
      CATALIA_ASSIGN(Term Value, parseLiteral(*Magnitude));
      return foldConstants(Ctx, Ctx.make(Op::Neg, Value), Value);
    }
  if (Meanings.empty() && Name.is("@") && Args.size() > 1)
    return applyFunctionValue(Args);
  if (Meanings.empty() && Name.Text.starts_with("is-"))
    return applyTester(E, Name.Text.drop_front(3), Args);
  if (Meanings.empty()) {
    if (findLocal(Name.Text))
      return errorAt(Name.Loc, "variable " + quoted(Name.Text) +
                                   " cannot take arguments");
    return errorAt(Name.Loc, "unknown symbol " + quoted(Name.Text));
  }
  const Meaning &Last = Meanings.back();
  if (!Last.Template)
    return errorAt(E.Loc, "these arguments do not settle the sort parameters "
                          "of " +
                              quoted(Name.Text))
        .hint("write (_ " + Name.Text + " SORT ...)");
  return errorAt(E.Loc, quoted(Name.Text) + " of " +
                            quoted(Last.Template->Name) +
                            " does not fit these arguments")
      .hint("if they leave its sort open, write (as " + Name.Text + " SORT)");
}

bool TermParser::isInstance(const SExpr &Head) const {
  if (!Head.startsWith("_") || Head.size() < 3 || Head[1].is("is") ||
      Head[2].Is == SExpr::Numeral)
    return false;
  ArrayRef<Meaning> Meanings = Names.lookup(Head[1].Text);
  return !Meanings.empty() &&
         (Meanings.back().Generic || Meanings.back().Template);
}

Expected<Term> TermParser::applyInstance(const SExpr &E, const SExpr &Head,
                                         Operands Args) {
  Meaning M = Names.lookup(Head[1].Text).back();
  CATALIA_ASSIGN(
      SmallVector<Sort> Sorts,
      Names.parseSorts({SExpr::List, Head.Loc, {}, Head.Items.drop_front(2)}));
  size_t Arity =
      M.Generic ? M.Generic->SortParameters.size() : M.Template->Arity;
  if (Sorts.size() != Arity)
    return errorAt(Head.Loc, quoted(Head[1].Text) + " has " +
                                 counted(Arity, "sort parameter"));
  if (M.Generic) {
    CATALIA_ASSIGN(Symbol Callee, Names.instantiate(*M.Generic, Sorts));
    return applyMeaning(E, M, Callee, Args);
  }
  CATALIA_ASSIGN(Sort Data, Names.instantiate(*M.Template, Sorts, Head.Loc));
  const Constructor &Ctor = Data.datatype().Constructors[M.VariantIndex];
  return applyMeaning(
      E, M, M.FieldIndex ? Ctor.Selectors[*M.FieldIndex] : Ctor.Make, Args);
}

Expected<Term> TermParser::applyFunctionValue(Operands Args) {
  CATALIA_TRY(settle(Args[0]));
  Term Result = Args[0].T;
  for (Operand &Arg : Args.drop_front()) {
    if (!Result.sort().isArray())
      return errorAt(Arg.Source->Loc, "a term of sort " +
                                          describe(Result.sort()) +
                                          " cannot take this argument");
    CATALIA_TRY(settle(Arg, Result.sort().index()));
    if (Arg.T.sort() != Result.sort().index())
      return Arg.Source->expected("a term of sort " +
                                  describe(Result.sort().index()));
    Result = Ctx.make(Op::Select, {Result, Arg.T});
  }
  return Result;
}

static Symbol findSelector(Sort Type, StringRef Name) {
  if (Type.isDatatype())
    for (const Constructor &Ctor : Type.datatype().Constructors)
      for (Symbol Selector : Ctor.Selectors)
        if (Selector.name() == Name)
          return Selector;
  return {};
}

/// As in Z3, a value of another constructor stays as it is.
static Term updateField(Context &Ctx, Symbol Field, Term Record, Term Value) {
  const Constructor &Ctor = constructorOf(Field);
  SmallVector<Term> Parts;
  for (Symbol Selector : Ctor.Selectors)
    Parts.push_back(Selector == Field ? Value : Ctx.apply(Selector, Record));
  return Ctx.makeIte(Ctx.apply(Ctor.Test, Record), Ctx.apply(Ctor.Make, Parts),
                     Record);
}

/// \p Head is `(as name sort)`.
Expected<Term> TermParser::applyAnnotated(const SExpr &E, const SExpr &Head,
                                          Operands Args) {
  CATALIA_ASSIGN(Sort Type, Names.parseSort(Head[2]));
  if (Head[1].is("const") && Type.isArray() && Args.size() == 1) {
    CATALIA_TRY(settle(Args[0], Type.element()));
    if (Args[0].T.sort() != Type.element())
      return Args[0].Source->expected("an element of sort " +
                                      describe(Type.element()));
    return Ctx.makeConstArray(Type, Args[0].T);
  }
  Term Result = Args.empty() ? findLocal(Head[1].Text) : Term();
  if (!Result && Args.empty() && Names.lookup(Head[1].Text).empty() &&
      ((Head[1].is("seq.empty") && Type.isSequence()) ||
       (Head[1].is("@any") && Type.isUninterpreted())))
    return Ctx.getDefault(Type);
  if (unsigned Number = 0;
      ReadsElements && Args.empty() && Type.isUninterpreted() &&
      Head[1].Text.starts_with("@") &&
      !Head[1].Text.drop_front().getAsInteger(10, Number) &&
      Number <= MaxElementNumber)
    return Ctx.getElement(Type, Number);
  if (!Result) {
    CATALIA_ASSIGN(Result, applyNamed(E, Head[1], Args, Type));
  }
  if (!Result || Result.sort() != Type)
    return errorAt(Head.Loc, quoted(Head[1].Text) + " does not have sort " +
                                 describe(Type));
  return Result;
}

Expected<Term> TermParser::apply(const SExpr &E, const SExpr &Head,
                                 Operands Args) {
  if (Head.isSymbol())
    return applyNamed(E, Head, Args, {});
  if (Head.startsWith("as") && Head.size() == 3 && Head[1].isSymbol())
    return applyAnnotated(E, Head, Args);
  if (!Head.startsWith("_") || Head.size() < 3)
    return Head.expected("a function");
  if (isInstance(Head))
    return applyInstance(E, Head, Args);
  if (Head[1].is("is") && Head.size() == 3) {
    // Z3 prints the constructor with its signature, others with `as`.
    const SExpr &Ctor = Head[2];
    const SExpr &Name =
        Ctor.size() > 1 ? Ctor[Ctor.startsWith("as") ? 1 : 0] : Ctor;
    CATALIA_ASSIGN(StringRef Text, Name.asSymbol("a constructor"));
    return applyTester(E, Text, Args);
  }
  if (Head[1].is("update-field") && Head.size() == 3 && Args.size() == 2) {
    CATALIA_TRY(settle(Args[0]));
    Symbol Field = findSelector(Args[0].T.sort(), Head[2].Text);
    if (!Field)
      return Head[2].expected("a field of " + describe(Args[0].T.sort()));
    CATALIA_TRY(settle(Args[1], Field.range()));
    if (Args[1].T.sort() != Field.range())
      return Args[1].Source->expected("a term of sort " +
                                      describe(Field.range()));
    return updateField(Ctx, Field, Args[0].T, Args[1].T);
  }
  // Z3 prints a call of a recursive function as ((_ f 0) x).
  if (Head.size() == 3 && Head[2].Text == "0" &&
      !isOperatorName(Head[1].Text) &&
      llvm::any_of(Names.lookup(Head[1].Text), [](const Meaning &M) {
        return M.Name && M.Name.kind() == Op::Function;
      }))
    return applyNamed(E, Head[1], Args, {});
  if (llvm::is_contained({"at-most", "at-least", "pble", "pbge", "pbeq"},
                         Head[1].Text))
    return applyPseudoBoolean(Head, Args);
  SmallVector<unsigned, 2> Indices;
  for (const SExpr &Index : Head.Items.drop_front(2)) {
    CATALIA_ASSIGN(unsigned Value, Index.asUnsigned("an index"));
    Indices.push_back(Value);
  }
  CATALIA_ASSIGN(Term Result, applyBuiltIn(E, Head[1].Text, Args, Indices));
  if (!Result)
    return errorAt(Head.Loc, "unknown operator " + quoted(Head[1].Text));
  return Result;
}
