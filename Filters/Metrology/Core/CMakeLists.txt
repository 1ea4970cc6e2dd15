find_package(Eigen3 REQUIRED NO_MODULE)

tomotract_add_core(TomotractMetrologyCore Mesh.cxx Parallel.cxx Patch.cxx ScanLevels.cxx Volume.cxx)
target_link_libraries(TomotractMetrologyCore PUBLIC TomotractOctreeCore PRIVATE TBB::tbb)
target_compile_options(TomotractMetrologyCore PUBLIC -fno-math-errno)
