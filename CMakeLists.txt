cmake_minimum_required(VERSION 3.24)
project(Catalia VERSION 0.1.0 LANGUAGES C CXX
  DESCRIPTION "A solver for constrained Horn clauses over algebraic data types")

option(CATALIA_BUILD_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})
option(CATALIA_INSTALL "Add the install rules" ${PROJECT_IS_TOP_LEVEL})
option(CATALIA_ENABLE_PLUGINS "Export the tools' symbols to plugins" ON)
option(CATALIA_WERROR "Treat warnings in the source as errors" OFF)
option(CATALIA_SANITIZE "Build with ASan and UBSan, and the fuzzers (Clang)" OFF)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "The build type" FORCE)
endif()
string(REPLACE -O3 -O2 CMAKE_CXX_FLAGS_RELEASE "${CMAKE_CXX_FLAGS_RELEASE}")
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
set(CMAKE_ARCHIVE_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib)
set(CMAKE_LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib)

include(GNUInstallDirs)
include(cmake/LLVMSupport.cmake)
if(CATALIA_WHEEL AND NOT Z3_ROOT)
  # pip has installed the pinned Z3 for this build.
  execute_process(COMMAND ${Python_EXECUTABLE} -c "import z3; print(z3.__path__[0])"
    OUTPUT_VARIABLE Z3_ROOT OUTPUT_STRIP_TRAILING_WHITESPACE COMMAND_ERROR_IS_FATAL ANY)
endif()
include(cmake/Z3.cmake)
# The stand-in runs this program, so the packages carry it. pip puts it in the
# `bin` of its target folder, or of the virtual environment.
cmake_path(GET Z3_LIBRARY PARENT_PATH z3_directory)
find_program(Z3_PROGRAM z3 NO_DEFAULT_PATH REQUIRED
  PATHS ${z3_directory}/.. ${z3_directory}/../.. ${z3_directory}/../../../../..
  PATH_SUFFIXES bin DOC "The program z3, of the same release as the library")
include(cmake/Layers.cmake)
include(cmake/PublicHeaders.cmake)
include(cmake/Plugins.cmake)

add_subdirectory(lib)
add_subdirectory(tools)
if(CATALIA_WHEEL)
  include(cmake/Wheel.cmake)
elseif(CATALIA_INSTALL)
  include(cmake/Install.cmake)
endif()
if(CATALIA_BUILD_TESTS)
  enable_testing()
  add_subdirectory(test)
endif()
