tomotract_add_unit_tests(TomotractFiberFormatsTests
  SOURCES EveryFormatTest.cxx FormatTest.cxx TckTest.cxx TrkTest.cxx TrxTest.cxx ZipBytes.cxx
  LIBRARIES TomotractFiberFormats ZLIB::ZLIB)
set_property(SOURCE EveryFormatTest.cxx
  PROPERTY COMPILE_DEFINITIONS "TOMOTRACT_SAMPLE_DATA=\"${TOMOTRACT_SAMPLE_DATA}\"")
