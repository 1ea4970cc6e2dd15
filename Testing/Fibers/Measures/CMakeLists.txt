tomotract_add_unit_tests(TomotractFiberMeasuresTests
  SOURCES VoxelGridTest.cxx
  LIBRARIES TomotractVoxelGrid)
