tomotract_add_core(TomotractPlanText Plan.cxx)
target_link_libraries(TomotractPlanText PUBLIC TomotractCommonCore)

tomotract_add_core(TomotractPlans Gauge.cxx InspectPart.cxx ModelFaces.cxx NamedFaces.cxx
  ScannedFaces.cxx Symmetries.cxx Zones.cxx)
target_link_libraries(TomotractPlans PUBLIC TomotractInspection TomotractPlanText PRIVATE Eigen3::Eigen)
