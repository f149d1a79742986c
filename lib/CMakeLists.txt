foreach(library IN LISTS CATALIA_LIBRARIES)
  catalia_add_library(${library})
endforeach()

target_include_directories(CataliaSupport PUBLIC
  $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>
  $<BUILD_INTERFACE:${catalia_generated_include}>
  $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_compile_features(CataliaSupport PUBLIC cxx_std_20)
target_link_libraries(CataliaSupport PUBLIC Catalia::LLVM)
foreach(layer Witness Transforms Engines Solver)
  target_include_directories(Catalia${layer} PRIVATE ${PROJECT_SOURCE_DIR}/lib)
endforeach()
target_link_libraries(CataliaBackend PUBLIC Catalia::Z3)
target_compile_definitions(CataliaSolver PRIVATE
  CATALIA_VERSION="${PROJECT_VERSION}")
