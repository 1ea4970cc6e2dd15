tomotract_add_core(TomotractFiberSelection
  ClosedMesh.cxx
  MeshCrossings.cxx
  MeshRegion.cxx
  Region.cxx
  RegionMeshes.cxx
  SelectFibers.cxx
  Shells.cxx
  SideGrid.cxx
  Solids.cxx
  TriangleMarker.cxx
  UnitedRegion.cxx
  VoxelRegion.cxx)
target_link_libraries(TomotractFiberSelection
  PUBLIC TomotractFibletStore TomotractFiberFormats
  PRIVATE TomotractCommonCore TomotractFiberMeasures TomotractEmbree)
target_compile_options(TomotractFiberSelection PRIVATE -fno-math-errno)
