tomotract_add_python_tests(paraview test_chains.py test_every_filter.py test_stand_ins.py
  test_stock_writers.py)
tomotract_add_python_tests(render test_stock_displays.py test_stock_states.py)
