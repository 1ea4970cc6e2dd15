find_package(GTest REQUIRED)
find_package(rapidcheck REQUIRED)
include(GoogleTest)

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

add_subdirectory(Fibers/Formats)
