tomotract_add_unit_tests(TomotractRegionTests
  SOURCES MeshRegionTest.cxx RegionTest.cxx
  LIBRARIES TomotractFiberSelection)
