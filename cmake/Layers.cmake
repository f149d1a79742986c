# The layers, each a folder of lib/ that may use those before it, and the static
# libraries that hold them.

set(CATALIA_LIBRARIES
  Support IR SMTLIB Witness Pass Analysis Transforms Backend Engines Solver)
set(catalia_layers_of_IR IR Syntax)
set(catalia_layers_of_Witness Witness Check WitnessText)
set(catalia_layers_of_Solver Target Portfolio Tools)

set(CATALIA_LAYERS)
foreach(library IN LISTS CATALIA_LIBRARIES)
  if(NOT DEFINED catalia_layers_of_${library})
    set(catalia_layers_of_${library} ${library})
  endif()
  list(APPEND CATALIA_LAYERS ${catalia_layers_of_${library}})
endforeach()

if(CATALIA_SANITIZE)
  add_compile_options(-fsanitize=address,undefined,fuzzer-no-link
    -fno-sanitize=vptr -fno-sanitize-recover=all)
  add_link_options(-fsanitize=address,undefined)
endif()

function(catalia_enable_warnings target)
  target_compile_options(${target} PRIVATE -Wall -Wextra
    $<$<BOOL:${CATALIA_WERROR}>:-Werror>)
endfunction()

file(GLOB_RECURSE catalia_layered_files CONFIGURE_DEPENDS
  ${PROJECT_SOURCE_DIR}/include/* ${PROJECT_SOURCE_DIR}/lib/*)
add_custom_command(OUTPUT ${PROJECT_BINARY_DIR}/layers.checked
  COMMAND ${CMAKE_COMMAND} -DROOT=${PROJECT_SOURCE_DIR}
    "-DLAYERS=${CATALIA_LAYERS}" -P ${CMAKE_CURRENT_LIST_DIR}/CheckLayers.cmake
  COMMAND ${CMAKE_COMMAND} -E touch ${PROJECT_BINARY_DIR}/layers.checked
  DEPENDS ${catalia_layered_files} ${CMAKE_CURRENT_LIST_DIR}/CheckLayers.cmake
    ${CMAKE_CURRENT_LIST_DIR}/Folders.cmake
  COMMENT "Checking the layers" VERBATIM)
add_custom_target(catalia-check-layers ALL
  DEPENDS ${PROJECT_BINARY_DIR}/layers.checked)

# Builds the layers of one library, and links the library before it.
function(catalia_add_library name)
  list(TRANSFORM catalia_layers_of_${name} REPLACE ".+"
    "${PROJECT_SOURCE_DIR}/lib/\\0/*.cpp" OUTPUT_VARIABLE patterns)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${patterns})
  add_library(Catalia${name} STATIC ${sources})
  add_library(Catalia::${name} ALIAS Catalia${name})
  set_target_properties(Catalia${name} PROPERTIES EXPORT_NAME ${name})
  # In a unity build, each folder keeps its own file-local names.
  set_target_properties(Catalia${name} PROPERTIES UNITY_BUILD_MODE GROUP)
  foreach(source IN LISTS sources)
    cmake_path(GET source PARENT_PATH directory)
    cmake_path(RELATIVE_PATH directory BASE_DIRECTORY ${PROJECT_SOURCE_DIR}/lib)
    string(REPLACE / _ group ${directory})
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
  endforeach()
  catalia_enable_warnings(Catalia${name})
  target_compile_options(Catalia${name} PRIVATE -fno-semantic-interposition)
  list(FIND CATALIA_LIBRARIES ${name} position)
  if(position GREATER 0)
    math(EXPR position "${position} - 1")
    list(GET CATALIA_LIBRARIES ${position} below)
    target_link_libraries(Catalia${name} PUBLIC Catalia${below})
  endif()
endfunction()
