tomotract_add_unit_tests(TomotractFiberFilesTests
  SOURCES
    CodecTest.cxx
    FblDamageTest.cxx
    FblTest.cxx
    StreamTest.cxx
    TestTractograms.cxx
  LIBRARIES TomotractFiberFiles hwy::hwy PkgConfig::xxhash TBB::tbb)
target_compile_definitions(TomotractFiberFilesTests
  PRIVATE TOMOTRACT_GOLDEN_FBL="${CMAKE_CURRENT_SOURCE_DIR}/version1.fbl")

tomotract_add_python_tests(command
  test_command_calls.py
  test_command_foreign.py
  test_command_formats.py
  test_fbl_specification.py)
