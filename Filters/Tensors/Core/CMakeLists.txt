find_package(Eigen3 REQUIRED NO_MODULE)

tomotract_add_core(TomotractPrincipalAxes PrincipalAxes.cxx)
target_link_libraries(TomotractPrincipalAxes PUBLIC TomotractTensorCore PRIVATE hwy::hwy)

# Reading and fitting
tomotract_add_core(TomotractTensorInput
  Continuity.cxx
  DirectionField.cxx
  FileAxes.cxx
  GradientCheck.cxx
  GradientTable.cxx
  TensorAxes.cxx
  TensorFile.cxx
  TensorFit.cxx
  TensorLayout.cxx
  TensorSample.cxx)
target_link_libraries(TomotractTensorInput
  PUBLIC TomotractScanCore TomotractTensorCore TomotractVoxelGrid
  PRIVATE Eigen3::Eigen TomotractPrincipalAxes)

# Tracking
tomotract_add_core(TomotractTracking NoiseMask.cxx Seeding.cxx TensorField.cxx TensorPhantom.cxx
  Tracker.cxx)
target_link_libraries(TomotractTracking PUBLIC TomotractFiberMeasures TomotractPrincipalAxes)
