# The presets "address" and "thread" include this file after project(). They need Clang.

set(sanitizersFolder "${CMAKE_CURRENT_LIST_DIR}")
if(TOMOTRACT_SANITIZER STREQUAL "address")
  add_compile_options(-fsanitize=address,undefined -fsanitize=fuzzer-no-link)
  add_link_options(-fsanitize=address,undefined)
elseif(TOMOTRACT_SANITIZER STREQUAL "thread")
  add_compile_options(-fsanitize=thread)
  add_link_options(-fsanitize=thread)
  foreach(header blocked_range enumerable_thread_specific global_control info parallel_for
      parallel_sort task_arena task_group)
    file(CONFIGURE OUTPUT "PlainThreads/tbb/${header}.h"
      CONTENT "#include \"${sanitizersFolder}/PlainThreads.h\"\n")
  endforeach()
  include_directories(BEFORE "${PROJECT_BINARY_DIR}/PlainThreads")
  # Embree would call us on the real TBB's threads, whose joining the sanitizer cannot see.
  add_compile_definitions(TOMOTRACT_EMBREE_ON_ONE_THREAD)
else()
  message(FATAL_ERROR "TOMOTRACT_SANITIZER must be address or thread")
endif()
add_compile_options(-O1 -gline-tables-only -fno-omit-frame-pointer)
# An index beyond a span often stays within its allocation, where ASan sees nothing.
add_compile_definitions(_GLIBCXX_ASSERTIONS)

# One precompiled header serves every core and test, which takes a third off the build. Clang
# accepts it only where these options agree.
add_compile_options(-fno-math-errno -ffp-contract=off -pthread)
set(CMAKE_CXX_COMPILE_OPTIONS_PIE -fPIC)

# A kernel takes minutes for each instruction set, so it gets AVX2 and the plain one.
set(kernelOptions "-DHWY_DISABLED_TARGETS=(HWY_SSSE3|HWY_SSE4|HWY_AVX3|HWY_AVX3_DL)")
if(TOMOTRACT_SANITIZER STREQUAL "address")
  list(APPEND kernelOptions -fno-sanitize=fuzzer-no-link -fsanitize-address-outline-instrumentation)
endif()

# Optimizing these libraries' templates with every check in them takes minutes.
function(tomotract_spare_slow_sources target folder)
  get_target_property(sources ${target} SOURCES)
  foreach(source IN LISTS sources)
    cmake_path(ABSOLUTE_PATH source BASE_DIRECTORY "${folder}")
    file(STRINGS "${source}" includes REGEX "^#include <(Eigen/|nlohmann/|itk)")
    if(includes)
      set_source_files_properties("${source}" TARGET_DIRECTORY ${target}
        PROPERTIES COMPILE_OPTIONS -O0 SKIP_PRECOMPILE_HEADERS ON)
    endif()
    file(STRINGS "${source}" kernels REGEX "^#include <hwy/foreach_target.h>")
    if(kernels)
      set_source_files_properties("${source}" TARGET_DIRECTORY ${target}
        PROPERTIES COMPILE_OPTIONS "${kernelOptions}" SKIP_PRECOMPILE_HEADERS ON)
    endif()
  endforeach()
endfunction()

function(tomotract_share_standard_headers folder)
  cmake_path(RELATIVE_PATH folder BASE_DIRECTORY "${PROJECT_SOURCE_DIR}" OUTPUT_VARIABLE place)
  get_directory_property(targets DIRECTORY "${folder}" BUILDSYSTEM_TARGETS)
  foreach(target IN LISTS targets)
    get_target_property(type ${target} TYPE)
    if(place MATCHES "(/Core|^Testing)(/|$)" AND type MATCHES "STATIC_LIBRARY|EXECUTABLE")
      target_precompile_headers(${target} REUSE_FROM TomotractStandardHeaders)
      tomotract_spare_slow_sources(${target} "${folder}")
    endif()
  endforeach()
  get_directory_property(children DIRECTORY "${folder}" SUBDIRECTORIES)
  foreach(child IN LISTS children)
    tomotract_share_standard_headers("${child}")
  endforeach()
endfunction()

function(tomotract_precompile_standard_headers)
  file(CONFIGURE OUTPUT StandardHeaders.cxx CONTENT "")
  add_library(TomotractStandardHeaders STATIC "${PROJECT_BINARY_DIR}/StandardHeaders.cxx")
  target_precompile_headers(TomotractStandardHeaders PRIVATE <algorithm> <array> <atomic> <charconv>
    <cmath> <cstring> <filesystem> <fstream> <functional> <map> <memory> <mutex> <numeric>
    <optional> <set> <span> <sstream> <string> <thread> <unordered_map> <vector>)
  tomotract_share_standard_headers("${PROJECT_SOURCE_DIR}")
endfunction()
cmake_language(DEFER CALL tomotract_precompile_standard_headers)
