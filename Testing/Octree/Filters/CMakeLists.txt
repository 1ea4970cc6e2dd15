tomotract_add_python_tests(paraview
  test_octree_building.py
  test_octree_inspecting.py
  test_octree_regions.py
  test_octree_slices.py
  test_octree_states.py
  test_octree_stores.py
  test_saving_scans.py)
