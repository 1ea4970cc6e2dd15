include(Gui/Gui.cmake)
include(Help.cmake)

set(modules TomotractCommon TomotractCortex TomotractCortexViews TomotractFibers TomotractFiberViews
  TomotractImages TomotractMaterials TomotractMetrology TomotractOctree TomotractOctreeViews
  TomotractSliceViews TomotractTensors TomotractTransforms TomotractTubeViews TomotractViews)

tomotract_spare_python_modules()
paraview_add_plugin(Tomotract
  VERSION "${PROJECT_VERSION}"
  REQUIRED_ON_CLIENT
  REQUIRED_ON_SERVER
  # A module's path from here is its name in Python.
  PYTHON_MODULES tomotract.py tomotract_figures.py tomotract_inspection.py tomotract_labels.py
    tomotract_planes.py tomotract_samples.py
  INITIALIZERS tomotract::stock::ReplaceStockClasses
  EXTRA_INCLUDES Stock/Replacements.h
  ${toolbar_loader}
  MODULES ${modules}
  MODULE_FILES
    "${PROJECT_SOURCE_DIR}/Filters/Common/vtk.module"
    "${PROJECT_SOURCE_DIR}/Filters/Cortex/vtk.module"
    "${PROJECT_SOURCE_DIR}/Filters/Fibers/vtk.module"
    "${PROJECT_SOURCE_DIR}/Filters/Images/vtk.module"
    "${PROJECT_SOURCE_DIR}/Filters/Materials/vtk.module"
    "${PROJECT_SOURCE_DIR}/Filters/Metrology/vtk.module"
    "${PROJECT_SOURCE_DIR}/Filters/Octree/vtk.module"
    "${PROJECT_SOURCE_DIR}/Filters/Tensors/vtk.module"
    "${PROJECT_SOURCE_DIR}/Filters/Transforms/vtk.module"
    "${PROJECT_SOURCE_DIR}/Representations/Common/vtk.module"
    "${PROJECT_SOURCE_DIR}/Representations/Cortex/vtk.module"
    "${PROJECT_SOURCE_DIR}/Representations/Fibers/vtk.module"
    "${PROJECT_SOURCE_DIR}/Representations/Octree/vtk.module"
    "${PROJECT_SOURCE_DIR}/Representations/Slices/vtk.module"
    "${PROJECT_SOURCE_DIR}/Representations/Tubes/vtk.module"
  ${help})

include(Stock/Stock.cmake)

# The generated wrappers are mostly headers to read, and only pass calls on.
foreach(module IN LISTS modules)
  set_target_properties(${module}CS PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
  target_compile_options(${module}CS PRIVATE -O1)
endforeach()

if(TARGET TomotractToolbar)
  target_link_libraries(Tomotract PRIVATE TomotractToolbarLoader)
  add_dependencies(Tomotract TomotractToolbar)
endif()
