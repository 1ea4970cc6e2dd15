tomotract_add_unit_tests(TomotractTensorsTests SOURCES DiffusionTest.cxx
  LIBRARIES TomotractTensorFit TomotractTracking)

# Reading, fitting and measuring
tomotract_add_python_tests(paraview test_axes_from_data.py test_fit_tensors.py
  test_gradient_sources.py test_moved_images.py test_tensor_measures.py test_tensor_reader.py
  test_tracking.py test_tracking_pipeline.py)

# Tracking
