# Defines Catalia::LLVM: the static LLVMSupport. Debian's own imported target
# links the system's libz3, which clashes with a newer Z3.

if(TARGET Catalia::LLVM)
  return()
endif()

if(NOT LLVM_FOUND)
  # LLVM's package compiles C to look for its own dependencies.
  enable_language(C)
  file(GLOB catalia_llvm_hints /usr/lib/llvm-19 /usr/lib/llvm-[2-9][0-9])
  if(CATALIA_LLVM_VERSION)
    list(PREPEND catalia_llvm_hints /usr/lib/llvm-${CATALIA_LLVM_VERSION})
  endif()
  find_package(LLVM QUIET CONFIG HINTS ${catalia_llvm_hints})
endif()
set(catalia_llvm_advice "Install the package llvm-19-dev (Debian, Ubuntu) or "
  "llvm-devel and llvm-static (Fedora), or set LLVM_DIR to the directory of "
  "LLVMConfig.cmake.")
if(NOT LLVM_FOUND)
  message(FATAL_ERROR "Catalia needs LLVM's development files. " ${catalia_llvm_advice})
endif()
if(LLVM_VERSION_MAJOR LESS 19)
  message(FATAL_ERROR "Catalia needs LLVM 19 or later, not ${LLVM_VERSION}. "
    ${catalia_llvm_advice})
endif()
if(CATALIA_LLVM_VERSION AND NOT LLVM_VERSION_MAJOR EQUAL CATALIA_LLVM_VERSION)
  message(FATAL_ERROR "Catalia was built with LLVM ${CATALIA_LLVM_VERSION}, not "
    "${LLVM_VERSION}. Set LLVM_DIR to the directory of its LLVMConfig.cmake.")
endif()
find_package(ZLIB)
if(NOT ZLIB_FOUND)
  message(FATAL_ERROR "Catalia needs zlib's development files. Install the "
    "package zlib1g-dev (Debian, Ubuntu) or zlib-devel (Fedora).")
endif()
find_package(Threads REQUIRED)

get_target_property(catalia_llvm_archive LLVMSupport LOCATION)
get_target_property(catalia_demangle_archive LLVMDemangle LOCATION)
add_library(Catalia::LLVMHeaders INTERFACE IMPORTED GLOBAL)
target_include_directories(Catalia::LLVMHeaders SYSTEM INTERFACE ${LLVM_INCLUDE_DIRS})
add_library(Catalia::LLVM INTERFACE IMPORTED GLOBAL)
target_link_libraries(Catalia::LLVM INTERFACE Catalia::LLVMHeaders ${catalia_llvm_archive}
  ${catalia_demangle_archive} ${ZLIB_LIBRARIES} ${CMAKE_THREAD_LIBS_INIT}
  ${CMAKE_DL_LIBS})
