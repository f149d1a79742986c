# A user's project, for utils/test-package. It builds the examples against an
# installed Catalia, or against the one at CATALIA_URL.
cmake_minimum_required(VERSION 3.24)
project(Consumer CXX)

if(CATALIA_URL)
  include(FetchContent)
  FetchContent_Declare(Catalia GIT_REPOSITORY ${CATALIA_URL} GIT_TAG main)
  FetchContent_MakeAvailable(Catalia)
else()
  find_package(Catalia 0.1 REQUIRED)
  # No installed header may need one that is not installed.
  file(GLOB_RECURSE headers ${CMAKE_PREFIX_PATH}/include/catalia/*.h)
  list(TRANSFORM headers REPLACE ".+" "#include \"\\0\"\n")
  file(WRITE ${PROJECT_BINARY_DIR}/Headers.cpp ${headers})
  add_library(headers OBJECT ${PROJECT_BINARY_DIR}/Headers.cpp)
  target_link_libraries(headers PRIVATE Catalia::Catalia)
endif()

foreach(example builder fixedpoint plugin)
  add_subdirectory(${example})
endforeach()
