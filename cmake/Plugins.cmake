# A plugin links no library: it finds Catalia and LLVM's Support in the tool
# that loads it, so that there is one copy of each.

add_library(CataliaPlugin INTERFACE)
add_library(Catalia::Plugin ALIAS CataliaPlugin)
set_target_properties(CataliaPlugin PROPERTIES EXPORT_NAME Plugin)
target_include_directories(CataliaPlugin INTERFACE
  $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>
  $<BUILD_INTERFACE:${catalia_generated_include}>
  $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_compile_features(CataliaPlugin INTERFACE cxx_std_20)
target_link_libraries(CataliaPlugin INTERFACE Catalia::LLVMHeaders)

if(CATALIA_ENABLE_PLUGINS)
  # All of Support, but for the members that would need further libraries.
  set(catalia_exported_llvm ${PROJECT_BINARY_DIR}/lib/libExportedLLVMSupport.a)
  add_custom_command(OUTPUT ${catalia_exported_llvm}
    COMMAND ${CMAKE_COMMAND} -E copy ${catalia_llvm_archive} ${catalia_exported_llvm}
    COMMAND ${CMAKE_AR} ds ${catalia_exported_llvm} Compression.cpp.o Z3Solver.cpp.o
    DEPENDS ${catalia_llvm_archive}
    COMMENT "Selecting what plugins may use of LLVM" VERBATIM)
  add_custom_target(catalia-exported-llvm DEPENDS ${catalia_exported_llvm})
endif()

function(catalia_export_to_plugins tool)
  if(NOT CATALIA_ENABLE_PLUGINS)
    return()
  endif()
  list(TRANSFORM CATALIA_LIBRARIES REPLACE ".+" "$<TARGET_FILE:Catalia\\0>"
    OUTPUT_VARIABLE archives)
  add_dependencies(${tool} catalia-exported-llvm)
  target_link_options(${tool} PRIVATE LINKER:--export-dynamic
    LINKER:--whole-archive ${archives} ${catalia_exported_llvm}
    LINKER:--no-whole-archive)
endfunction()
