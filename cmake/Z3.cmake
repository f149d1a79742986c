# Defines Catalia::Z3. Z3_ROOT names a Z3 outside the system's directories, such
# as the z3 folder of the z3-solver wheel. The installed package includes this
# file too, with hints at the Z3 that it was built with.

if(TARGET Catalia::Z3)
  return()
endif()

find_path(Z3_INCLUDE_DIR z3.h HINTS ${Z3_ROOT} ${catalia_z3_hints}
  PATH_SUFFIXES include REQUIRED)
find_library(Z3_LIBRARY NAMES z3 ${CATALIA_Z3_SONAME} NAMES_PER_DIR
  HINTS ${Z3_ROOT} ${catalia_z3_hints} PATH_SUFFIXES lib bin REQUIRED)

# The loader asks for the library by its soname, which a wheel ships as a copy.
execute_process(COMMAND ${CMAKE_OBJDUMP} -p ${Z3_LIBRARY}
  OUTPUT_VARIABLE z3_dynamic_section)
if(NOT z3_dynamic_section MATCHES "SONAME +([^\n]+)")
  message(FATAL_ERROR "Catalia needs Z3 as a shared library, not ${Z3_LIBRARY}.")
endif()
if(CATALIA_Z3_SONAME AND NOT CATALIA_Z3_SONAME STREQUAL CMAKE_MATCH_1)
  message(FATAL_ERROR "Catalia was built with ${CATALIA_Z3_SONAME}, "
    "but ${Z3_LIBRARY} is ${CMAKE_MATCH_1}. Set Z3_ROOT to that release, "
    "or build Catalia with this one.")
endif()
set(z3_soname ${CMAKE_MATCH_1})

# An older Z3, such as Debian's, lacks functions that Catalia calls. The wheel
# has no z3_version.h, so the soname must tell.
string(REGEX REPLACE "^libz3\\.so\\.?" "" z3_version ${z3_soname})
if(z3_version VERSION_LESS 5.5)
  set(z3_refused ${Z3_LIBRARY})
  unset(Z3_INCLUDE_DIR CACHE)
  unset(Z3_LIBRARY CACHE)
  message(FATAL_ERROR "Catalia needs Z3 5.5 or later, but ${z3_refused} is "
    "${z3_soname}. Install z3-solver from PyPI, and set Z3_ROOT to its folder z3.")
endif()
set(CATALIA_Z3_SONAME ${z3_soname})

add_library(Catalia::Z3 SHARED IMPORTED GLOBAL)
set_target_properties(Catalia::Z3 PROPERTIES
  IMPORTED_LOCATION ${Z3_LIBRARY}
  IMPORTED_SONAME ${CATALIA_Z3_SONAME}
  INTERFACE_INCLUDE_DIRECTORIES ${Z3_INCLUDE_DIR})
