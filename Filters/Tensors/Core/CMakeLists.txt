find_package(Eigen3 REQUIRED NO_MODULE)

tomotract_add_core(TomotractTensorCore Tensor.cxx)
target_link_libraries(TomotractTensorCore PUBLIC TomotractCommonCore PRIVATE Eigen3::Eigen)

# Reading and fitting

# Tracking
