# ITK_USE_FILE is left out, because it changes the flags and include paths of a whole directory.
find_package(ITK 5 REQUIRED COMPONENTS ITKIOGDCM)

tomotract_add_core(TomotractScanCore
  CompanionFiles.cxx
  CtPhantom.cxx
  CtPhantomCoverage.cxx
  CtPhantomPart.cxx
  CtPhantomSurface.cxx
  DicomFormat.cxx
  DicomPixels.cxx
  DicomSeries.cxx
  DicomStack.cxx
  DicomTags.cxx
  ItkDicom.cxx
  Memory.cxx
  MetaImageFormat.cxx
  MghFormat.cxx
  NanReplacement.cxx
  NiftiFormat.cxx
  NrrdFormat.cxx
  RawFormat.cxx
  RawName.cxx
  Reordering.cxx
  Resampling.cxx
  ScanFiles.cxx
  ScanSource.cxx
  StoredScan.cxx
  StoredValues.cxx
  TextHeader.cxx
  VoxelGrid.cxx
  VoxelStream.cxx)
target_include_directories(TomotractScanCore SYSTEM PRIVATE ${ITK_INCLUDE_DIRS})
target_link_libraries(TomotractScanCore
  PUBLIC TomotractCommonCore
  PRIVATE ITKIOGDCM ITKIOImageBase ITKCommon TBB::tbb ZLIB::ZLIB)
