find_package(embree 3 REQUIRED)

tomotract_add_core(TomotractCortexCore Hemispheres.cxx Mesh.cxx MeshRays.cxx)
target_link_libraries(TomotractCortexCore PUBLIC TomotractScanCore embree)

include(Reading.cmake)
include(Measuring.cmake)
