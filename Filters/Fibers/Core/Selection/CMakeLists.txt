tomotract_add_core(TomotractFiberSelection
  ClosedMesh.cxx
  FiberSelection.cxx
  MeshCrossings.cxx
  MeshRegion.cxx
  Region.cxx
  Shells.cxx
  SideGrid.cxx
  Solids.cxx
  TriangleMarker.cxx
  UnitedRegion.cxx
  VoxelRegion.cxx)
target_link_libraries(TomotractFiberSelection
  PUBLIC TomotractVoxelGrid
  PRIVATE TomotractCommonCore TomotractFiberMeasures embree)
target_compile_options(TomotractFiberSelection PRIVATE -fno-math-errno)
