tomotract_add_python_tests(paraview test_filter_inputs.py test_progress.py test_reference.py
  test_stored_state.py)
tomotract_add_python_tests(gui test_planes.py test_refining.py test_save_dialog.py test_subjects.py
  test_toolbar.py test_window.py)
if(NOT TARGET TomotractToolbar)
  set_tests_properties(Testing/Gui:gui PROPERTIES DISABLED ON)
endif()
