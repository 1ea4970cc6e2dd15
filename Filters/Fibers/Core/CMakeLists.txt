add_subdirectory(Codec)
add_subdirectory(Formats)
add_subdirectory(Files)
add_subdirectory(Measures)
add_subdirectory(Selection)
add_subdirectory(Studies)

tomotract_add_core(TomotractFibletStore Phantom/FiberPhantom.cxx FiberSet.cxx FibletLocator.cxx
  FibletStore.cxx
  OriginalPoints.cxx Phantom/PhantomAnatomy.cxx)
target_link_libraries(TomotractFibletStore PUBLIC TomotractFibletCodec)
