# Other builds only know how to compile these files, which clang-tidy needs.
add_executable(tomotract_fuzz EXCLUDE_FROM_ALL Bundle.cxx FiberTargets.cxx Main.cxx VolumeTargets.cxx)
tomotract_set_options(tomotract_fuzz)
target_link_libraries(tomotract_fuzz PRIVATE TomotractCortexInput TomotractFiberFiles
  TomotractOctreeCore TomotractPlanText TomotractTensorInput
  nlohmann_json::nlohmann_json PkgConfig::xxhash TBB::tbb)
target_link_options(tomotract_fuzz PRIVATE -fsanitize=fuzzer)
# What the harness compares would only distract the fuzzer.
if(TOMOTRACT_SANITIZER)
  target_compile_options(tomotract_fuzz PRIVATE -fno-sanitize=fuzzer-no-link)
  set_target_properties(tomotract_fuzz PROPERTIES DISABLE_PRECOMPILE_HEADERS ON)
endif()

add_test(NAME fuzz COMMAND "${PROJECT_SOURCE_DIR}/Tools/fuzz" --short)
# It builds the parsers first, so it should not be the last test to start.
set_tests_properties(fuzz PROPERTIES LABELS fuzz TIMEOUT 3000 COST 1000
  ENVIRONMENT CMAKE_BUILD_PARALLEL_LEVEL=1)

tomotract_add_python_tests(command test_limits.py)
tomotract_add_python_tests(paraview test_inert_names.py test_vanishing_files.py)
