pkg_check_modules(isal REQUIRED IMPORTED_TARGET libisal)

tomotract_add_core(TomotractScanWriters
  FslGradients.cxx
  GzipWriter.cxx
  MghLayout.cxx
  NiftiLayout.cxx
  NrrdLayout.cxx
  PlaneFile.cxx
  ReorderedScan.cxx
  SavedScan.cxx
  ScanWriting.cxx
  TiffLayout.cxx
  WorldTensors.cxx)
target_link_libraries(TomotractScanWriters PUBLIC TomotractScanCore PRIVATE PkgConfig::isal)
