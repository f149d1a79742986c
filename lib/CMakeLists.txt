foreach(layer IN LISTS CATALIA_LAYERS)
  catalia_add_layer(${layer})
endforeach()

target_include_directories(CataliaSupport PUBLIC
  $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>
  $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_compile_features(CataliaSupport PUBLIC cxx_std_20)
target_link_libraries(CataliaSupport PUBLIC Catalia::LLVM)
target_include_directories(CataliaTransforms PRIVATE ${PROJECT_SOURCE_DIR}/lib)
target_include_directories(CataliaWitness PRIVATE ${PROJECT_SOURCE_DIR}/lib)
target_include_directories(CataliaEngines PRIVATE ${PROJECT_SOURCE_DIR}/lib)
target_link_libraries(CataliaBackend PUBLIC Catalia::Z3)
target_compile_definitions(CataliaSolver PRIVATE
  CATALIA_VERSION="${PROJECT_VERSION}")
