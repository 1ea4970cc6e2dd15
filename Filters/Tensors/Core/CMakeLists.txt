find_package(Eigen3 REQUIRED NO_MODULE)

tomotract_add_core(TomotractTensorCore Tensor.cxx)
target_link_libraries(TomotractTensorCore PUBLIC TomotractCommonCore PRIVATE Eigen3::Eigen)

# Reading and fitting

# Tracking
tomotract_add_core(TomotractTracking Seeding.cxx TensorField.cxx TensorPhantom.cxx Tracker.cxx)
target_link_libraries(TomotractTracking PUBLIC TomotractFiberMeasures TomotractTensorCore)
