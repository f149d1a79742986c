//===- TermParser.cpp - Terms in SMT-LIB syntax: binders and literals -----===//

#include "catalia/Syntax/TermParser.h"
#include "catalia/IR/Operators.h"
#include "catalia/IR/Printer.h"
#include "catalia/IR/Sequences.h"
#include "catalia/IR/Walk.h"

using namespace catalia;

void TermParser::bind(StringRef Name, Term Value) {
  Bindings.push_back(&Locals[Name]);
  Bindings.back()->push_back(Value);
}

Term TermParser::findLocal(StringRef Name) const {
  auto Found = Locals.find(Name);
  return Found == Locals.end() || Found->second.empty() ? Term()
                                                        : Found->second.back();
}

void TermParser::unbind(size_t Count) {
  for (; Count > 0; --Count) {
    Bindings.back()->pop_back();
    Bindings.pop_back();
  }
}

/// Checks the shape `((name x) ...)`.
static Error checkPairs(const SExpr &List, const Twine &What) {
  if (!List.isList())
    return List.expected("a list of " + What + " pairs");
  for (const SExpr &Pair : List.Items)
    if (!Pair.isList(2) || !Pair[0].isSymbol())
      return Pair.expected(What);
  return Error::success();
}

static Error checkLetBindings(const SExpr &List) {
  CATALIA_TRY(checkPairs(List, "(name term)"));
  llvm::SmallDenseSet<StringRef, 16> Seen;
  for (const SExpr &Pair : List.Items)
    if (!Seen.insert(Pair[0].Text).second)
      return errorAt(Pair[0].Loc, quoted(Pair[0].Text) + " is bound twice");
  return Error::success();
}

Expected<SmallVector<Term>> TermParser::bindVariables(const SExpr &Binders) {
  CATALIA_TRY(checkPairs(Binders, "(name sort)"));
  SmallVector<Term> Vars;
  for (const SExpr &Binder : Binders.Items) {
    CATALIA_ASSIGN(Sort Type, Names.parseSort(Binder[1]));
    Vars.push_back(Ctx.makeVariable(Binder[0].Text, Type));
    bind(Binder[0].Text, Vars.back());
  }
  return Vars;
}

Expected<std::vector<DefinitionSyntax>>
catalia::splitDefinitions(const SExpr &Command) {
  std::vector<DefinitionSyntax> Group;
  if (!Command.startsWith("define-funs-rec")) {
    if (Command.size() != 5)
      return Command.expected("(define-fun name ((name sort) ...) sort term)");
    Group.push_back({Command.Items.slice(1, 3), &Command[4]});
    return Group;
  }
  // HoIce leaves out the parentheses around each signature.
  if (Command.size() == 3 && Command[1].size() > 0 &&
      Command[1][0].isSymbol() && Command[1].size() == 3 * Command[2].size()) {
    for (const SExpr &Body : Command[2].Items)
      Group.push_back({Command[1].Items.slice(3 * Group.size(), 3), &Body});
    return Group;
  }
  if (Command.size() != 3 || !Command[1].isList() ||
      !Command[2].isList(Command[1].size()))
    return Command.expected("a list of signatures and a list of as many terms");
  for (auto [Signature, Body] :
       llvm::zip_equal(Command[1].Items, Command[2].Items)) {
    if (!Signature.isList(3))
      return Signature.expected("(name ((name sort) ...) sort)");
    Group.push_back({Signature.Items, &Body});
  }
  return Group;
}

Expected<Definition> TermParser::parseSignature(ArrayRef<SExpr> Parts,
                                                Location Loc,
                                                Attributes Attrs) {
  CATALIA_ASSIGN(StringRef Name, Parts[0].asSymbol("a function's name"));
  CATALIA_ASSIGN(SmallVector<Term> Params, bindVariables(Parts[1]));
  unbind(Params.size());
  CATALIA_ASSIGN(Sort Range, Names.parseSort(Parts[2]));
  return Definition{Ctx.makeFunction(Name, getSorts(Params), Range,
                                     Loc ? Loc : Parts[0].Loc,
                                     std::move(Attrs)),
                    Params,
                    {}};
}

Error TermParser::parseBody(Definition &Def, const SExpr &Body) {
  for (Term Param : Def.Params)
    bind(Param.name(), Param);
  CATALIA_ASSIGN(Def.Body, parse(Body, Def.Name.range()));
  unbind(Def.Params.size());
  return Error::success();
}

Expected<Term> TermParser::parseLiteral(const SExpr &E) {
  constexpr size_t MaxDigits = 20'000;
  if (E.Is == SExpr::String) {
    if (Term Value = parseString(Ctx, E.Text))
      return Value;
    return errorAt(E.Loc, "this string has a character that is not ASCII")
        .hint("write it as \\u{HEX}");
  }
  const SExpr &Atom = E.isList() ? E[1] : E;
  if (Atom.Text.size() > MaxDigits)
    return errorAt(E.Loc, "this number is longer than the limit of " +
                              Twine(MaxDigits) + " digits");
  if (E.Is == SExpr::Numeral)
    return Ctx.getInt(parseInteger(E.Text));
  if (E.Is == SExpr::Decimal) {
    auto [Whole, Fraction] = E.Text.split('.');
    return Ctx.getRational(
        parseInteger((Whole + Fraction).str()),
        parseInteger("1" + std::string(Fraction.size(), '0')));
  }
  StringRef Digits = Atom.Text.substr(2);
  unsigned Radix = 10;
  unsigned Width = 0;
  if (E.Is == SExpr::BitString) {
    Radix = E.Text[1] == 'x' ? 16 : 2;
    Width = Digits.size() * (Radix == 16 ? 4 : 1);
  } else if (E.isList(3) && Atom.Text.starts_with("bv") && !Digits.empty() &&
             Digits.find_first_not_of("0123456789") == StringRef::npos) {
    CATALIA_ASSIGN(Width, E[2].asUnsigned("a width"));
  } else if (E.isList()) {
    return errorAt(E.Loc, "unknown indexed constant " + quoted(Atom.Text));
  } else {
    return E.expected("a term");
  }
  if (Width == 0 || Width > MaxBitVectorWidth)
    return errorAt(E.Loc, "a bit-vector has from 1 to " +
                              Twine(MaxBitVectorWidth) + " bits");
  return Ctx.getNumber(parseInteger(Digits, Radix), Ctx.bitVectorSort(Width));
}

Error TermParser::enter(const SExpr &E) {
  Term Result;
  if (E.isSymbol()) {
    if (Result = findLocal(E.Text); !Result) {
      CATALIA_ASSIGN(Result, apply(E, E, {}));
    }
  } else if (isInstance(E)) {
    CATALIA_ASSIGN(Result, applyInstance(E, E, {}));
  } else if (!E.isList() || (E.startsWith("_") && E.size() > 1)) {
    CATALIA_ASSIGN(Result, parseLiteral(E));
  } else if (E.startsWith("as")) {
    CATALIA_ASSIGN(Result, apply(E, E, {}));
  } else if (E.size() == 0) {
    return E.expected("a term");
  } else {
    Frames->push_back({&E, Values.size()});
    return Error::success();
  }
  Values.push_back({Result, &E});
  return Error::success();
}

const SExpr *TermParser::finish(Frame &F, Term Result) {
  unbind(F.NumBound);
  Values.resize(F.FirstValue);
  Values.push_back({Result, F.E});
  return nullptr;
}

Expected<const SExpr *> TermParser::advanceLet(Frame &F) {
  const SExpr &E = *F.E;
  if (E.size() != 3)
    return E.expected("(let ((name term) ...) term)");
  if (F.Step == 0)
    CATALIA_TRY(checkLetBindings(E[1]));
  else
    CATALIA_TRY(settle(Values.back()));
  if (F.Step < E[1].size())
    return &E[1][F.Step][1];
  if (F.Step > E[1].size())
    return finish(F, Values.back().T);
  for (const SExpr &Pair : E[1].Items)
    bind(Pair[0].Text, Values[F.FirstValue + F.NumBound++].T);
  return &E[2];
}

Diagnostic TermParser::wrongSort(const SExpr &E, Sort Actual, Sort Wanted) {
  return errorAt(E.Loc, "this term has sort " + describe(Actual) +
                            ", expected " + describe(Wanted));
}

Expected<const SExpr *> TermParser::advanceQuantifier(Frame &F) {
  const SExpr &E = *F.E;
  if (E.size() != 3)
    return E.expected("(" + E[0].Text + " ((name sort) ...) term)");
  if (F.Step == 0) {
    CATALIA_ASSIGN(F.Terms, bindVariables(E[1]));
    F.NumBound = F.Terms.size();
    // A later binder of the list may hide an earlier one.
    if (!E[0].is("lambda"))
      llvm::erase_if(F.Terms, [&](Term V) { return findLocal(V.name()) != V; });
    return &E[2];
  }
  CATALIA_TRY(settle(Values.back()));
  Term Body = Values.back().T;
  if (E[0].is("lambda")) {
    if (F.Terms.empty())
      return E[1].expected("at least one parameter");
    CATALIA_ASSIGN(Term Array, LiftLambda(F.Terms, Body, E.Loc));
    return finish(F, Array);
  }
  if (!Body.sort().isBool())
    return wrongSort(E[2], Body.sort(), Ctx.boolSort());
  Op Kind = E[0].is("forall") ? Op::Forall : Op::Exists;
  return finish(F, Ctx.makeQuantifier(Kind, F.Terms, Body));
}

Expected<const SExpr *> TermParser::advance(Frame &F) {
  const SExpr &E = *F.E;
  if (E[0].is("let"))
    return advanceLet(F);
  if (E[0].is("forall") || E[0].is("exists") ||
      (E[0].is("lambda") && LiftLambda))
    return advanceQuantifier(F);
  if (E[0].is("match"))
    return advanceMatch(F);
  if (E[0].is("lambda"))
    return errorAt(E.Loc, "lambda terms are not supported");
  if (E[0].is("!")) {
    if (E.size() < 2 || (E.size() > 2 && E[2].Is != SExpr::Keyword))
      return E.expected("(! term :keyword value ...)");
    if (F.Step == 0)
      return &E[1];
    CATALIA_TRY(settle(Values.back()));
    for (size_t I = 2; I < E.size(); ++I) {
      if (!E[I].is(":named"))
        continue;
      if (I + 1 == E.size() || !E[I + 1].isSymbol())
        return errorAt(E[I].Loc, "expected a name after ':named'");
      NamedTerms.emplace_back(Values.back().T, &E[I + 1]);
    }
    return finish(F, Values.back().T);
  }
  if (F.Step + 1 < E.size())
    return &E[F.Step + 1];
  CATALIA_ASSIGN(Term Result,
                 apply(E, E[0], Operands(Values).drop_front(F.FirstValue)));
  return finish(F, Result);
}

Expected<Term> TermParser::parse(const SExpr &E, Sort Wanted) {
  std::vector<Frame> Stack;
  Frames = &Stack;
  Values.clear();
  AtomLocations.clear();
  NamedTerms.clear();
  CATALIA_TRY(enter(E));
  while (!Stack.empty()) {
    CATALIA_ASSIGN(const SExpr *Next, advance(Stack.back()));
    ++Stack.back().Step;
    if (Next)
      CATALIA_TRY(enter(*Next));
    else
      Stack.pop_back();
  }
  CATALIA_TRY(settle(Values.back(), Wanted));
  Term Result = Values.back().T;
  if (Wanted && Result.sort() != Wanted)
    return wrongSort(E, Result.sort(), Wanted);
  return Result;
}
