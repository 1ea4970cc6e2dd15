tomotract_add_python_tests(paraview test_install.py)

# The test builds it against an installed copy. This gives lint its flags.
add_library(TomotractOutside OBJECT Outside/Outside.cxx)
tomotract_set_options(TomotractOutside)
target_link_libraries(TomotractOutside PRIVATE TomotractLibrary)
