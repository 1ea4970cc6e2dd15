tomotract_add_unit_tests(TomotractFiberFormatsTests
  SOURCES EveryFormatTest.cxx FormatTest.cxx TckTest.cxx TrkTest.cxx TrxTest.cxx ZipBytes.cxx
  LIBRARIES TomotractFiberFormats ZLIB::ZLIB)
target_compile_definitions(TomotractFiberFormatsTests
  PRIVATE "TOMOTRACT_SAMPLE_DATA=\"${TOMOTRACT_SAMPLE_DATA}\"")
