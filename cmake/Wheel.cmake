# What the Python package holds besides python/catalia. pyproject.toml asks for
# this with CATALIA_WHEEL.
#
# The programs get a Z3 of their own, so the user's z3-solver may be any release.

set(native catalia/_native)
set_target_properties(catalia catalia-opt PROPERTIES INSTALL_RPATH "$ORIGIN/../lib")
install(TARGETS catalia catalia-opt DESTINATION ${native}/bin)
file(REAL_PATH ${Z3_LIBRARY} z3_file)
install(FILES ${z3_file} DESTINATION ${native}/lib RENAME ${CATALIA_Z3_SONAME})
install(PROGRAMS ${Z3_PROGRAM} DESTINATION ${native}/bin)
foreach(tool catalia catalia-opt)
  install(PROGRAMS python/launcher DESTINATION ${SKBUILD_SCRIPTS_DIR} RENAME ${tool})
endforeach()
