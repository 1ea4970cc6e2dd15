find_package(CLI11 REQUIRED)
find_package(OpenGL REQUIRED COMPONENTS EGL)
find_package(PNG REQUIRED)

tomotract_add_core(TomotractKit FiberDrawing.cxx Isolation.cxx Offscreen.cxx Picture.cxx Scene.cxx
  TubeDrawing.cxx VolumeDrawing.cxx)
target_compile_options(TomotractKit PRIVATE $<$<CONFIG:Release>:-O1>)
target_link_libraries(TomotractKit
  PUBLIC TomotractFiberFiles TomotractFiberSelection TomotractOctreeDrawing TomotractTubeDrawing
  PRIVATE "${OPENGL_egl_LIBRARY}" PNG::PNG)

# It names the cores' files and not their targets, so that it needs none of the large libraries
# behind the parts that it does not call.
add_executable(gpu-check Check.cxx)
tomotract_set_options(gpu-check)
target_compile_options(gpu-check PRIVATE $<$<CONFIG:Release>:-O1>)
target_include_directories(gpu-check PRIVATE "${PROJECT_SOURCE_DIR}" "${PROJECT_SOURCE_DIR}/Filters")
set(cores Kit TubeDrawing FiberDrawing OctreeDrawing Engine FiberFiles FiberFormats FiberSelection
  FibletStore FibletCodec OctreeCore ScanCore CommonCore Math)
list(TRANSFORM cores REPLACE "(.+)" "$<TARGET_FILE:Tomotract\\1>")
add_dependencies(gpu-check TomotractKit)
target_link_libraries(gpu-check PRIVATE -Wl,--gc-sections -Wl,--start-group ${cores} -Wl,--end-group
  CLI11::CLI11 "${OPENGL_egl_LIBRARY}" hwy::hwy PkgConfig::xxhash PNG::PNG TBB::tbb ${CMAKE_DL_LIBS})
set_target_properties(gpu-check PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${CMAKE_CURRENT_BINARY_DIR}")

# The sanitizers would report on the driver.
if(NOT TOMOTRACT_SANITIZER)
  tomotract_add_unit_tests(TomotractEngineTests SOURCES EngineTest.cxx LIBRARIES TomotractKit)
  add_test(NAME submissions_mesh COMMAND "${PROJECT_SOURCE_DIR}/Testing/with-mesh-driver"
    $<TARGET_FILE:TomotractEngineTests> --gtest_filter=Submissions.AsSmall*)
  set_tests_properties(submissions_mesh PROPERTIES LABELS mesh SKIP_RETURN_CODE 77)
endif()

tomotract_add_python_tests(command test_gpu_kit.py)
set_property(TEST Testing/GpuKit:command APPEND PROPERTY ENVIRONMENT
  "TOMOTRACT_TEST_REPAIR=$<TARGET_FILE:FenceRepair>")
