tomotract_add_core(TomotractOctreeDrawing
  Bands.cxx Classification.cxx FirstMaps.cxx RayCamera.cxx RayImage.cxx RayPass.cxx VolumeRenderer.cxx
  Cpu/Beam.cxx Cpu/CpuRays.cxx Cpu/CpuRaysBackend.cxx Cpu/Ray.cxx Cpu/RayMarching.cxx
  Gpu/ComputeRays.cxx Gpu/TileAtlas.cxx
  Tiles/EmptySpace.cxx Tiles/PageTable.cxx Tiles/SlotPool.cxx Tiles/Tile.cxx Tiles/TileCache.cxx
  Tiles/TileLayout.cxx Tiles/TileLoader.cxx)
target_link_libraries(TomotractOctreeDrawing PUBLIC TomotractEngine TomotractOctreeCore
  PRIVATE hwy::hwy TBB::tbb)
target_compile_options(TomotractOctreeDrawing PRIVATE -fno-math-errno)
