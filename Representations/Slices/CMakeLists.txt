vtk_module_add_module(TomotractSliceViews FORCE_STATIC
  CLASSES vtkPlaneLayerRepresentation vtkPlaneView vtkSMPlaneViewProxy vtkThreePlanesRepresentation
  SOURCES LayerColors.cxx LayerData.cxx PlaneLinks.cxx PlaneMarks.cxx PlanePointer.cxx
    PlanesInScene.cxx SliceActor.cxx)
tomotract_set_options(TomotractSliceViews)
vtk_module_link(TomotractSliceViews PUBLIC TomotractSliceDrawing PRIVATE TomotractEngine)

paraview_add_server_manager_xmls(XMLS PlaneLayer.xml PlaneView.xml ThreePlanes.xml)
