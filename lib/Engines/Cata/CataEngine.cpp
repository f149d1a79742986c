//===- CataEngine.cpp - Prove by abstracting data to integers -------------===//

#include "CataEngine.h"
#include "Refinement.h"

using namespace catalia;

namespace {
struct CataEngine final : Engine {
  std::vector<Strategy> plan(const Module &,
                             const SearchOptions &) const override {
    return {{"paper", solveAsInPaper}};
  }
};
} // namespace

void catalia::registerCataEngine(Registry &Known) {
  Known.addEngine("cata", std::make_shared<CataEngine>());
}
