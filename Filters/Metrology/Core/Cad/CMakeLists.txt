tomotract_add_core(TomotractCad ReadCad.cxx)
target_link_libraries(TomotractCad PUBLIC TomotractInspection)

# Its own CMake files ask for all of it, with Tcl and the viewers.
find_path(OCCT_INCLUDE_DIR STEPControl_Reader.hxx PATH_SUFFIXES opencascade)
find_library(OCCT_STEP NAMES TKDESTEP TKSTEP)
find_library(OCCT_IGES NAMES TKDEIGES TKIGES)
if(NOT (TOMOTRACT_USE_OPENCASCADE AND OCCT_INCLUDE_DIR AND OCCT_STEP AND OCCT_IGES))
  message(STATUS "Without Open CASCADE, STEP and IGES files cannot be opened.")
  return()
endif()

cmake_path(GET OCCT_STEP PARENT_PATH folder)
add_executable(tomotract-cad Helper/Main.cxx)
tomotract_set_options(tomotract-cad)
target_include_directories(tomotract-cad PRIVATE "${PROJECT_SOURCE_DIR}/Filters")
target_include_directories(tomotract-cad SYSTEM PRIVATE "${OCCT_INCLUDE_DIR}")
target_link_directories(tomotract-cad PRIVATE "${folder}")
target_link_libraries(tomotract-cad PRIVATE "${OCCT_STEP}" "${OCCT_IGES}"
  TKXSBase TKMesh TKTopAlgo TKBRep TKG3d TKMath TKernel)
set_target_properties(tomotract-cad PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${TOMOTRACT_PLUGIN_FOLDER}"
  INSTALL_RPATH_USE_LINK_PATH ON)
add_dependencies(TomotractCad tomotract-cad)
