find_package(Eigen3 REQUIRED NO_MODULE)
tomotract_add_core(TomotractFiberMeasures
  DistanceTarget.cxx
  FiberDensity.cxx
  FiberDistance.cxx
  FiberRuns.cxx
  MeasureFibers.cxx
  SampleAlongFibers.cxx
  SegmentTree.cxx
  TubeDistanceField.cxx)
target_link_libraries(TomotractFiberMeasures
  PUBLIC TomotractEmbree TomotractFibletStore TomotractFiberFormats
  PRIVATE Eigen3::Eigen TBB::tbb TomotractCommonCore)
