foreach(library FenceRepair StalledRasterizer)
  add_library(${library} MODULE ${library}.cxx)
  tomotract_set_options(${library})
  target_link_libraries(${library} PRIVATE ${CMAKE_DL_LIBS})
  set_target_properties(${library} PROPERTIES LIBRARY_OUTPUT_DIRECTORY "${CMAKE_CURRENT_BINARY_DIR}")
endforeach()
tomotract_add_python_tests(render test_fence_repair.py test_plain_renderer.py)
set_property(TEST test_fence_repair APPEND PROPERTY
  ENVIRONMENT "TOMOTRACT_TEST_STALLER=$<TARGET_FILE:StalledRasterizer>")

foreach(label render compute mesh)
  tomotract_add_python_tests(${label} test_minimum_limits.py)
endforeach()
