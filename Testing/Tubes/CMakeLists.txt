tomotract_add_unit_tests(TomotractTubeTests SOURCES TracingTest.cxx
  LIBRARIES TomotractTubeDrawing hwy::hwy)

tomotract_add_python_tests(render test_hyperstreamlines.py test_streamtubes.py test_tube_looks.py)
