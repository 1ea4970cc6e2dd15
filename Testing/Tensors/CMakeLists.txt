# Reading, fitting and measuring

# Tracking
tomotract_add_python_tests(paraview test_tracking.py test_tracking_pipeline.py)
