tomotract_add_unit_tests(TomotractSliceTests SOURCES LabelFilesTest.cxx PaintingTest.cxx
  LIBRARIES TomotractSliceDrawing)

tomotract_add_python_tests(render test_layers.py test_plane_views.py test_scan_colors.py)
tomotract_add_python_tests(paraview test_labels.py)
