target_sources(TomotractCortexCore PRIVATE AmbientOcclusion.cxx Watershed.cxx)
target_link_libraries(TomotractCortexCore PRIVATE TBB::tbb)
