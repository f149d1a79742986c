//===- TextParser.cpp - Parse the IR's text form --------------------------===//

#include "catalia/IR/FoldParameter.h"
#include "catalia/IR/Printer.h"
#include "catalia/IR/TextForm.h"
#include "catalia/IR/Verifier.h"
#include "catalia/Syntax/TermParser.h"

using namespace catalia;

namespace {
/// What may follow the fixed parts of an entry.
struct Trailer {
  Location Loc;
  Attributes Attrs;
};

class TextParser {
public:
  explicit TextParser(Module &Mod)
      : Mod(Mod), Ctx(Mod.context()), Names(Mod), Terms(Names) {}

  Error parseEntry(const SExpr &E) {
    if (E.isList(1) && E.startsWith("theorem")) {
      Mod.IsTheorem = true;
      return Error::success();
    }
    if (E.startsWith("datatypes"))
      return parseDatatypes(E.Items.drop_front());
    if (E.startsWith("functions"))
      return parseFunctions(E.Items.drop_front());
    if (E.startsWith("catamorphism"))
      return parseFolds(E.Items.drop_front());
    if (E.startsWith("predicate"))
      return parsePredicate(E);
    if (E.startsWith("parameter"))
      return parseParameter(E);
    if (E.startsWith("clause"))
      return parseClause(E);
    if (E.startsWith("sort"))
      return parseSort(E);
    if (E.startsWith("uninterpreted"))
      return parseUninterpreted(E);
    return E.expected("datatypes, functions, predicate, parameter, "
                      "catamorphism, clause, sort or uninterpreted");
  }

private:
  /// Also checks that \p E has the \p Fixed parts of \p Shape.
  Expected<Trailer> parseTrailer(const SExpr &E, size_t Fixed,
                                 StringRef Shape) {
    if (E.size() < Fixed || (E.size() - Fixed) % 2)
      return E.expected(Shape);
    Trailer Result{E.Loc, {}};
    for (size_t I = Fixed; I < E.size(); I += 2) {
      const SExpr &Value = E[I + 1];
      if (E[I].is(":attr") && Value.isList(2) && Value[0].Is == SExpr::String &&
          Value[1].Is == SExpr::String) {
        Result.Attrs[Value[0].Text.str()] = Value[1].Text;
        continue;
      }
      if (!E[I].is(":loc") || !Value.isList(3) || Value[0].Is != SExpr::String)
        return E[I].expected(R"(:attr ("key" "value") or :loc ("file" 1 1))");
      const SourceFile *&File = Files[Value[0].Text];
      if (!File)
        File =
            &Ctx.adopt(std::make_unique<SourceFile>(Value[0].Text.str(), ""));
      Result.Loc.File = File;
      CATALIA_ASSIGN(Result.Loc.Line, Value[1].asUnsigned("a line"));
      CATALIA_ASSIGN(Result.Loc.Column, Value[2].asUnsigned("a column"));
    }
    return Result;
  }

  Error parseDatatypes(ArrayRef<SExpr> Entries) {
    std::vector<DatatypeSyntax> Group;
    for (const SExpr &E : Entries) {
      CATALIA_ASSIGN(Trailer T, parseTrailer(E, 2, "(name (constructor ...))"));
      Group.push_back({&E[0], {}, E[1].Items, T.Loc, T.Attrs});
    }
    return Names.declareDatatypes(Group);
  }

  Error parseFunctions(ArrayRef<SExpr> Entries) {
    size_t Next = Mod.Functions.size();
    for (const SExpr &E : Entries) {
      CATALIA_ASSIGN(Trailer T,
                     parseTrailer(E, 4, "(name ((name sort) ...) sort term)"));
      CATALIA_ASSIGN(Definition Def,
                     Terms.parseSignature(E.Items, T.Loc, T.Attrs));
      CATALIA_TRY(Names.declare(Def.Name));
      Mod.Functions.push_back(Def);
    }
    for (const SExpr &E : Entries)
      CATALIA_TRY(Terms.parseBody(Mod.Functions[Next++], E[3]));
    return Error::success();
  }

  Error parseCases(Fold &F, const SExpr &Cases) {
    ArrayRef<Constructor> Ctors = F.domain().datatype().Constructors;
    if (!Cases.isList(Ctors.size()))
      return Cases.expected("a list of " + counted(Ctors.size(), "case"));
    for (auto [Ctor, Case] : llvm::zip_equal(Ctors, Cases.Items)) {
      if (!Case.isList(2) || !Case[0].isList(Ctor.Fields.size() + 1) ||
          Case[0][0].Text != Ctor.Make.name())
        return Case.expected("((" + Ctor.Make.name() + " field ...) term)");
      for (auto [Name, Field] :
           llvm::zip_equal(Case[0].Items.drop_front(), Ctor.Fields)) {
        CATALIA_ASSIGN(StringRef Text, Name.asSymbol("a field's name"));
        Terms.bind(Text, Field);
      }
      CATALIA_ASSIGN(Term Value, Terms.parse(Case[1], Ctx.intSort()));
      Terms.unbind(Ctor.Fields.size());
      F.Cases.push_back(Value);
    }
    return Error::success();
  }

  Error parseFolds(ArrayRef<SExpr> Entries) {
    size_t Next = Mod.Cata.Folds.size();
    for (const SExpr &E : Entries) {
      CATALIA_ASSIGN(Trailer T, parseTrailer(E, 3, "(name sort (case ...))"));
      CATALIA_ASSIGN(StringRef Name, E[0].asSymbol("a fold's name"));
      CATALIA_ASSIGN(Sort Data, Names.parseSort(E[1]));
      if (!Data.isDatatype())
        return E[1].expected("a datatype");
      Mod.Cata.Folds.push_back(
          {Ctx.makeFunction(Name, Data, Ctx.intSort(), T.Loc, T.Attrs), {}});
      CATALIA_TRY(Names.declare(Mod.Cata.Folds.back().Name));
    }
    for (const SExpr &E : Entries)
      CATALIA_TRY(parseCases(Mod.Cata.Folds[Next++], E[2]));
    return Error::success();
  }

  Error parseParameter(const SExpr &E) {
    if (E.size() != 2 || !E[1].isSymbol())
      return E.expected("(parameter name)");
    return Names.declare(E[1].Text, {E.Loc, getFoldParameter(Ctx).symbol()});
  }

  Error parseSort(const SExpr &E) {
    if (E.size() != 3 || !E[2].isSymbol())
      return E.expected("(sort name value)");
    CATALIA_TRY(Names.declareUninterpretedSort(E[1], 0));
    CATALIA_ASSIGN(Sort Opaque, Names.parseSort(E[1]));
    return Names.declare(E[2].Text, {E[2].Loc,
                                     Ctx.makeFunction(E[2].Text, {}, Opaque),
                                     {},
                                     Ctx.getDefault(Opaque)});
  }

  Error parseUninterpreted(const SExpr &E) {
    CATALIA_ASSIGN(Trailer T,
                   parseTrailer(E, 4, "(uninterpreted name (sort ...) sort)"));
    CATALIA_ASSIGN(StringRef Name, E[1].asSymbol("a function's name"));
    CATALIA_ASSIGN(SmallVector<Sort> Domain, Names.parseSorts(E[2]));
    CATALIA_ASSIGN(Sort Range, Names.parseSort(E[3]));
    return Names.declare(Mod.UninterpretedFunctions.emplace_back(
        Ctx.makeFunction(Name, Domain, Range, T.Loc, T.Attrs)));
  }

  Error parsePredicate(const SExpr &E) {
    CATALIA_ASSIGN(Trailer T,
                   parseTrailer(E, 3, "(predicate name (sort ...))"));
    CATALIA_ASSIGN(StringRef Name, E[1].asSymbol("a predicate's name"));
    CATALIA_ASSIGN(SmallVector<Sort> Domain, Names.parseSorts(E[2]));
    Mod.Predicates.push_back(Ctx.makePredicate(Name, Domain, T.Loc, T.Attrs));
    return Names.declare(Mod.Predicates.back());
  }

  Error parseClause(const SExpr &E) {
    StringRef Shape = "(clause ((name sort) ...) (body atom ...) "
                      "(constraint term) (head term))";
    CATALIA_ASSIGN(Trailer T, parseTrailer(E, 5, Shape));
    if (!E[2].startsWith("body") || !E[3].startsWith("constraint") ||
        !E[4].startsWith("head") || E[3].size() != 2 || E[4].size() != 2)
      return E.expected(Shape);
    Clause C{.Loc = T.Loc, .Attrs = T.Attrs};
    CATALIA_ASSIGN(C.Vars, Terms.bindVariables(E[1]));
    for (const SExpr &Atom : E[2].Items.drop_front()) {
      CATALIA_ASSIGN(Term Parsed, Terms.parse(Atom, Ctx.boolSort()));
      C.Body.push_back(Parsed);
    }
    CATALIA_ASSIGN(C.Constraint, Terms.parse(E[3][1], Ctx.boolSort()));
    CATALIA_ASSIGN(C.Head, Terms.parse(E[4][1], Ctx.boolSort()));
    Terms.unbind(C.Vars.size());
    if (!C.isNormal())
      C.AtomLocations = Terms.AtomLocations;
    Mod.Clauses.push_back(std::move(C));
    return Error::success();
  }

  Module &Mod;
  Context &Ctx;
  Scope Names;
  TermParser Terms;
  llvm::StringMap<const SourceFile *> Files;
};
} // namespace

static bool isHeader(const SExpr *E) {
  return E && E->startsWith("catalia-ir");
}

bool catalia::looksLikeIR(SourceFile &File) {
  SExprReader Reader(File);
  return isHeader(llvm::expectedToOptional(Reader.next()).value_or(nullptr));
}

Expected<std::vector<Module>> catalia::parseIR(Context &Ctx, SourceFile &File) {
  SExprReader Reader(File);
  std::vector<Module> Modules;
  CATALIA_ASSIGN(const SExpr *E, Reader.next());
  do {
    if (!isHeader(E) || E->size() != 2)
      return errorAt(E ? E->Loc : Reader.location(),
                     "expected (catalia-ir VERSION)");
    CATALIA_ASSIGN(unsigned Version, (*E)[1].asUnsigned("a version"));
    if (Version == 0 || Version > TextFormVersion)
      return errorAt((*E)[1].Loc, "this is version " + Twine(Version) +
                                      " of the IR, and this Catalia reads up "
                                      "to version " +
                                      Twine(TextFormVersion));
    TextParser Parser(Modules.emplace_back(Ctx));
    while (true) {
      Reader.release();
      CATALIA_ASSIGN(E, Reader.next());
      if (!E || isHeader(E))
        break;
      CATALIA_TRY(Parser.parseEntry(*E));
    }
    CATALIA_TRY(verify(Modules.back()));
  } while (E);
  return Modules;
}
