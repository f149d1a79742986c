//===- MadeNames.cpp - Sorts and functions that the reader makes ----------===//
// These are the sort parameters of a conjecture, the instances of functions
// with `par`, and the functions that stand for lambda terms. A witness needs a
// name for each. A script is read one command at a time, so it may declare any
// such name later. It then keeps the name, and what the reader made gives way.
//===----------------------------------------------------------------------===//

#include "catalia/Syntax/Scope.h"

using namespace catalia;

std::string Scope::claimName(const Twine &Wanted) {
  std::string Name = Wanted.str();
  for (unsigned Number = 1; Names.contains(Name) || SortNames.contains(Name) ||
                            !MadeNames.insert(Name).second;
       ++Number)
    Name = (Wanted + "!" + Twine(Number)).str();
  return Name;
}

Expected<SmallVector<Sort>> Scope::makeSorts(ArrayRef<SExpr> Parameters) {
  CATALIA_TRY(checkParameters(Parameters));
  SmallVector<Sort> Made;
  for (const SExpr &Parameter : Parameters) {
    CATALIA_TRY(checkSortName(Parameter));
    Made.push_back(context().declareUninterpretedSort(claimName(Parameter.Text),
                                                      Parameter.Loc));
  }
  llvm::append_range(MadeSorts, Made);
  llvm::append_range(Mod->UninterpretedSorts, Made);
  return Made;
}

Symbol Scope::makeFunction(const Twine &Name, ArrayRef<Sort> Domain, Sort Range,
                           Location Loc) {
  return MadeFunctions.emplace_back(
      context().makeFunction(claimName(Name), Domain, Range, Loc));
}

void Scope::yieldMadeNames() {
  // A name is no part of an identity, so the terms stay as they are.
  MadeNames.clear();
  auto Yield = [&](std::string &Name, bool IsDeclared) {
    if (IsDeclared || !MadeNames.insert(Name).second)
      Name = claimName(Name);
  };
  for (Sort Made : MadeSorts)
    Yield(Made.storage()->Data->Name, SortNames.contains(Made.datatype().Name));
  for (Symbol Made : MadeFunctions)
    Yield(const_cast<std::string &>(Made.storage()->Name),
          Names.contains(Made.name()));
}

Error Scope::revealMadeNames() {
  for (Sort Made : std::exchange(MadeSorts, {})) {
    const Datatype &Data = Made.datatype();
    CATALIA_ASSIGN(
        SortTemplate * Alias,
        addTemplate({SExpr::QuotedSymbol, Data.Loc, Data.Name, {}}, 0));
    Alias->Alias = SortPattern{SortPattern::Fixed, Data.Loc, Made};
  }
  for (Symbol Made : std::exchange(MadeFunctions, {}))
    CATALIA_TRY(declare(Made));
  return Error::success();
}
