//===- PlanTest.cpp - What the engines plan for a module ------------------===//

#include "TestSupport.h"

using namespace catalia;

static std::vector<std::string> namePlannedStrategies(StringRef Prelude) {
  Context Ctx;
  Module Mod = readModule(
      Ctx, (Prelude + "(declare-fun p (Int) Bool) (assert (p 0))").str());
  Registry Known = makeDefaultRegistry();
  std::vector<std::string> Names;
  for (const auto &[Name, Each] : Known.engines())
    for (const Strategy &Planned : Each->plan(Mod, {}))
      Names.push_back(Name + "/" + Planned.Name);
  return Names;
}

TEST(PlanTest, IgnoresAPoppedDeclaration) {
  std::string Array = "(declare-fun q ((Array Int Int)) Bool)";
  std::vector<std::string> Kept = namePlannedStrategies(Array);
  EXPECT_TRUE(llvm::is_contained(Kept, "spacer/quantified"));
  EXPECT_TRUE(llvm::is_contained(Kept, "learn/links"));
  EXPECT_NE(Kept, namePlannedStrategies(""));
  EXPECT_EQ(namePlannedStrategies("(push)" + Array + "(pop)"),
            namePlannedStrategies(""));
}
