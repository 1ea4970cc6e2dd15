tomotract_add_core(TomotractFiberDrawing CpuRasterizer.cxx DepthPyramid.cxx FiberPaint.cxx
  FibletCulling.cxx FibletMask.cxx FibletRaster.cxx ScreenProjection.cxx)
target_include_directories(TomotractFiberDrawing PUBLIC "$<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>")
target_link_libraries(TomotractFiberDrawing PUBLIC TomotractFibletStore PRIVATE hwy::hwy TBB::tbb)
target_compile_options(TomotractFiberDrawing PRIVATE -fno-math-errno)
