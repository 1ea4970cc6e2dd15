tomotract_add_unit_tests(TomotractFiberFormatsTests
  SOURCES FormatTest.cxx TckTest.cxx TrkTest.cxx
  LIBRARIES TomotractFiberFormats ZLIB::ZLIB)
