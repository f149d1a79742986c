//===- CataSpec.cpp - Lower a specification to a catamorphism -------------===//

#include "catalia/IR/CataSpec.h"
#include "CataSyntax.h"
#include "catalia/IR/FoldParameter.h"
#include "catalia/IR/Operators.h"
#include "catalia/IR/Printer.h"
#include "catalia/IR/Simplifier.h"
#include "llvm/ADT/StringExtras.h"

using namespace catalia;

namespace {
/// An expression's value: one term, or the components of a tuple.
using Value = SmallVector<Term, 2>;

/// Lowers the right-hand side of one case.
class CaseLowering {
public:
  explicit CaseLowering(CataBuilder &Builder)
      : Builder(Builder), Ctx(Builder.context()) {}

  Error bind(const SpecNode &Pattern, Term Field) {
    Value Image =
        Field.sort().isBool() ? Value{Field} : Value(Builder.imageOf(Field));
    if (Pattern.Is != SpecNode::Tuple)
      return bindName(Pattern, Image);
    if (Pattern.Parts.size() != Image.size())
      return errorAt(Pattern.Loc, "the image of this field has " +
                                      counted(Image.size(), "component"));
    for (auto [Part, Component] : llvm::zip_equal(Pattern.Parts, Image))
      CATALIA_TRY(bindName(Part, Value{Component}));
    return Error::success();
  }

  /// Truth values become 0 and 1.
  Expected<Value> lowerToIntegers(const SpecNode &Node) {
    CATALIA_ASSIGN(Value Result, lower(Node));
    for (Term &T : Result)
      T = Builder.imageOf(T).front();
    return Result;
  }

private:
  Error bindName(const SpecNode &Pattern, Value Image) {
    if (Pattern.Is != SpecNode::Name)
      return errorAt(Pattern.Loc, "expected a name or a tuple of names");
    if (Pattern.Text != "_" &&
        !Bound.try_emplace(Pattern.Text, std::move(Image)).second)
      return errorAt(Pattern.Loc, quoted(Pattern.Text) + " is bound twice");
    return Error::success();
  }

  Expected<Term> lowerScalar(const SpecNode &Node, bool AsCondition) {
    CATALIA_ASSIGN(Value Result, lower(Node));
    if (Result.size() != 1)
      return errorAt(Node.Loc, "expected one number, but this has " +
                                   counted(Result.size(), "component"))
          .hint("name the components in the pattern, as in cons(x, (n, s))");
    if (!AsCondition)
      return Builder.imageOf(Result[0]).front();
    if (Result[0].sort().isBool())
      return Result[0];
    return Ctx.makeNot(Ctx.makeEq(Result[0], Ctx.getInt(0)));
  }

  Expected<Value> lowerChoice(const SpecNode &Node) {
    CATALIA_ASSIGN(Term Condition, lowerScalar(Node.Parts[0], true));
    CATALIA_ASSIGN(Value Then, lowerToIntegers(Node.Parts[1]));
    CATALIA_ASSIGN(Value Else, lowerToIntegers(Node.Parts[2]));
    if (Then.size() != Else.size())
      return errorAt(Node.Parts[2].Loc,
                     "the branches have different numbers of components");
    for (auto [A, B] : llvm::zip_equal(Then, Else))
      A = Ctx.makeIte(Condition, A, B);
    return Then;
  }

  Expected<Value> lowerOperation(const SpecNode &Node) {
    StringRef Name = Node.Text;
    if (Name == "ite" && Node.Parts.size() == 3)
      return lowerChoice(Node);
    if (Name == ".") {
      CATALIA_ASSIGN(Value Whole, lower(Node.Parts[0]));
      size_t Index = 0;
      if (Node.Parts[1].Text.getAsInteger(10, Index) || Index >= Whole.size())
        return errorAt(Node.Parts[1].Loc, "expected a component's number "
                                          "below " +
                                              Twine(Whole.size()));
      return Value{Whole[Index]};
    }
    Value Args;
    for (const SpecNode &Part : Node.Parts) {
      bool IsLogical = Name == "and" || Name == "or" || Name == "not";
      CATALIA_ASSIGN(Term Arg, lowerScalar(Part, IsLogical));
      Args.push_back(simplify(Ctx, Arg));
    }
    if ((Name == "min" || Name == "max") && !Args.empty()) {
      Term Best = Args[0];
      for (Term Arg : Args)
        Best = Ctx.makeIte(
            Ctx.make(Name == "min" ? Op::Le : Op::Ge, {Best, Arg}), Best, Arg);
      return Value{Best};
    }
    Term Result = lowerOperator(Ctx, Name, Args);
    if (!Result || !(Result.sort().isInt() || Result.sort().isBool()))
      return errorAt(Node.Loc, "unknown function " + quoted(Name) + " of " +
                                   counted(Args.size(), "argument"))
          .hint("the functions are min, max, abs and ite; a recursive field "
                "already stands for its image");
    if (Result.has(Feature::PartialDivision))
      return errorAt(Node.Loc, "the divisor must be a constant other than 0");
    return Value{Result};
  }

  Expected<Value> lower(const SpecNode &Node) {
    if (Node.Is == SpecNode::Number)
      return Value{Ctx.getInt(parseInteger(Node.Text))};
    if (Node.Is == SpecNode::Operator)
      return lowerOperation(Node);
    Value Result;
    if (Node.Is == SpecNode::Tuple) {
      for (const SpecNode &Part : Node.Parts) {
        CATALIA_ASSIGN(Term Component, lowerScalar(Part, false));
        Result.push_back(Component);
      }
      return Result;
    }
    if (auto Found = Bound.find(Node.Text); Found != Bound.end())
      return Found->second;
    if (Node.Text == "param")
      return Value{getFoldParameter(Ctx)};
    if (Node.Text == "true" || Node.Text == "false")
      return Value{Ctx.getBool(Node.Text == "true")};
    return errorAt(Node.Loc, "unknown name " + quoted(Node.Text))
        .hint("a case can use only the names in its pattern");
  }

  CataBuilder &Builder;
  Context &Ctx;
  llvm::StringMap<Value> Bound;
};

class SpecLowering {
public:
  SpecLowering(const Module &Mod, const FoldCatalogue &Catalogue,
               const SpecSyntax &Syntax)
      : Builder(Mod, Catalogue), Catalogue(Catalogue), Syntax(Syntax) {}

  Expected<Catamorphism> run() {
    CATALIA_ASSIGN(std::vector<std::string> Names, collectFoldNames());
    CATALIA_TRY(assignCases());
    for (Sort Data : Builder.datatypes()) {
      ArrayRef<Sort> Group = Data.datatype().Group;
      if (Data != Group.front())
        continue;
      // A group's images are all declared before any case refers to them.
      SmallVector<SmallVector<Symbol>> Images;
      for (Sort Member : Group)
        Images.push_back(declareImage(Member, Names));
      for (auto [Member, Image] : llvm::zip_equal(Group, Images))
        if (CasesOf.contains(Member))
          CATALIA_TRY(defineImage(Member, Image));
    }
    return Builder.finish();
  }

private:
  bool countsConstructor(StringRef Name) const {
    return Name.consume_front("count_") &&
           llvm::any_of(Builder.datatypes(), [&](Sort Data) {
             return llvm::any_of(Data.datatype().Constructors,
                                 [&](const Constructor &Ctor) {
                                   return Ctor.Make.name() == Name;
                                 });
           });
  }

  Expected<std::vector<std::string>> collectFoldNames() const {
    std::vector<std::string> Names;
    for (const SpecNode &Name : Syntax.FoldNames) {
      if (!Catalogue.contains(Name.Text) && !countsConstructor(Name.Text))
        return errorAt(Name.Loc, "unknown fold " + quoted(Name.Text))
            .hint("the named folds are " +
                  llvm::join(llvm::make_first_range(Catalogue), ", ") +
                  " and count_CONSTRUCTOR; a case is written 'cons(x, l) => x "
                  "+ l'");
      Names.push_back(Name.Text.str());
    }
    if (Names.empty())
      Names.emplace_back("size");
    return Names;
  }

  /// One case serves every constructor of its name, such as those of the
  /// instances of a parametric type. As many cases serve one each.
  Error assignCases() {
    llvm::StringMap<SmallVector<Symbol, 1>> Ctors;
    for (Sort Data : Builder.datatypes())
      for (const Constructor &Ctor : Data.datatype().Constructors)
        Ctors[Ctor.Make.name()].push_back(Ctor.Make);
    llvm::StringMap<SmallVector<const SpecCase *, 1>> Cases;
    for (const SpecCase &Case : Syntax.Cases)
      Cases[Case.Constructor.Text].push_back(&Case);
    for (const SpecCase &Case : Syntax.Cases) {
      const SpecNode &Name = Case.Constructor;
      ArrayRef<Symbol> Targets = Ctors[Name.Text];
      ArrayRef<const SpecCase *> Rivals = Cases[Name.Text];
      if (Targets.empty())
        return errorAt(Name.Loc, "unknown constructor " + quoted(Name.Text));
      if (Rivals.size() > 1 && Rivals.size() != Targets.size())
        return errorAt(Rivals.back()->Constructor.Loc,
                       quoted(Name.Text) + " already has a case");
      for (auto [Index, Ctor] : llvm::enumerate(Targets)) {
        SmallVector<const SpecCase *> &Slots = CasesOf[Ctor.range()];
        Slots.resize(Ctor.datatype().Constructors.size());
        Slots[Ctor.constructorIndex()] = Rivals[Index % Rivals.size()];
      }
    }
    return Error::success();
  }

  /// The number of components, where the syntax shows it.
  static std::optional<size_t> degreeOf(const SpecNode &Node) {
    if (Node.Is == SpecNode::Tuple)
      return Node.Parts.size();
    if (Node.Is == SpecNode::Name)
      return std::nullopt;
    if (Node.Text != "ite" || Node.Parts.size() != 3)
      return 1;
    std::optional<size_t> Then = degreeOf(Node.Parts[1]);
    return Then ? Then : degreeOf(Node.Parts[2]);
  }

  SmallVector<Symbol> declareImage(Sort Data, ArrayRef<std::string> Names) {
    if (!CasesOf.contains(Data)) {
      Builder.addDefaults(Data, Names);
      return {};
    }
    std::optional<size_t> Degree;
    for (const SpecCase *Case : CasesOf[Data])
      if (Case && !Degree)
        Degree = degreeOf(Case->Value);
    SmallVector<Symbol> Image;
    for (size_t I = 0; I < Degree.value_or(1); ++I)
      Image.push_back(
          Builder.declare(Degree > 1 ? "fold" + std::to_string(I) : "fold",
                          Data, {{GivenAttribute, ""}}));
    return Image;
  }

  Error defineImage(Sort Data, ArrayRef<Symbol> Image) {
    ArrayRef<const SpecCase *> Cases = CasesOf[Data];
    const SpecCase *Any =
        *llvm::find_if(Cases, [](const SpecCase *Case) { return Case; });
    SmallVector<SmallVector<Term>> Columns(Image.size());
    for (auto [Ctor, Case] :
         llvm::zip_equal(Data.datatype().Constructors, Cases)) {
      if (!Case)
        return errorAt(Any->Constructor.Loc, describe(Data) +
                                                 " has no case for " +
                                                 quoted(Ctor.Make.name()));
      if (Case->Patterns.size() != Ctor.Fields.size())
        return errorAt(Case->Constructor.Loc,
                       quoted(Ctor.Make.name()) + " has " +
                           counted(Ctor.Fields.size(), "field") + ", not " +
                           Twine(Case->Patterns.size()));
      CaseLowering Lowering(Builder);
      for (auto [Pattern, Field] : llvm::zip_equal(Case->Patterns, Ctor.Fields))
        CATALIA_TRY(Lowering.bind(Pattern, Field));
      CATALIA_ASSIGN(Value Row, Lowering.lowerToIntegers(Case->Value));
      if (Row.size() != Image.size())
        return errorAt(Case->Value.Loc,
                       "this case has " + counted(Row.size(), "component") +
                           ", but the image of " + describe(Data) + " has " +
                           Twine(Image.size()));
      for (auto [Column, Component] : llvm::zip_equal(Columns, Row))
        Column.push_back(Component);
    }
    for (auto [Name, Column] : llvm::zip_equal(Image, Columns))
      Builder.setCases(Name, Column);
    return Error::success();
  }

  CataBuilder Builder;
  const FoldCatalogue &Catalogue;
  const SpecSyntax &Syntax;
  DenseMap<Sort, SmallVector<const SpecCase *>> CasesOf;
};
} // namespace

Expected<Catamorphism> catalia::parseCataSpec(const Module &Mod,
                                              const FoldCatalogue &Catalogue,
                                              SourceFile &Spec) {
  CATALIA_ASSIGN(SpecSyntax Syntax, parseSpecSyntax(Spec));
  return SpecLowering(Mod, Catalogue, Syntax).run();
}
