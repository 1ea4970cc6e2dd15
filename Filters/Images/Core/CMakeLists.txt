# ITK_USE_FILE is left out, because it changes the flags and include paths of a whole directory.
find_package(ITK 5 REQUIRED COMPONENTS ITKIOGDCM)
find_package(TIFF 4.5 REQUIRED)

tomotract_add_core(TomotractScanCore
  CompanionFiles.cxx
  ConversionAdvice.cxx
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
  SliceFiles.cxx
  StoredScan.cxx
  StoredValues.cxx
  TextHeader.cxx
  TiffDescription.cxx
  TiffFile.cxx
  TiffFormat.cxx
  VolumeHeaderFormats.cxx
  VoxelGrid.cxx
  VoxelStream.cxx)
target_include_directories(TomotractScanCore SYSTEM PRIVATE ${ITK_INCLUDE_DIRS})
target_link_libraries(TomotractScanCore
  PUBLIC TomotractCommonCore
  PRIVATE ITKIOGDCM ITKIOImageBase ITKCommon TBB::tbb TIFF::TIFF ZLIB::ZLIB)
