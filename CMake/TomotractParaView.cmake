# Finds ParaView, and makes up for the faults of Debian's packages of it.

# Debian from 13 on renames ParaView's Python modules but not the references to them, so its CMake files stop
# with an error. We link none of them, and a file of targets is skipped once they all exist.
function(tomotract_skip_python_targets folder)
  if(NOT EXISTS "${folder}" OR (ParaView_DIR AND NOT ParaView_DIR STREQUAL folder))
    return()
  endif()
  file(GLOB files "${folder}/vtk/VTKPython-targets.cmake" "${folder}/ParaViewPython*-targets.cmake")
  foreach(file IN LISTS files)
    file(STRINGS "${file}" lines REGEX "^add_library")
    string(REGEX MATCHALL "[A-Za-z]+::[^ ]+" targets "${lines}")
    foreach(target IN LISTS targets)
      add_library(${target} INTERFACE IMPORTED)
    endforeach()
  endforeach()
endfunction()
foreach(version 5.13 6.1)
  tomotract_skip_python_targets("/usr/lib/${CMAKE_LIBRARY_ARCHITECTURE}/cmake/paraview-${version}")
endforeach()

find_package(ParaView 5.11 REQUIRED)

# In the source that it writes for a plugin, ParaView 6 runs each Python module to look for filters,
# and puts their XML in place of all the rest. Ours have none, so that source finds this header first.
function(tomotract_spare_python_modules)
  file(CONFIGURE OUTPUT vtkPVPythonAlgorithmPlugin.h CONTENT [[
struct vtkPVPythonAlgorithmPlugin
{
  template <typename... Arguments>
  static void InitializeFromStringAndGetXMLs(Arguments&&...) {}
};
]])
endfunction()
