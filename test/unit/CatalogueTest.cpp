//===- CatalogueTest.cpp - The named folds compute what they say ----------===//

#include "TestSupport.h"
#include "catalia/IR/CataSpec.h"
#include "catalia/IR/Printer.h"
#include "catalia/Support/Output.h"
#include "catalia/Transforms/Image.h"

using namespace catalia;

/// The first component of the image of \p Value, with the parameter at 3. Also
/// checks that the printed catamorphism gives the same.
static std::string imageUnder(StringRef Spec, StringRef Value) {
  Context Ctx;
  Module Mod = readModule(
      Ctx, ("(declare-datatype T ((leaf) (node (key Int) (left T) (right T))))"
            "(declare-fun p (T) Bool) (assert (p " +
            Value + "))")
               .str());
  std::string Text = Spec.str();
  SmallVector<Term> Images;
  for (int Round = 0; Round < 2; ++Round) {
    SourceFile File("<spec>", Text);
    Catamorphism Cata =
        llvm::cantFail(parseCataSpec(Mod, getBuiltInFolds(), File));
    ImageTranslator Translate(Ctx, Cata, {});
    Translate.setParameter(Ctx.getInt(3));
    Images.push_back(Translate(Mod.Clauses[0].Head[0])[0]);
    Text = render([&](raw_ostream &OS) { printCataSpec(OS, Mod, Cata); });
  }
  EXPECT_EQ(Images[0], Images[1]) << Text;
  return toString(Images[0]);
}

TEST(Catalogue, FoldsOfATree) {
  // In order, the keys are 3 3 5 9.
  StringRef Tree =
      "(node 5 (node 3 leaf (node 3 leaf leaf)) (node 9 leaf leaf))";
  std::pair<StringRef, StringRef> Expected[] = {
      {"size", "4"},        {"parity", "0"},     {"height", "3"},
      {"tag", "1"},         {"sum", "20"},       {"empty", "0"},
      {"occurrences", "2"}, {"member", "1"},     {"first", "3"},
      {"last", "9"},        {"min", "3"},        {"max", "9"},
      {"sorted", "1"},      {"increasing", "0"}, {"count_leaf", "5"}};
  for (auto [Fold, Value] : Expected)
    EXPECT_EQ(imageUnder(Fold, Tree), Value) << Fold.str();
}

TEST(Catalogue, OrderReachesAcrossLevels) {
  StringRef Tree = "(node 5 (node 1 leaf (node 7 leaf leaf)) leaf)";
  EXPECT_EQ(imageUnder("sorted", Tree), "0");
  EXPECT_EQ(imageUnder("last", Tree), "5");
  EXPECT_EQ(imageUnder("max", Tree), "7");
  EXPECT_EQ(imageUnder("member", Tree), "0");
  EXPECT_EQ(imageUnder("parity", Tree), "1");
}

TEST(Catalogue, EmptyPartsAreNoElements) {
  EXPECT_EQ(imageUnder("max", "(node (- 4) leaf leaf)"), "(- 4)");
  EXPECT_EQ(imageUnder("min", "(node 4 leaf leaf)"), "4");
  EXPECT_EQ(imageUnder("increasing", "(node (- 4) leaf leaf)"), "1");
}
