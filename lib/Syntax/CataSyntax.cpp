//===- CataSyntax.cpp - Parse a catamorphism's specification --------------===//

#include "CataSyntax.h"
#include "catalia/IR/CataSpec.h"
#include "catalia/Support/Lines.h"
#include "llvm/ADT/StringExtras.h"

using namespace catalia;

namespace {
struct BinaryOperator {
  StringRef Spelling;
  StringRef Meaning;
  unsigned Precedence;
};

constexpr BinaryOperator BinaryOperators[] = {
    {"||", "or", 1}, {"or", "or", 1},  {"&&", "and", 2},      {"and", "and", 2},
    {"==", "=", 3},  {"=", "=", 3},    {"!=", "distinct", 3}, {"<=", "<=", 3},
    {"<", "<", 3},   {">=", ">=", 3},  {">", ">", 3},         {"+", "+", 4},
    {"-", "-", 4},   {"*", "*", 5},    {"/", "div", 5},       {"div", "div", 5},
    {"%", "mod", 5}, {"mod", "mod", 5}};
constexpr unsigned ComparisonPrecedence = 3;
constexpr unsigned UnaryPrecedence = 6;

bool isWordCharacter(char C) { return llvm::isAlnum(C) || C == '_'; }

class SpecParser {
public:
  explicit SpecParser(SourceFile &File)
      : File(File), Lines(splitLines(File.text())), Rest(File.text()) {
    // Old Windows tools end a text file with Ctrl-Z.
    Rest.consume_back("\x1a");
    skipBlanks();
  }

  Expected<SpecSyntax> run() {
    if (consume("catalia-cata"))
      CATALIA_TRY(parseVersion());
    else if (Rest.empty())
      return expected("a fold's name or a case");
    while (!Rest.empty()) {
      CATALIA_TRY(parseItem());
      if (!consume(";") && !consume(",") && !Rest.empty())
        return expected("';' or the end");
    }
    return std::move(Result);
  }

private:
  Location here() {
    while (Line < Lines.size() && Lines[Line].data() <= Rest.data())
      ++Line;
    return {&File, Line,
            static_cast<unsigned>(Rest.data() - Lines[Line - 1].data() + 1)};
  }

  Diagnostic expected(const Twine &What) {
    return errorAt(here(), "expected " + What);
  }

  void skipBlanks() {
    for (Rest = Rest.ltrim(); Rest.starts_with("#"); Rest = Rest.ltrim())
      Rest = Rest.substr(Rest.find_first_of("\r\n"));
  }

  StringRef take(size_t Length) {
    StringRef Taken = Rest.take_front(Length);
    Rest = Rest.substr(Length);
    skipBlanks();
    return Taken;
  }

  bool sees(StringRef Token) const {
    return Rest.starts_with(Token) &&
           !(isWordCharacter(Token.back()) && Rest.size() > Token.size() &&
             isWordCharacter(Rest[Token.size()]));
  }

  bool consume(StringRef Token) {
    return sees(Token) && !take(Token.size()).empty();
  }

  Error require(StringRef Token) {
    return consume(Token) ? Error::success() : Error(expected(quoted(Token)));
  }

  Error parseVersion() {
    Location Loc = here();
    unsigned Version = 0;
    if (take(Rest.take_while(llvm::isDigit).size()).getAsInteger(10, Version))
      return errorAt(Loc, "expected a version");
    if (Version == 0 || Version > CataSpecVersion)
      return errorAt(Loc, "this is version " + Twine(Version) +
                              " of the catamorphism format, and this Catalia "
                              "reads up to version " +
                              Twine(CataSpecVersion));
    return Error::success();
  }

  /// Constructors have SMT-LIB's names, which may hold operator characters.
  Expected<SpecNode> parseOuterName() {
    SpecNode Name{SpecNode::Name, here()};
    if (Rest.starts_with("|")) {
      size_t End = Rest.find('|', 1);
      if (End == StringRef::npos)
        return errorAt(Name.Loc, "this '|' is not closed");
      Name.Text = take(End + 1).drop_front().drop_back();
      return Name;
    }
    StringRef Word = Rest.take_front(Rest.find_first_of(" \t\r\n(),;#"));
    Name.Text = take(Word.split("=>").first.size());
    if (Name.Text.empty())
      return expected("a fold's name or a case");
    return Name;
  }

  Error parseItem() {
    CATALIA_ASSIGN(SpecNode Name, parseOuterName());
    if (!sees("(") && !sees("=>")) {
      Result.FoldNames.push_back(Name);
      return Error::success();
    }
    std::vector<SpecNode> Patterns;
    if (consume("("))
      CATALIA_TRY(parseList(Patterns, 0));
    CATALIA_TRY(require("=>"));
    CATALIA_ASSIGN(SpecNode Value, parseExpression(0));
    Result.Cases.push_back({Name, std::move(Patterns), std::move(Value)});
    return Error::success();
  }

  /// After the opening parenthesis.
  Error parseList(std::vector<SpecNode> &Items, unsigned Depth) {
    if (consume(")"))
      return Error::success();
    do {
      CATALIA_ASSIGN(SpecNode Item, parseExpression(Depth));
      Items.push_back(std::move(Item));
    } while (consume(","));
    return consume(")") ? Error::success() : Error(expected("',' or ')'"));
  }

  Expected<SpecNode> parseBranches(SpecNode Condition, StringRef Separator,
                                   unsigned Depth) {
    SpecNode Choice{SpecNode::Operator, Condition.Loc, "ite"};
    Choice.Parts.push_back(std::move(Condition));
    CATALIA_ASSIGN(Choice.Parts.emplace_back(), parseExpression(Depth));
    CATALIA_TRY(require(Separator));
    CATALIA_ASSIGN(Choice.Parts.emplace_back(), parseExpression(Depth));
    return Choice;
  }

  Expected<SpecNode> parseExpression(unsigned Depth) {
    CATALIA_ASSIGN(SpecNode Value, parseBinary(1, Depth + 1));
    if (consume("?"))
      return parseBranches(std::move(Value), ":", Depth + 1);
    return Value;
  }

  Expected<SpecNode> parseBinary(unsigned Weakest, unsigned Depth) {
    CATALIA_ASSIGN(SpecNode Left, parseOperand(Depth + 1));
    while (true) {
      const BinaryOperator *Found =
          llvm::find_if(BinaryOperators, [&](const BinaryOperator &B) {
            return sees(B.Spelling) && !sees("=>");
          });
      if (Found == std::end(BinaryOperators) || Found->Precedence < Weakest)
        return Left;
      SpecNode Joined{SpecNode::Operator, here(), Found->Meaning};
      consume(Found->Spelling);
      Joined.Parts.push_back(std::move(Left));
      CATALIA_ASSIGN(Joined.Parts.emplace_back(),
                     parseBinary(Found->Precedence + 1, ++Depth));
      Left = std::move(Joined);
    }
  }

  Expected<SpecNode> parseOperand(unsigned Depth) {
    constexpr unsigned MaxDepth = 600;
    SpecNode Node{SpecNode::Operator, here()};
    if (Depth > MaxDepth)
      return errorAt(Node.Loc, "this expression is nested too deeply");
    if (consume("if")) {
      CATALIA_ASSIGN(SpecNode Condition, parseExpression(Depth));
      CATALIA_TRY(require("then"));
      return parseBranches(std::move(Condition), "else", Depth);
    }
    if (bool Minus = consume("-"); Minus || consume("!") || consume("not")) {
      Node.Text = Minus ? "-" : "not";
      CATALIA_ASSIGN(
          Node.Parts.emplace_back(),
          parseBinary(Minus ? UnaryPrecedence : ComparisonPrecedence, Depth));
      return Node;
    }
    if (consume("(")) {
      Node.Is = SpecNode::Tuple;
      CATALIA_TRY(parseList(Node.Parts, Depth));
      return Node.Parts.size() == 1 ? std::move(Node.Parts[0]) : Node;
    }
    bool IsNumber = !Rest.empty() && llvm::isDigit(Rest[0]);
    Node.Text = take(
        Rest.take_while(IsNumber ? llvm::isDigit : isWordCharacter).size());
    if (Node.Text.empty())
      return expected("an expression");
    if (!IsNumber && consume("("))
      CATALIA_TRY(parseList(Node.Parts, Depth));
    else
      Node.Is = IsNumber ? SpecNode::Number : SpecNode::Name;
    if (!consume("."))
      return Node;
    SpecNode Index{SpecNode::Number, here()};
    Index.Text = take(Rest.take_while(llvm::isDigit).size());
    return SpecNode{
        SpecNode::Operator, Node.Loc, ".", {std::move(Node), Index}};
  }

  SourceFile &File;
  SmallVector<StringRef> Lines;
  StringRef Rest;
  SpecSyntax Result;
  unsigned Line = 1;
};
} // namespace

Expected<SpecSyntax> catalia::parseSpecSyntax(SourceFile &Spec) {
  CATALIA_TRY(Spec.readAll());
  return SpecParser(Spec).run();
}
