find_package(Eigen3 REQUIRED NO_MODULE)

tomotract_add_core(TomotractTensorCore Tensor.cxx)
target_link_libraries(TomotractTensorCore PUBLIC TomotractCommonCore PRIVATE Eigen3::Eigen)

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
tomotract_add_core(TomotractTracking Seeding.cxx TensorField.cxx TensorPhantom.cxx Tracker.cxx)
target_link_libraries(TomotractTracking PUBLIC TomotractFiberMeasures TomotractTensorCore)
