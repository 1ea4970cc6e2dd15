tomotract_add_core(TomotractSliceDrawing
  Layer.cxx Orientation.cxx Outlines.cxx SlicePainter.cxx TensorColors.cxx Voxels.cxx)
target_include_directories(TomotractSliceDrawing PUBLIC "$<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>")
target_link_libraries(TomotractSliceDrawing PUBLIC TomotractOctreeCore)
target_compile_options(TomotractSliceDrawing PRIVATE -fno-math-errno)
