tomotract_add_unit_tests(TomotractOctreeStoreTests
  SOURCES ConversionTest.cxx
  LIBRARIES TomotractOctreeCore)
