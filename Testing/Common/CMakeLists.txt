tomotract_add_unit_tests(base_tests
  SOURCES InflaterTest.cxx MathTest.cxx ReplacementTest.cxx SpaceTest.cxx TextTest.cxx
  LIBRARIES TomotractCommonCore ZLIB::ZLIB)
tomotract_add_python_tests(paraview test_saved_selections.py test_units.py)
