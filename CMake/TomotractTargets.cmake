# Helpers that give every target of ours the same language level and warnings.

# Most of a compilation goes into headers and their templates, which joined sources read once.
function(tomotract_join_sources target)
  get_target_property(sources ${target} SOURCES)
  list(LENGTH sources count)
  if(count GREATER 1)
    set_target_properties(${target} PROPERTIES UNITY_BUILD ${TOMOTRACT_JOIN_SOURCES})
  endif()
  foreach(source IN LISTS sources)
    cmake_path(ABSOLUTE_PATH source)
    if(source MATCHES "\\.cxx$" AND EXISTS "${source}")
      # A macro or a pragma would reach the next file, and Highway's kernels include themselves.
      file(STRINGS "${source}" directives REGEX "^# *(define|undef|pragma)")
      if(directives)
        set_source_files_properties("${source}" PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
      endif()
    endif()
  endforeach()
endfunction()

function(tomotract_set_options target)
  tomotract_join_sources(${target})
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
  # So that a program can leave out what it does not call, and the libraries behind that.
  target_compile_options(${target} PRIVATE -ffunction-sections -fdata-sections)
  target_include_directories(${target} PUBLIC "$<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/Filters>")
endfunction()

# ParaView's wrappers include a class's header by its bare name.
function(tomotract_wrap_folders module)
  foreach(folder IN LISTS ARGN)
    vtk_module_include(${module} PUBLIC "$<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/${folder}>")
  endforeach()
endfunction()
