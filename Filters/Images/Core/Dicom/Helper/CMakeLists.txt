find_package(GDCM 3 REQUIRED)

# It does not link the base, which may be built with a sanitizer.
add_executable(tomotract-dicom Answers.cxx FileContent.cxx Main.cxx TagRecords.cxx
  "${PROJECT_SOURCE_DIR}/Filters/Common/Core/Io/Inflater.cxx")
tomotract_set_options(tomotract-dicom)
target_include_directories(tomotract-dicom PRIVATE "${PROJECT_SOURCE_DIR}/Filters")
target_link_libraries(tomotract-dicom PRIVATE gdcmMSFF ZLIB::ZLIB)
set_target_properties(tomotract-dicom PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${TOMOTRACT_PLUGIN_FOLDER}")

# It is meant to die of damaged files, and a sanitizer would only slow each new start.
if(TOMOTRACT_SANITIZER)
  target_compile_options(tomotract-dicom PRIVATE -fno-sanitize=all)
  target_link_options(tomotract-dicom PRIVATE -fno-sanitize=all)
  set_target_properties(tomotract-dicom PROPERTIES DISABLE_PRECOMPILE_HEADERS ON)
endif()
