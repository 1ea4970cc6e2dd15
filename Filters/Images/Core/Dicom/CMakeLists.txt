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

# The build tree has the layout of an installed one, so these hold for both.
file(RELATIVE_PATH from_library "${CMAKE_LIBRARY_OUTPUT_DIRECTORY}" "${TOMOTRACT_PLUGIN_FOLDER}")
file(RELATIVE_PATH from_command "${CMAKE_RUNTIME_OUTPUT_DIRECTORY}" "${TOMOTRACT_PLUGIN_FOLDER}")
target_compile_definitions(TomotractDicomCore PRIVATE
  TOMOTRACT_PLUGIN_FROM_LIBRARY="${from_library}" TOMOTRACT_PLUGIN_FROM_COMMAND="${from_command}")
