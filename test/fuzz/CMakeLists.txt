if(NOT CATALIA_SANITIZE)
  return()
endif()

# Linking is the costly step, so one program holds all the targets.
file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(catalia-fuzzer ${sources})
catalia_enable_warnings(catalia-fuzzer)
target_link_libraries(catalia-fuzzer PRIVATE CataliaSolver)
target_link_options(catalia-fuzzer PRIVATE -fsanitize=fuzzer)
