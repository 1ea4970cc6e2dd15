tomotract_add_core(TomotractPlans InspectPart.cxx ModelFaces.cxx Plan.cxx ScannedFaces.cxx Zones.cxx)
target_link_libraries(TomotractPlans PUBLIC TomotractInspection PRIVATE Eigen3::Eigen)
