vtk_module_add_module(TomotractOctree FORCE_STATIC
  NOWRAP_CLASSES vtkBrickOctree
  SOURCES ImageGeometry.cxx MaterialLevels.cxx OctreeFields.cxx VoxelArray.cxx)
tomotract_set_options(TomotractOctree)
vtk_module_link(TomotractOctree PUBLIC TomotractOctreeCore)
