find_package(pugixml REQUIRED)
pkg_check_modules(brickCodecs REQUIRED IMPORTED_TARGET blosc libisal liblz4 libzstd)

tomotract_add_core(TomotractOctreeCore
  BrickCache.cxx
  BrickEncoder.cxx
  BrickShelf.cxx
  BrickSweep.cxx
  BuiltOctree.cxx
  ChunkKeys.cxx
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
  OmeGroups.cxx
  OmeImage.cxx
  OmeLabels.cxx
  Pyramid.cxx
  SeriesXml.cxx
  ShardWriter.cxx
  SpillSpace.cxx
  StagedFolder.cxx
  StoreContents.cxx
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
  PRIVATE nlohmann_json::nlohmann_json PkgConfig::brickCodecs pugixml::pugixml TBB::tbb ZLIB::ZLIB)
