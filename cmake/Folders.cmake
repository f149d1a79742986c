# Which folders under lib/ may include which others of their layer, as in
# #include "Engines/Shared/Peano.h". CheckLayers.cmake enforces it.
#
#   folder(NAME USED...)
#
# Each USED is a single header, or an earlier folder with all that it may use.
# So there is no cycle. A folder that is not listed may use no other.

folder(Check/Kernel)
folder(Check/Hints Check/Kernel/Facts.h)

folder(Transforms/Lowering Transforms/PassSupport.h)
folder(Transforms/Arrays Transforms/PassSupport.h)
folder(Transforms/Paths Transforms/PassSupport.h)

folder(Engines/Shared)
folder(Engines/Learn/Sampling Engines/Shared Engines/Learn/Limits.h)
folder(Engines/Learn Engines/Learn/Sampling)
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

folder(Engines/Contract/Running Engines/Shared Engines/Contract/Limits.h)
folder(Engines/Contract/Proving Engines/Contract/Running)
folder(Engines/Contract/Guessing Engines/Contract/Proving)
folder(Engines/Contract Engines/Contract/Guessing)

folder(Engines/Induct/Core Engines/Shared Engines/Induct/Limits.h)
folder(Engines/Induct/Testing Engines/Induct/Core)
folder(Engines/Induct/Simplify Engines/Induct/Core)
folder(Engines/Induct/Prover Engines/Induct/Testing Engines/Induct/Simplify)
folder(Engines/Induct/Recovery Engines/Induct/Prover)
folder(Engines/Induct/Lemmas Engines/Induct/Recovery)
folder(Engines/Induct Engines/Induct/Lemmas)

folder(Engines Engines/Cata Engines/Contract Engines/Induct Engines/Learn
  Engines/Refute Engines/Spacer Engines/Summarize)

folder(Target/Coq/Statement)
folder(Target/Coq/Prover Target/Coq/Statement)
folder(Target/Coq Target/Coq/Prover)

folder(Tools/Driver)
folder(Tools/StandIn Tools/Driver)
folder(Tools/Opt Tools/Driver/Process.h)
folder(Tools Tools/StandIn)

# Installed headers keep their released paths, in whichever layer they belong.
header_layer(Syntax IR/CataSpec.h IR/TextForm.h)
header_layer(Check Witness/Checker.h)
header_layer(WitnessText Witness/PrintWitness.h)
header_layer(Portfolio Solver/Solver.h)
header_layer(Tools Solver/Fixedpoint.h Solver/Tools.h)

# All of Catalia that the kernel of the checker may include.
set(trusted_headers
  Support/Diagnostic.h Support/Graph.h Support/Work.h
  IR/ConstantFold.h IR/Printer.h IR/Simplifier.h IR/Termination.h IR/Verifier.h
  Witness/Checker.h Witness/Evaluator.h
  Check/Propagator.h Check/Theorem.h Check/WellFormed.h)
