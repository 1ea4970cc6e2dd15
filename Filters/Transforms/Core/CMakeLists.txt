tomotract_add_core(TomotractTransformsCore ItkTransforms.cxx MovedFibers.cxx PointMap.cxx
  Registration.cxx TextMatrices.cxx)
target_link_libraries(TomotractTransformsCore PUBLIC TomotractScanCore)

find_package(ITK 5 REQUIRED COMPONENTS ITKDisplacementField ITKIOTransformHDF5
  ITKIOTransformInsightLegacy ITKIOTransformMatlab)
add_executable(tomotract-transform Helper/Main.cxx)
tomotract_set_options(tomotract-transform)
target_include_directories(tomotract-transform PRIVATE "${PROJECT_SOURCE_DIR}/Filters")
target_include_directories(tomotract-transform SYSTEM PRIVATE ${ITK_INCLUDE_DIRS})
target_compile_options(tomotract-transform PRIVATE -O1)
target_link_libraries(tomotract-transform PRIVATE ITKCommon ITKIOTransformHDF5
  ITKIOTransformInsightLegacy ITKIOTransformMatlab)
set_target_properties(tomotract-transform PROPERTIES
  RUNTIME_OUTPUT_DIRECTORY "${TOMOTRACT_PLUGIN_FOLDER}" INSTALL_RPATH_USE_LINK_PATH ON)
add_dependencies(TomotractTransformsCore tomotract-transform)
