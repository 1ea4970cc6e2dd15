find_package(ICU REQUIRED COMPONENTS uc)
tomotract_add_core(TomotractCommonCore
  Adjacency.cxx
  AvailableBytes.cxx
  Grid/Space.cxx
  Grid/VoxelGrid.cxx
  Io/InertText.cxx
  Io/InputFile.cxx
  Io/OutputFile.cxx
  Io/Replacement.cxx
  Io/Text.cxx
  Parallel.cxx)
target_link_libraries(TomotractCommonCore PRIVATE ICU::uc TBB::tbb)

tomotract_add_core(TomotractTriangleTree TriangleTree.cxx)
target_link_libraries(TomotractTriangleTree PRIVATE embree)

find_package(Eigen3 REQUIRED NO_MODULE)
tomotract_add_core(TomotractTensorCore Tensor.cxx)
target_link_libraries(TomotractTensorCore PUBLIC TomotractCommonCore PRIVATE Eigen3::Eigen)
