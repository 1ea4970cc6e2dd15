add_subdirectory(Codec)
add_subdirectory(Formats)
add_subdirectory(Files)

tomotract_add_core(TomotractFibletStore FiberPhantom.cxx FibletLocator.cxx FibletStore.cxx
  OriginalPoints.cxx PhantomAnatomy.cxx)
target_link_libraries(TomotractFibletStore PUBLIC TomotractFibletCodec)
