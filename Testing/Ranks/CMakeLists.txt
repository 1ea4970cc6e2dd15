# Each module starts several ranks of its own.
tomotract_add_python_tests(mpi test_fibers_on_ranks.py test_pictures_on_ranks.py
  test_filters_on_ranks.py test_axes_on_ranks.py test_planes_on_ranks.py test_scans_on_ranks.py
  test_stock_on_ranks.py test_studies_on_ranks.py)
