tomotract_add_core(TomotractOctreeDrawing Classification.cxx EmptySpace.cxx FirstMaps.cxx
  PageTable.cxx SlotPool.cxx Tile.cxx TileLayout.cxx TileLoader.cxx)
target_include_directories(TomotractOctreeDrawing PUBLIC "$<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>")
target_link_libraries(TomotractOctreeDrawing PUBLIC TomotractOctreeCore)
