find_package(TIFF 4.5 REQUIRED)

tomotract_add_core(TomotractScanCore
  CompanionFiles.cxx
  ConversionAdvice.cxx
  CtPhantom.cxx
  CtPhantomCoverage.cxx
  CtPhantomPart.cxx
  CtPhantomSurface.cxx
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
  VoxelStream.cxx)
target_link_libraries(TomotractScanCore
  PUBLIC TomotractCommonCore
  PRIVATE TBB::tbb TIFF::TIFF ZLIB::ZLIB)

add_subdirectory(Dicom)
add_subdirectory(Writers)
