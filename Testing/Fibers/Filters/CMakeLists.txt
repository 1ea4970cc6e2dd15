tomotract_add_unit_tests(TomotractFibletDataTests
  SOURCES FibletDataTest.cxx PhantomTest.cxx
  LIBRARIES TomotractFibers)

tomotract_add_python_tests(paraview
  test_compressing.py
  test_inspecting.py
  test_reading.py
  test_saving.py
  test_saving_safely.py
  test_stock_filters.py)
