add_subdirectory(Helper)

tomotract_add_core(TomotractDicomCore
  DicomFormat.cxx
  DicomTags.cxx
  Files/DicomCopies.cxx
  Files/DicomFile.cxx
  Files/DicomHelper.cxx
  Files/DicomPixels.cxx
  Files/DicomSeries.cxx
  Files/SiemensHeader.cxx
  Stacking/DicomDiffusion.cxx
  Stacking/DicomPicture.cxx
  Stacking/DicomStack.cxx
  Stacking/DicomStackChoice.cxx
  Stacking/DicomValueMap.cxx
  Stacking/EvenSlices.cxx
  Stacking/SliceRuns.cxx
  Stacking/StackEnds.cxx
  Stacking/VolumeOrder.cxx)
target_link_libraries(TomotractDicomCore PRIVATE TomotractScanCore)
target_link_libraries(TomotractScanCore PRIVATE TomotractDicomCore)
add_dependencies(TomotractDicomCore tomotract-dicom)
