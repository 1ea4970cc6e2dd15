include(Reading.cmake)
include(Measuring.cmake)
include(Exploring.cmake)
tomotract_add_python_tests(render test_brain_picture.py test_brain_scene.py)
