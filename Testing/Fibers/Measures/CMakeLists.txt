tomotract_add_unit_tests(TomotractFiberMeasuresTests
  SOURCES ScalarFilesTest.cxx SubsetTest.cxx VoxelLocatorTest.cxx
  LIBRARIES TomotractFiberMeasures)

tomotract_add_python_tests(paraview
  test_density.py
  test_distances.py
  test_measured_subsets.py
  test_sampling.py
  test_scalar_files.py
  test_shapes.py
  test_tube_distances.py)
