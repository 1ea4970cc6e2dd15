vtk_module_add_module(TomotractFiberViews FORCE_STATIC
  CLASSES vtkAbstractFiberRepresentation vtkFiberSlab vtkFibletSheetRepresentation
    vtkFibletsRepresentation vtkRegionsRepresentation vtkSMFibletSheetProxy
    vtkSMTractogramRepresentationProxy
  NOWRAP_CLASSES vtkAbstractFiberMapper vtkFibletMapper
  SOURCES ArrayPaint.cxx CutShape.cxx FiberCompanies.cxx FiberGraphics.cxx PointColors.cxx
    SceneCache.cxx ShownFibers.cxx)
tomotract_set_options(TomotractFiberViews)
vtk_module_link(TomotractFiberViews
  PRIVATE TomotractFiberDrawing TomotractFiberSelection TomotractEngine TBB::tbb)

paraview_add_server_manager_xmls(XMLS FiberRepresentation.xml FibletsRepresentation.xml
  RegionsRepresentation.xml TractogramRepresentation.xml)
