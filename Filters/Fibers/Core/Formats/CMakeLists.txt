tomotract_add_core(TomotractFiberFormats
  Affine.cxx
  ByteStreams.cxx
  Coordinates.cxx
  FiberSurvey.cxx
  FiberTable.cxx
  FileWarnings.cxx
  HeaderText.cxx
  TckHeader.cxx
  TckReader.cxx
  TckWriter.cxx
  TextFields.cxx
  TrkHeader.cxx
  TrkReader.cxx
  TrkSpace.cxx
  TrkWriter.cxx
  TrxArray.cxx
  TrxContainer.cxx
  TrxContents.cxx
  TrxHeader.cxx
  TrxReader.cxx
  TrxWriter.cxx
  TsfFile.cxx
  ZipWriter.cxx)
target_link_libraries(TomotractFiberFormats
  PUBLIC TomotractCommonCore
  PRIVATE nlohmann_json::nlohmann_json PkgConfig::libzip ZLIB::ZLIB)
