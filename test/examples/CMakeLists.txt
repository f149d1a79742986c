# The example programs, for the lit tests. The plugin's test builds it itself.
add_compile_options(-O0)
foreach(example builder fixedpoint)
  add_subdirectory(${Catalia_SOURCE_DIR}/examples/${example} ${example})
  catalia_enable_warnings(${example}-example)
endforeach()
