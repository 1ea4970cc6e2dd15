foreach(library FenceRepair StalledRasterizer)
  add_library(${library} MODULE ${library}.cxx)
  tomotract_set_options(${library})
  target_link_libraries(${library} PRIVATE ${CMAKE_DL_LIBS})
  set_target_properties(${library} PROPERTIES LIBRARY_OUTPUT_DIRECTORY "${CMAKE_CURRENT_BINARY_DIR}")
endforeach()
tomotract_add_python_tests(render test_fence_repair.py test_minimum_limits.py test_plain_renderer.py
  test_steps.py)
set_property(TEST Testing/OpenGL:render APPEND PROPERTY
  ENVIRONMENT "TOMOTRACT_TEST_STALLER=$<TARGET_FILE:StalledRasterizer>")
tomotract_add_python_tests(compute test_minimum_limits.py test_steps.py)
tomotract_add_python_tests(mesh test_minimum_limits.py test_steps.py)
