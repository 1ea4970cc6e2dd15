tomotract_add_unit_tests(TomotractOctreeStoreTests
  SOURCES ConversionTest.cxx StoreTest.cxx
  LIBRARIES TomotractOctreeCore)

tomotract_add_python_tests(command
  test_scan_writing.py
  test_store_reading.py
  test_store_safety.py
  test_store_specifications.py
  test_store_versions.py
  test_store_writing.py)
