# Helpers that give every target of ours the same language level and warnings.

function(tomotract_set_options target)
  target_compile_features(${target} PUBLIC cxx_std_20)
  # Fused multiply-adds would make decoded points depend on the processor.
  target_compile_options(${target} PRIVATE -Wall -Wextra -ffp-contract=off)
  set_target_properties(${target} PROPERTIES COMPILE_WARNING_AS_ERROR ${TOMOTRACT_WARNINGS_AS_ERRORS})
endfunction()

# A library of plain C++, with no VTK.
function(tomotract_add_core target)
  add_library(${target} STATIC ${ARGN})
  tomotract_set_options(${target})
  # Not for the adapters, because VTK's own macros fail it.
  target_compile_options(${target} PRIVATE -Wpedantic)
  target_include_directories(${target} PUBLIC "$<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/Filters>")
endfunction()
