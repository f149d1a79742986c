find_package(GTest REQUIRED)

file(GLOB_RECURSE unit_sources CONFIGURE_DEPENDS unit/*.cpp)
add_executable(catalia-unit-tests ${unit_sources})
target_link_libraries(catalia-unit-tests PRIVATE CataliaSolver GTest::gtest_main)
# Unit tests may reach a layer's internal headers.
target_include_directories(catalia-unit-tests PRIVATE
  ${PROJECT_SOURCE_DIR}/lib ${CMAKE_CURRENT_SOURCE_DIR}/unit)
target_compile_options(catalia-unit-tests PRIVATE -O0)

file(GLOB programs CONFIGURE_DEPENDS */CMakeLists.txt)
foreach(list_file IN LISTS programs)
  cmake_path(GET list_file PARENT_PATH directory)
  add_subdirectory(${directory})
endforeach()

configure_file(lit.site.cfg.py.in lit.site.cfg.py @ONLY)
find_program(CATALIA_LIT NAMES lit llvm-lit HINTS ${PROJECT_BINARY_DIR}/venv/bin)
add_test(NAME lit COMMAND ${CATALIA_LIT} -sv ${CMAKE_CURRENT_BINARY_DIR})
add_test(NAME unit COMMAND catalia-unit-tests)
