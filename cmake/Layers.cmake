# One static library for each layer. A layer may use those before it.

set(CATALIA_LAYERS
  Support IR SMTLIB Witness Pass Analysis Transforms Backend Engines Solver)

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

# Builds the sources under lib/<name>, and links the layer before it.
function(catalia_add_layer name)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS
    ${PROJECT_SOURCE_DIR}/lib/${name}/*.cpp)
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
  list(FIND CATALIA_LAYERS ${name} position)
  if(position GREATER 0)
    math(EXPR position "${position} - 1")
    list(GET CATALIA_LAYERS ${position} below)
    target_link_libraries(Catalia${name} PUBLIC Catalia${below})
  endif()
endfunction()
