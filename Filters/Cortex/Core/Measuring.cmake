target_sources(TomotractCortexCore PRIVATE AmbientOcclusion.cxx OuterSide.cxx Ribbon.cxx Watershed.cxx)
target_link_libraries(TomotractCortexCore PRIVATE TBB::tbb)
