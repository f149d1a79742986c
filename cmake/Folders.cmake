# Which folders under lib/ may include which others of their layer, as in
# #include "Engines/Shared/Peano.h". CheckLayers.cmake enforces it.
#
#   folder(NAME USED...)
#
# Each USED is a single header, or an earlier folder with all that it may use.
# So there is no cycle. A folder that is not listed may use no other.

folder(Transforms/Arrays Transforms/PassSupport.h)
folder(Transforms/Paths Transforms/PassSupport.h)

folder(Witness/Coq/Statement)
folder(Witness/Coq/Prover Witness/Coq/Statement)
folder(Witness/Coq Witness/Coq/Prover Witness/WellFormed.h)

folder(Engines/Shared)
folder(Engines/Learn Engines/Shared)
folder(Engines/Spacer Engines/Shared)
folder(Engines/Summarize)

folder(Engines/Refute/Compile Engines/Shared Engines/Refute/Limits.h)
folder(Engines/Refute/Machine Engines/Refute/Compile)
folder(Engines/Refute/Search Engines/Refute/Machine)
folder(Engines/Refute Engines/Refute/Search)

folder(Engines/Cata/Core Engines/Shared Engines/Cata/Limits.h)
folder(Engines/Cata/Paper Engines/Cata/Core)
folder(Engines/Cata/Proposers Engines/Cata/Core)
folder(Engines/Cata Engines/Cata/Paper Engines/Cata/Proposers)

folder(Engines/Induct/Core Engines/Shared Engines/Induct/Limits.h)
folder(Engines/Induct/Testing Engines/Induct/Core)
folder(Engines/Induct/Simplify Engines/Induct/Core)
folder(Engines/Induct/Prover Engines/Induct/Testing Engines/Induct/Simplify)
folder(Engines/Induct/Recovery Engines/Induct/Prover)
folder(Engines/Induct/Lemmas Engines/Induct/Recovery)
folder(Engines/Induct Engines/Induct/Lemmas)

folder(Engines Engines/Cata Engines/Induct Engines/Learn Engines/Refute
  Engines/Spacer Engines/Summarize)

folder(Solver/Driver)
folder(Solver/StandIn Solver/Driver)
folder(Solver Solver/StandIn)
folder(Solver/Opt Solver/Driver/Process.h)
