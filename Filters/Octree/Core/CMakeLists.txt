pkg_check_modules(brickCodecs REQUIRED IMPORTED_TARGET blosc libisal liblz4 libzstd)

tomotract_add_core(TomotractOctreeCore
  BrickCache.cxx
  BrickEncoder.cxx
  BrickShelf.cxx
  BrickSweep.cxx
  BuiltOctree.cxx
  ChunkReader.cxx
  CoarseLevels.cxx
  Codecs.cxx
  Conversion.cxx
  JobQueue.cxx
  JsonValue.cxx
  Levels.cxx
  MaterialLevels.cxx
  OctreeScan.cxx
  OmeAxes.cxx
  OmeImage.cxx
  Pyramid.cxx
  ShardWriter.cxx
  SpillSpace.cxx
  StagedFolder.cxx
  StoreWriter.cxx
  StoredOctree.cxx
  StoredStatistics.cxx
  Survey.cxx
  ValueCounter.cxx
  VoxelBlock.cxx
  WritableFile.cxx
  ZarrArray.cxx)
target_link_libraries(TomotractOctreeCore
  PUBLIC TomotractScanCore
  PRIVATE nlohmann_json::nlohmann_json PkgConfig::brickCodecs TBB::tbb ZLIB::ZLIB)
