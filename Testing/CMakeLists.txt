find_package(GTest REQUIRED)
find_package(rapidcheck REQUIRED)
include(GoogleTest)
find_program(TOMOTRACT_XVFB_RUN xvfb-run REQUIRED)
find_program(TOMOTRACT_PYTHON python3 HINTS /usr/bin REQUIRED DOC "The Python that ParaView uses")

set(TOMOTRACT_SAMPLE_DATA "${PROJECT_SOURCE_DIR}/../shared/data"
  CACHE PATH "Public sample files. Tests that read them are skipped if the folder is missing.")

add_custom_target(unit_tests)
set(unitSeconds 300)
if(TOMOTRACT_SANITIZER)
  set(unitSeconds 1800)
endif()

# tomotract_add_unit_tests(<target> SOURCES <file>... LIBRARIES <target>...)
function(tomotract_add_unit_tests target)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "SOURCES;LIBRARIES")
  add_executable(${target} ${arg_SOURCES})
  add_dependencies(unit_tests ${target})
  tomotract_set_options(${target})
  # Tests take far longer to optimize than to run.
  target_compile_options(${target} PRIVATE $<$<CONFIG:Release>:-O1>)
  target_include_directories(${target} PRIVATE "${PROJECT_SOURCE_DIR}")
  target_compile_definitions(${target} PRIVATE $<$<BOOL:${TOMOTRACT_SANITIZER}>:TOMOTRACT_SANITIZED>)
  target_link_libraries(${target} PRIVATE ${arg_LIBRARIES} GTest::gmock_main rapidcheck)
  set_target_properties(${target} PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${CMAKE_CURRENT_BINARY_DIR}")
  gtest_discover_tests(${target} DISCOVERY_MODE PRE_TEST
    PROPERTIES LABELS unit TIMEOUT ${unitSeconds} ENVIRONMENT "RC_PARAMS=seed=1")
endfunction()

# tomotract_add_python_tests(<label> <file>...)
# One test, named for its folder and label, of pytest modules that find the plugin loaded and
# `tomotract` on the path. The label "command" gives them no display; "compute" and "mesh" choose
# those back ends. With the first, the driver reports the version that ParaView's GUI asks for.
function(tomotract_add_python_tests label)
  set(display)
  if(NOT label STREQUAL "command")
    set(display "${TOMOTRACT_XVFB_RUN}" --auto-servernum "--server-args=-screen 0 1920x1200x24 -noreset"
      env "LD_PRELOAD=$<TARGET_FILE:FenceRepair>")
  endif()
  if(label STREQUAL "mesh")
    list(APPEND display "${CMAKE_CURRENT_FUNCTION_LIST_DIR}/with-mesh-driver")
  elseif(label STREQUAL "compute")
    list(APPEND display env "TOMOTRACT_TEST_BACKEND=Compute Shader" MESA_GL_VERSION_OVERRIDE=3.2)
  endif()
  list(TRANSFORM ARGN PREPEND "${CMAKE_CURRENT_SOURCE_DIR}/" OUTPUT_VARIABLE modules)
  set_property(GLOBAL APPEND PROPERTY TOMOTRACT_TEST_MODULES ${modules})
  cmake_path(RELATIVE_PATH CMAKE_CURRENT_SOURCE_DIR BASE_DIRECTORY "${PROJECT_SOURCE_DIR}"
    OUTPUT_VARIABLE folder)
  set(name ${folder}:${label})
  add_test(NAME ${name} COMMAND ${display} "${TOMOTRACT_PYTHON}" -B
    "${CMAKE_CURRENT_FUNCTION_LIST_DIR}/run_modules.py" ${label} ${modules})
  # The longest start first, so that no processor waits at the end.
  list(LENGTH modules cost)
  if(label MATCHES "^(gui|mpi)$")
    set(cost 500)
  endif()
  set(environment "PV_PLUGIN_PATH=${TOMOTRACT_PLUGIN_FOLDER}"
    "TOMOTRACT_SAMPLE_DATA=${TOMOTRACT_SAMPLE_DATA}" "TOMOTRACT_TEST_BUILD=${PROJECT_BINARY_DIR}")
  set_tests_properties(${name} PROPERTIES LABELS ${label} TIMEOUT 2400 SKIP_RETURN_CODE 77 COST ${cost}
    ENVIRONMENT "${environment}"
    ENVIRONMENT_MODIFICATION "PATH=path_list_prepend:${CMAKE_RUNTIME_OUTPUT_DIRECTORY}")
endfunction()

add_subdirectory(Benchmarks)
add_subdirectory(Common)
add_subdirectory(Cortex)
add_subdirectory(Fibers/Formats)
add_subdirectory(Fibers/Files)
add_subdirectory(Fibers/Filters)
add_subdirectory(Fibers/Measures)
add_subdirectory(Fibers/Drawing)
add_subdirectory(Fibers/Selection)
add_subdirectory(Fuzz)
add_subdirectory(GpuKit)
add_subdirectory(Gui)
add_subdirectory(Images)
add_subdirectory(Install)
add_subdirectory(Lifetime)
add_subdirectory(Metrology)
add_subdirectory(Octree/Drawing)
add_subdirectory(Octree/Filters)
add_subdirectory(Octree/Store)
add_subdirectory(OpenGL)
add_subdirectory(Ranks)
add_subdirectory(Sanitizers)
add_subdirectory(Stock)
add_subdirectory(Tubes)
add_subdirectory(Tensors)
tomotract_add_python_tests(paraview test_demo.py test_examples.py)
tomotract_add_python_tests(command test_tidy.py)

file(GLOB_RECURSE forgotten CONFIGURE_DEPENDS test_*.py)
get_property(modules GLOBAL PROPERTY TOMOTRACT_TEST_MODULES)
list(REMOVE_ITEM forgotten ${modules})
if(forgotten)
  message(FATAL_ERROR "No test runs ${forgotten}")
endif()
