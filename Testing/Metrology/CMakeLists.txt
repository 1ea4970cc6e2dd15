tomotract_add_unit_tests(TomotractMetrologyTests SOURCES MeasuringTest.cxx
  LIBRARIES TomotractInspection TomotractSurfaceDetermination)

tomotract_add_python_tests(paraview test_artifacts.py test_cad_reader.py test_imperfect_faces.py
  test_inspect_part.py test_edge_points.py test_imperfect_parts.py
  test_fit_primitives.py test_fit_shape.py
  test_reconstruction.py test_refinement.py test_surface_accuracy.py test_surface_deviation.py
  test_surface_inputs.py test_symmetric_parts.py)
