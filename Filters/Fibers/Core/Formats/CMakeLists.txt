tomotract_add_core(TomotractFiberFormats
  Coordinates.cxx
  HeaderText.cxx
  TckHeader.cxx
  TckReader.cxx
  TckWriter.cxx
  WriterWarnings.cxx)
target_link_libraries(TomotractFiberFormats PUBLIC TomotractCommonCore)
