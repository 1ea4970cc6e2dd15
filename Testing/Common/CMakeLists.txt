tomotract_add_unit_tests(base_tests
  SOURCES ReplacementTest.cxx SpaceTest.cxx TextTest.cxx
  LIBRARIES TomotractCommonCore)
tomotract_add_python_tests(paraview test_saved_selections.py test_units.py)
