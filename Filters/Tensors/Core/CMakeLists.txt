find_package(Eigen3 REQUIRED NO_MODULE)

# Reading and fitting
tomotract_add_core(TomotractTensorInput
  GradientTable.cxx
  TensorAxes.cxx
  TensorFile.cxx
  TensorFit.cxx
  TensorLayout.cxx)
target_link_libraries(TomotractTensorInput
  PUBLIC TomotractScanCore TomotractTensorCore TomotractVoxelGrid
  PRIVATE Eigen3::Eigen)

# Tracking
tomotract_add_core(TomotractTracking PrincipalAxes.cxx Seeding.cxx TensorField.cxx
  TensorPhantom.cxx Tracker.cxx)
target_link_libraries(TomotractTracking PUBLIC TomotractFiberMeasures TomotractTensorCore
  PRIVATE hwy::hwy)
