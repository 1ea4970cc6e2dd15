tomotract_add_unit_tests(TomotractMaterialsTests SOURCES ItkBridgeTest.cxx
  LIBRARIES TomotractItkFilters)

tomotract_add_python_tests(paraview test_canny.py test_denoise.py test_extremes.py test_grains.py
  test_orientation.py test_pores.py test_walls.py)
tomotract_add_python_tests(render test_first_pictures.py)
tomotract_add_python_tests(compute test_first_pictures.py)
