tomotract_add_core(TomotractVoxelGrid VoxelGrid.cxx)
target_link_libraries(TomotractVoxelGrid PUBLIC TomotractFibletStore TomotractFiberFormats)

find_package(Eigen3 REQUIRED NO_MODULE)
tomotract_add_core(TomotractFiberMeasures
  DistanceTarget.cxx
  FiberDensity.cxx
  FiberDistance.cxx
  FiberRuns.cxx
  FiberShape.cxx
  ImageSampling.cxx
  SegmentTree.cxx
  TubeDistances.cxx)
target_link_libraries(TomotractFiberMeasures
  PUBLIC TomotractTriangleTree TomotractVoxelGrid
  PRIVATE Eigen3::Eigen TBB::tbb TomotractCommonCore)
