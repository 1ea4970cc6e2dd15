find_package(embree 3 REQUIRED)

tomotract_add_core(TomotractFiberSelection
  ClosedMesh.cxx
  MeshCrossings.cxx
  MeshRegion.cxx
  Region.cxx
  SideGrid.cxx)
target_link_libraries(TomotractFiberSelection PUBLIC TomotractFibletStore PRIVATE embree TBB::tbb)
target_compile_options(TomotractFiberSelection PRIVATE -fno-math-errno)
