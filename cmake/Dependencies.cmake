# Finds LLVM and Z3. Z3_ROOT names a Z3 outside the system's directories, such
# as the z3 folder of the z3-solver wheel.

include(${CMAKE_CURRENT_LIST_DIR}/LLVMSupport.cmake)

find_path(Z3_INCLUDE_DIR z3.h HINTS ${Z3_ROOT} PATH_SUFFIXES include REQUIRED)
find_library(Z3_LIBRARY z3 HINTS ${Z3_ROOT} PATH_SUFFIXES lib bin REQUIRED)

# The loader asks for the library by its soname, which a wheel ships as a copy.
execute_process(COMMAND ${CMAKE_OBJDUMP} -p ${Z3_LIBRARY}
  OUTPUT_VARIABLE z3_dynamic_section)
string(REGEX MATCH "SONAME +([^\n]+)" _ "${z3_dynamic_section}")
set(CATALIA_Z3_SONAME ${CMAKE_MATCH_1})

add_library(Catalia::Z3 SHARED IMPORTED GLOBAL)
set_target_properties(Catalia::Z3 PROPERTIES
  IMPORTED_LOCATION ${Z3_LIBRARY}
  IMPORTED_SONAME ${CATALIA_Z3_SONAME}
  INTERFACE_INCLUDE_DIRECTORIES ${Z3_INCLUDE_DIR})
