tomotract_add_python_tests(paraview test_denoise.py test_grains.py test_orientation.py
  test_pores.py test_walls.py)
