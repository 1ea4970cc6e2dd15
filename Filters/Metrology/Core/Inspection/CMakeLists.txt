tomotract_add_core(TomotractInspection
  Algebra.cxx
  BestFit.cxx
  FacetFaces.cxx
  FootGrid.cxx
  Patchwork.cxx
  Primitives.cxx
  Reference.cxx
  ScanFaces.cxx
  SettleFaces.cxx
  Shape.cxx
  Statistics.cxx
  Surface.cxx
  Texture.cxx
  Topology.cxx)
target_link_libraries(TomotractInspection
  PUBLIC TomotractMetrologyCore TomotractTriangleTree
  PRIVATE Eigen3::Eigen)
