find_package(GTest REQUIRED)
find_package(rapidcheck REQUIRED)
include(GoogleTest)
find_program(TOMOTRACT_XVFB_RUN xvfb-run REQUIRED)
find_program(TOMOTRACT_PYTHON python3 HINTS /usr/bin REQUIRED DOC "The Python that ParaView uses")

set(TOMOTRACT_SAMPLE_DATA "${PROJECT_SOURCE_DIR}/../shared/data"
  CACHE PATH "Public sample files. Tests that read them are skipped if the folder is missing.")

# tomotract_add_unit_tests(<target> SOURCES <file>... LIBRARIES <target>...)
function(tomotract_add_unit_tests target)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "SOURCES;LIBRARIES")
  add_executable(${target} ${arg_SOURCES})
  tomotract_set_options(${target})
  target_include_directories(${target} PRIVATE "${PROJECT_SOURCE_DIR}")
  target_link_libraries(${target} PRIVATE ${arg_LIBRARIES} GTest::gmock_main rapidcheck)
  set_target_properties(${target} PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${CMAKE_CURRENT_BINARY_DIR}")
  gtest_discover_tests(${target} DISCOVERY_MODE PRE_TEST
    PROPERTIES LABELS unit TIMEOUT 300 ENVIRONMENT "RC_PARAMS=seed=1")
endfunction()

# tomotract_add_python_tests(<label> <file>...)
# Each file is a pytest module that finds the plugin loaded and `tomotract` on the path.
# The label "command" gives it no display; "compute" and "mesh" choose those back ends.
function(tomotract_add_python_tests label)
  set(display)
  set(suffix)
  if(NOT label STREQUAL "command")
    set(display "${TOMOTRACT_XVFB_RUN}" --auto-servernum "--server-args=-screen 0 1920x1200x24 -noreset")
  endif()
  if(label STREQUAL "mesh")
    list(APPEND display "${CMAKE_CURRENT_FUNCTION_LIST_DIR}/with-mesh-driver")
    set(suffix _mesh)
  elseif(label STREQUAL "compute")
    list(APPEND display env "TOMOTRACT_TEST_BACKEND=Compute Shader")
    set(suffix _compute)
  endif()
  foreach(file IN LISTS ARGN)
    cmake_path(GET file STEM name)
    string(APPEND name ${suffix})
    add_test(NAME ${name} COMMAND ${display} "${TOMOTRACT_PYTHON}" -B -m pytest -q -rs
      -p no:cacheprovider "${CMAKE_CURRENT_SOURCE_DIR}/${file}")
    set_tests_properties(${name} PROPERTIES LABELS ${label} TIMEOUT 900 SKIP_RETURN_CODE 77
      ENVIRONMENT "PV_PLUGIN_PATH=${TOMOTRACT_PLUGIN_FOLDER};TOMOTRACT_SAMPLE_DATA=${TOMOTRACT_SAMPLE_DATA}"
      ENVIRONMENT_MODIFICATION "PATH=path_list_prepend:${CMAKE_RUNTIME_OUTPUT_DIRECTORY}")
  endforeach()
endfunction()

add_subdirectory(Fibers/Formats)
add_subdirectory(Fibers/Files)
add_subdirectory(Fibers/Filters)
add_subdirectory(Fibers/Measures)
add_subdirectory(Fibers/Drawing)
add_subdirectory(Fibers/Selection)
add_subdirectory(Images)
add_subdirectory(Octree/Drawing)
add_subdirectory(Octree/Filters)
add_subdirectory(Octree/Store)
tomotract_add_python_tests(paraview test_examples.py)
