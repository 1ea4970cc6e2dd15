find_package(PNG 1.6 REQUIRED)
find_package(pugixml REQUIRED)
find_package(TIFF 4.5 REQUIRED)

tomotract_add_core(TomotractScanCore
  Background.cxx
  CompanionFiles.cxx
  ConversionAdvice.cxx
  Memory.cxx
  NanReplacement.cxx
  Reordering.cxx
  Resampling.cxx
  ScanFiles.cxx
  ScanSource.cxx
  StoredScan.cxx
  StoredValues.cxx
  TextHeader.cxx
  VoxelStream.cxx
  Formats/AxisOrder.cxx
  Formats/AxisUnits.cxx
  Formats/MetaImageFormat.cxx
  Formats/MghFormat.cxx
  Formats/MrtrixFormat.cxx
  Formats/NiftiFormat.cxx
  Formats/NiftiIntents.cxx
  Formats/NrrdAxes.cxx
  Formats/NrrdFormat.cxx
  Formats/NrrdGradients.cxx
  Formats/RawFormat.cxx
  Formats/RawName.cxx
  Formats/SectionHeader.cxx
  Formats/SlcFormat.cxx
  Formats/SpmMatrix.cxx
  Formats/VolumeHeaderFormats.cxx
  Labels/FindLabels.cxx
  Labels/JsonLabels.cxx
  Labels/LabelFile.cxx
  Labels/TextLabels.cxx
  Phantom/CTPhantom.cxx
  Phantom/PartCoverage.cxx
  Phantom/PartSurface.cxx
  Phantom/PhantomPart.cxx
  Phantom/Scanner.cxx
  Slices/BmpFile.cxx
  Slices/BrukerLog.cxx
  Slices/OmeXml.cxx
  Slices/PageScan.cxx
  Slices/Pictures.cxx
  Slices/PngFile.cxx
  Slices/SliceFiles.cxx
  Slices/SliceFormats.cxx
  Slices/TiffDescription.cxx
  Slices/TiffFile.cxx
  Slices/TiffPages.cxx)
target_link_libraries(TomotractScanCore
  PUBLIC TomotractCommonCore
  PRIVATE nlohmann_json::nlohmann_json PNG::PNG pugixml::pugixml TBB::tbb TIFF::TIFF ZLIB::ZLIB)

add_subdirectory(Dicom)
add_subdirectory(Writers)
