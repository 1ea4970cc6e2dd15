tomotract_add_python_tests(paraview test_activation_table.py test_fiber_studies.py test_overlays.py
  test_transforms.py)
tomotract_add_python_tests(render test_figures.py)
