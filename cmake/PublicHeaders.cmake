# The installed headers, and the version of the plugin interface that they make.

# These are promised to stay stable. The other headers serve only the layers.
set(catalia_public_headers
  Support/Deadline.h Support/Diagnostic.h Support/Graph.h Support/LLVM.h
  Support/SourceFile.h
  IR/CataBuilder.h IR/CataSpec.h IR/Context.h IR/Module.h IR/Ops.def
  IR/Printer.h IR/Term.h IR/TextForm.h IR/Verifier.h IR/Walk.h
  SMTLIB/SMTLIB.h
  Witness/Checker.h Witness/Oracle.h Witness/PrintWitness.h Witness/Witness.h
  Pass/ModuleRewriter.h Pass/Pass.h Pass/PassManager.h Pass/Plugin.h
  Pass/PredicateGraph.h Pass/Registry.h
  Backend/Backend.h
  Engines/Engine.h
  Solver/Fixedpoint.h Solver/Solver.h Solver/Tools.h)

# Any change to their code may move a member or a virtual function, so the
# version is a hash of that code. Comments and blanks do not count.
set(interface)
foreach(header IN LISTS catalia_public_headers)
  set(path ${PROJECT_SOURCE_DIR}/include/catalia/${header})
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${path})
  file(READ ${path} code)
  string(REGEX REPLACE "//[^\n]*|[ \t\r\n]+" "" code "${code}")
  string(APPEND interface "${code}")
endforeach()
string(SHA256 interface "${interface}")
string(SUBSTRING ${interface} 0 8 CATALIA_INTERFACE_HASH)
set(catalia_generated_include ${PROJECT_BINARY_DIR}/include)
configure_file(${CMAKE_CURRENT_LIST_DIR}/PluginVersion.h.in
  ${catalia_generated_include}/catalia/Pass/PluginVersion.h @ONLY)
