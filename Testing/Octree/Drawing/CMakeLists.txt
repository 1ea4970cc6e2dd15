tomotract_add_unit_tests(TomotractOctreeDrawingTests
  SOURCES BeamTest.cxx TilesTest.cxx
  LIBRARIES TomotractOctreeDrawing hwy::hwy TomotractEngine)

set(eachBackend test_ray_modes.py test_volume_cache.py test_volume_view.py)
tomotract_add_python_tests(render ${eachBackend} test_volume_maps.py)
tomotract_add_python_tests(compute ${eachBackend})
