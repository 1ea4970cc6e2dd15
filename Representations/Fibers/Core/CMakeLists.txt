tomotract_add_core(TomotractFiberDrawing
  DepthPyramid.cxx FiberCamera.cxx FiberLayer.cxx FiberPaint.cxx FiberPainter.cxx FiberShading.cxx
  FibletMask.cxx FibletPainter.cxx ScreenProjection.cxx
  Cpu/CpuBackend.cxx Cpu/CpuRasterizer.cxx Cpu/FibletCulling.cxx Cpu/FibletRaster.cxx
  Gpu/ComputeBackend.cxx Gpu/GpuBackend.cxx Gpu/GpuFiblets.cxx Gpu/GpuScene.cxx Gpu/MeshBackend.cxx)
target_link_libraries(TomotractFiberDrawing PUBLIC TomotractEngine TomotractFibletStore
  PRIVATE hwy::hwy TBB::tbb)
target_compile_options(TomotractFiberDrawing PRIVATE -fno-math-errno)
