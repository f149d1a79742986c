foreach(tool catalia catalia-opt)
  add_executable(${tool} ${tool}/${tool}.cpp)
  add_executable(Catalia::${tool} ALIAS ${tool})
  catalia_enable_warnings(${tool})
  target_link_libraries(${tool} PRIVATE CataliaSolver)
  catalia_export_to_plugins(${tool})
endforeach()

# By this name the solver speaks the z3 dialect.
add_custom_command(TARGET catalia POST_BUILD
  COMMAND ${CMAKE_COMMAND} -E make_directory ${PROJECT_BINARY_DIR}/z3-compat
  COMMAND ${CMAKE_COMMAND} -E create_symlink $<TARGET_FILE:catalia>
    ${PROJECT_BINARY_DIR}/z3-compat/z3
  BYPRODUCTS ${PROJECT_BINARY_DIR}/z3-compat/z3 VERBATIM)

# What programs link: all layers, and the place of the solver for Fixedpoint.
add_library(CataliaLibrary INTERFACE)
add_library(Catalia::Catalia ALIAS CataliaLibrary)
set_target_properties(CataliaLibrary PROPERTIES EXPORT_NAME Catalia)
target_link_libraries(CataliaLibrary INTERFACE CataliaSolver)
target_compile_definitions(CataliaLibrary INTERFACE
  CATALIA_EXECUTABLE="$<TARGET_FILE:Catalia::catalia>")
add_dependencies(CataliaLibrary catalia)
