# ITK_USE_FILE is left out, because it changes the flags and include paths of a whole directory.
find_package(ITK 5 REQUIRED COMPONENTS ITKIOGDCM)

tomotract_add_core(TomotractDicomCore
  DicomFormat.cxx
  DicomPixels.cxx
  DicomSeries.cxx
  DicomStack.cxx
  DicomTags.cxx
  ItkDicom.cxx)
target_include_directories(TomotractDicomCore SYSTEM PRIVATE ${ITK_INCLUDE_DIRS})
target_link_libraries(TomotractDicomCore
  PRIVATE TomotractScanCore ITKIOGDCM ITKIOImageBase ITKCommon TBB::tbb)
target_link_libraries(TomotractScanCore PRIVATE TomotractDicomCore)
