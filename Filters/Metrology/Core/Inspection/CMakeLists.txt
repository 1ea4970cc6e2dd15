tomotract_add_core(TomotractInspection
  BestFit.cxx
  Bodies.cxx
  FacetFaces.cxx
  FitPrimitives.cxx
  FootGrid.cxx
  MinimumZone.cxx
  Patchwork.cxx
  Reference.cxx
  ScanFaces.cxx
  SettleFaces.cxx
  Shape.cxx
  SmallFeatures.cxx Fillets.cxx Spread.cxx
  Statistics.cxx
  Surface.cxx
  Texture.cxx
  Topology.cxx
  TurnedShapes.cxx
  WholeFaces.cxx
  WholeFit.cxx)
target_link_libraries(TomotractInspection
  PUBLIC TomotractMetrologyCore TomotractEmbree
  PRIVATE Eigen3::Eigen)
