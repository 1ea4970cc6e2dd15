tomotract_add_python_tests(paraview test_exploring.py)
if(TARGET TomotractToolbar)
  tomotract_add_python_tests(gui test_toolbar.py)
endif()
