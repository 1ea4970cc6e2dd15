find_package(EXPAT REQUIRED)

tomotract_add_core(TomotractFiberFormats
  ByteStreams.cxx
  Coordinates.cxx
  FiberSurvey.cxx
  FiberTable.cxx
  FileWarnings.cxx
  HeaderText.cxx
  TableHeading.cxx
  TableNumbers.cxx
  TckHeader.cxx
  TckReader.cxx
  TckWriter.cxx
  TextFields.cxx
  TinyTrackReader.cxx
  TsfFile.cxx
  Trk/TrkHeader.cxx
  Trk/TrkReader.cxx
  Trk/TrkSpace.cxx
  Trk/TrkWriter.cxx
  Trx/TrxArray.cxx
  Trx/TrxContainer.cxx
  Trx/TrxContents.cxx
  Trx/TrxCounts.cxx
  Trx/TrxHeader.cxx
  Trx/TrxNotes.cxx
  Trx/TrxReader.cxx
  Trx/TrxWriter.cxx
  Trx/ZipWriter.cxx
  Vtk/LegacyInput.cxx
  Vtk/LegacyParser.cxx
  Vtk/PolyDataSource.cxx
  Vtk/VtkWriter.cxx
  Vtk/XmlArrays.cxx
  Vtk/XmlParser.cxx)
target_link_libraries(TomotractFiberFormats
  PUBLIC TomotractCommonCore
  PRIVATE EXPAT::EXPAT nlohmann_json::nlohmann_json PkgConfig::libzip ZLIB::ZLIB)
