tomotract_add_core(TomotractFiberFormats
  Affine.cxx
  ByteStreams.cxx
  Coordinates.cxx
  FiberSurvey.cxx
  HeaderText.cxx
  TckHeader.cxx
  TckReader.cxx
  TckWriter.cxx
  TrkHeader.cxx
  TrkReader.cxx
  TrkSpace.cxx
  TrkWriter.cxx
  WriterWarnings.cxx)
target_link_libraries(TomotractFiberFormats PUBLIC TomotractCommonCore PRIVATE ZLIB::ZLIB)
