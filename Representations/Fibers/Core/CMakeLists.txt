tomotract_add_core(TomotractFiberDrawing
  DepthPyramid.cxx FiberCamera.cxx FiberLayer.cxx FiberLook.cxx FiberPaint.cxx FiberPainter.cxx
  FibletMask.cxx FibletPainter.cxx ScreenProjection.cxx
  Cpu/CpuRasterizer.cxx Cpu/CpuShading.cxx Cpu/DepthMoments.cxx Cpu/FibletCulling.cxx
  Cpu/KeyImage.cxx Cpu/PieceIndex.cxx Cpu/SegmentBinning.cxx Cpu/TileRaster.cxx
  Gpu/ComputeBackend.cxx Gpu/GpuBackend.cxx Gpu/GpuFiblets.cxx Gpu/GpuScene.cxx Gpu/GpuShading.cxx
  Gpu/MeshBackend.cxx)
target_link_libraries(TomotractFiberDrawing PUBLIC TomotractEngine TomotractFibletStore
  PRIVATE TomotractCommonCore hwy::hwy TBB::tbb)
target_compile_options(TomotractFiberDrawing PRIVATE -fno-math-errno)
