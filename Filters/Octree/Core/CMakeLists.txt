pkg_check_modules(brickCodecs REQUIRED IMPORTED_TARGET blosc libisal liblz4 libzstd)

tomotract_add_core(TomotractOctreeCore
  BrickCache.cxx
  BrickEncoder.cxx
  BrickShelf.cxx
  BuiltOctree.cxx
  Codecs.cxx
  Conversion.cxx
  JobQueue.cxx
  Levels.cxx
  Pyramid.cxx
  SpillSpace.cxx
  ValueCounter.cxx
  VoxelBlock.cxx
  WritableFile.cxx)
target_link_libraries(TomotractOctreeCore
  PUBLIC TomotractScanCore
  PRIVATE nlohmann_json::nlohmann_json PkgConfig::brickCodecs TBB::tbb ZLIB::ZLIB)
