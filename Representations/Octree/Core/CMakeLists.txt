tomotract_add_core(TomotractOctreeDrawing Classification.cxx CpuRays.cxx EmptySpace.cxx FirstMaps.cxx
  PageTable.cxx Ray.cxx RayMarching.cxx SlotPool.cxx Tile.cxx TileCache.cxx TileLayout.cxx
  TileLoader.cxx)
target_include_directories(TomotractOctreeDrawing PUBLIC "$<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>")
target_link_libraries(TomotractOctreeDrawing PUBLIC TomotractOctreeCore PRIVATE hwy::hwy TBB::tbb)
target_compile_options(TomotractOctreeDrawing PRIVATE -fno-math-errno)
