//===- Profile.cpp - What the plan may ask of a module --------------------===//

#include "catalia/Engines/Plan.h"
#include "catalia/IR/UsedSorts.h"
#include "catalia/Transforms/Cells.h"
#include "catalia/Transforms/Goals.h"

using namespace catalia;

Profile::Profile(const Module &Mod)
    : Theorem(Mod.IsTheorem), NumClauses(Mod.Clauses.size()) {
  for (Sort Type : findUsedSorts(Mod)) {
    Datatypes |= Type.isDatatype();
    RecursiveData |= Type.isDatatype() && Type.datatype().IsRecursive;
    Sequences |= Type.isSequence();
    Arrays |= Type.isArray();
    // A C verifier's heap is an array of variants.
    Heap |= Type.isArray() && Type.element().isDatatype() &&
            Type.element().datatype().Constructors.size() > 1;
  }
  SummableMaps = !Theorem && Arrays && !findSummableMaps(Mod).empty();
  SeveralGoals = !Theorem && findGoals(Mod).size() > 1;
  OnlyFunctions = !Theorem && Mod.Predicates.empty() && !Mod.Functions.empty();
}

void Profile::print(raw_ostream &OS) const {
  OS << counted(NumClauses, "clause");
#define CATALIA_PRINT_TRAIT(Name) OS << ((Name) ? ", " #Name : "");
  CATALIA_PROFILE_TRAITS(CATALIA_PRINT_TRAIT)
#undef CATALIA_PRINT_TRAIT
}
