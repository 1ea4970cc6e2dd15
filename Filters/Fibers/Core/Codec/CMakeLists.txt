tomotract_add_core(TomotractFibletCodec FibletBlock.cxx FibletEncoder.cxx FibletKernels.cxx)
target_link_libraries(TomotractFibletCodec PUBLIC TomotractCommonCore PRIVATE hwy::hwy)
target_compile_options(TomotractFibletCodec PRIVATE -fno-math-errno)
