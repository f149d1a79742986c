//===- Passes.cpp - Register the passes and name the pipelines ------------===//

#include "catalia/Transforms/Passes.h"
#include "PassSupport.h"

using namespace catalia;

void catalia::registerTransforms(Registry &Known) {
#define CATALIA_PASS(Name) register##Name(Known);
#include "Passes.def"

  Known.addPipeline("lower",
                    {"Leave only constructors, equations and total arithmetic",
                     "normalize,lower-functions,eliminate-division,"
                     "eliminate-selectors,flatten"});
  Known.addPipeline(
      "simplify",
      {"Shrink the clauses until nothing changes",
       "repeat{max=32}(propagate-equalities,drop-underivable,drop-irrelevant,"
       "slice,inline{project=$project leaves=$leaves})",
       {{"project", "As for inline", "false"},
        {"leaves", "As for inline", "false"}}});
  Known.addPipeline(
      "scalarize",
      {"Leave only scalars and arrays of them, in few and small clauses",
       "normalize,lower-functions,propagate-equalities,split-records,"
       "repeat{max=4}(propagate-equalities,propagate-conditions),simplify"});
  // A datatype in an array is not abstracted. The last such array may vanish
  // on the way, so two passes run again.
  Known.addPipeline(
      "abstract",
      {"Go the whole way from the input to clauses over integers",
       "choose-cata{cata=$cata file=$file},lower,eliminate-disequalities,"
       "propagate-equalities,eliminate-disequalities,choose-cata,"
       "insert-admissibility,apply-cata",
       {{"cata", "As for choose-cata", ""},
        {"file", "As for choose-cata", ""}}});
}
