find_package(pugixml REQUIRED)
pkg_check_modules(brickCodecs REQUIRED IMPORTED_TARGET blosc libisal liblz4 libzstd)

tomotract_add_core(TomotractOctreeCore
  BrickCache.cxx
  BrickSweep.cxx
  CoarseLevels.cxx
  FillValues.cxx
  JobQueue.cxx
  Levels.cxx
  MaterialLevels.cxx
  OctreeScan.cxx
  Survey.cxx
  Building/BrickEncoder.cxx
  Building/BrickShelf.cxx
  Building/BuildOctree.cxx
  Building/Conversion.cxx
  Building/Pyramid.cxx
  Building/ShardWriter.cxx
  Building/SpillSpace.cxx
  Building/StagedFolder.cxx
  Building/StoreContents.cxx
  Building/StoreWriter.cxx
  Building/WritableFile.cxx
  Zarr/ChunkKeys.cxx
  Zarr/ChunkReader.cxx
  Zarr/Codecs.cxx
  Zarr/JsonValue.cxx
  Zarr/OmeAxes.cxx
  Zarr/OmeGroups.cxx
  Zarr/OmeImage.cxx
  Zarr/OmeLabels.cxx
  Zarr/SeriesXml.cxx
  Zarr/StoredOctree.cxx
  Zarr/StoredStatistics.cxx
  Zarr/ZarrArray.cxx)
target_link_libraries(TomotractOctreeCore
  PUBLIC TomotractScanCore
  PRIVATE nlohmann_json::nlohmann_json PkgConfig::brickCodecs pugixml::pugixml TBB::tbb ZLIB::ZLIB)
