tomotract_add_unit_tests(TomotractFiberDrawingTests
  SOURCES CullingTest.cxx FrameBudgetTest.cxx RasterTest.cxx
  LIBRARIES TomotractFiberDrawing hwy::hwy TBB::tbb)

set(eachBackend test_blending.py test_bundles.py test_colors.py test_culling.py test_cuts.py
  test_picking.py test_view.py)
tomotract_add_python_tests(render ${eachBackend} test_backend_choice.py test_state.py)
tomotract_add_python_tests(mesh ${eachBackend} test_backends_agree.py)
tomotract_add_python_tests(compute ${eachBackend} test_backends_agree.py)

add_test(NAME shaders_compile COMMAND "${PROJECT_SOURCE_DIR}/Tools/compile-shaders")
set_tests_properties(shaders_compile PROPERTIES LABELS unit)
