# Installs a tree that can be moved, and describes it to CPack.

include(CMakePackageConfigHelpers)

foreach(header IN LISTS catalia_public_headers)
  cmake_path(GET header PARENT_PATH layer)
  install(FILES include/catalia/${header}
    DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/catalia/${layer})
endforeach()
install(DIRECTORY ${catalia_generated_include}/catalia
  DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})

# A Z3 that the system's loader does not know of comes along, in a private place.
set(z3_is_private ON)
if(z3_directory IN_LIST CMAKE_CXX_IMPLICIT_LINK_DIRECTORIES)
  set(z3_is_private OFF)
endif()
option(CATALIA_BUNDLE_Z3 "Install a copy of Z3" ${z3_is_private})
set(catalia_z3_dir ${CMAKE_INSTALL_LIBDIR}/catalia/z3)
if(CATALIA_BUNDLE_Z3)
  file(REAL_PATH ${Z3_LIBRARY} z3_file)
  install(FILES ${z3_file}
    DESTINATION ${catalia_z3_dir}/lib RENAME ${CATALIA_Z3_SONAME})
  install(PROGRAMS ${Z3_PROGRAM} DESTINATION ${catalia_z3_dir}/bin)
  file(GLOB z3_headers ${Z3_INCLUDE_DIR}/z3*.h)
  install(FILES ${z3_headers} DESTINATION ${catalia_z3_dir}/include)
  file(RELATIVE_PATH z3_from_tools ${CMAKE_INSTALL_FULL_BINDIR}
    ${CMAKE_INSTALL_FULL_LIBDIR}/catalia/z3/lib)
  set_target_properties(catalia catalia-opt PROPERTIES
    INSTALL_RPATH "$ORIGIN/${z3_from_tools}")
endif()

list(TRANSFORM CATALIA_LIBRARIES PREPEND Catalia OUTPUT_VARIABLE layer_targets)
install(TARGETS catalia catalia-opt CataliaLibrary CataliaPlugin ${layer_targets}
  EXPORT CataliaTargets)
# In a directory of its own, so that it hides z3 only from those who ask.
file(RELATIVE_PATH solver_from_alias ${CMAKE_INSTALL_FULL_LIBDIR}/catalia/z3-compat
  ${CMAKE_INSTALL_FULL_BINDIR}/catalia)
file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/package/z3-compat)
file(CREATE_LINK ${solver_from_alias} ${PROJECT_BINARY_DIR}/package/z3-compat/z3 SYMBOLIC)
install(DIRECTORY ${PROJECT_BINARY_DIR}/package/z3-compat
  DESTINATION ${CMAKE_INSTALL_LIBDIR}/catalia)
install(DIRECTORY docs examples DESTINATION ${CMAKE_INSTALL_DATADIR}/doc/catalia)
install(FILES cmake/ThirdPartyNotices.txt
  DESTINATION ${CMAKE_INSTALL_DATADIR}/doc/catalia)

set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/Catalia)
install(EXPORT CataliaTargets NAMESPACE Catalia:: DESTINATION ${package_dir})
configure_package_config_file(cmake/CataliaConfig.cmake.in
  package/CataliaConfig.cmake INSTALL_DESTINATION ${package_dir}
  PATH_VARS catalia_z3_dir)
write_basic_package_version_file(package/CataliaConfigVersion.cmake
  COMPATIBILITY SameMajorVersion)
install(FILES cmake/LLVMSupport.cmake cmake/Z3.cmake
  ${PROJECT_BINARY_DIR}/package/CataliaConfig.cmake
  ${PROJECT_BINARY_DIR}/package/CataliaConfigVersion.cmake
  DESTINATION ${package_dir})

if(PROJECT_IS_TOP_LEVEL)
  set(CPACK_GENERATOR TGZ DEB)
  set(CPACK_PACKAGE_NAME catalia)
  set(CPACK_PACKAGE_CONTACT "The Catalia developers")
  set(CPACK_STRIP_FILES ON)
  set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
  set(CPACK_DEBIAN_PACKAGE_SECTION science)
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
  if(NOT CATALIA_BUNDLE_Z3)
    set(CPACK_DEBIAN_PACKAGE_DEPENDS z3)
  endif()
  set(CPACK_DEBIAN_PACKAGE_SUGGESTS
    "cmake, llvm-${LLVM_VERSION_MAJOR}-dev, zlib1g-dev")
  include(CPack)
endif()
