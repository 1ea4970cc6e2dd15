find_package(Eigen3 REQUIRED NO_MODULE)

tomotract_add_core(TomotractPrincipalAxes PrincipalAxes.cxx)
target_link_libraries(TomotractPrincipalAxes PUBLIC TomotractCommonCore PRIVATE hwy::hwy)

# Reading
tomotract_add_core(TomotractTensorInput
  Continuity.cxx
  DirectionField.cxx
  FileAxes.cxx
  GradientCheck.cxx
  GradientTable.cxx
  TensorAxes.cxx
  TensorLayout.cxx
  TensorReader.cxx
  TensorSample.cxx)
target_link_libraries(TomotractTensorInput
  PUBLIC TomotractScanCore TomotractCommonCore TomotractFibletStore TomotractFiberFormats
  PRIVATE TomotractPrincipalAxes)

# Apart, so that the fuzzer need not compile its solvers.
tomotract_add_core(TomotractTensorFit FitTensors.cxx)
target_link_libraries(TomotractTensorFit PUBLIC TomotractTensorInput
  PRIVATE Eigen3::Eigen TomotractPrincipalAxes)

# Tracking
tomotract_add_core(TomotractTracking Tracking/NoiseMask.cxx Tracking/Seeding.cxx
  Tracking/TensorField.cxx TensorPhantom.cxx
  Tracking/TrackFibers.cxx)
target_link_libraries(TomotractTracking PUBLIC TomotractFiberMeasures TomotractPrincipalAxes)
