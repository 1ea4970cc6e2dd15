tomotract_add_unit_tests(TomotractRegionTests
  SOURCES MeshRegionTest.cxx RegionTest.cxx
  LIBRARIES TomotractFiberSelection)

tomotract_add_python_tests(paraview
  test_select_by_data.py
  test_select_by_values.py
  test_select_fibers.py)
tomotract_add_python_tests(render test_dissecting.py)
