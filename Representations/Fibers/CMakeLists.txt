vtk_module_add_module(TomotractFiberViews FORCE_STATIC
  CLASSES vtkFiberRepresentation vtkFiberSlab vtkFibletSheetRepresentation
    vtkFibletsRepresentation vtkSMFibletSheetProxy vtkSMTractogramRepresentationProxy
  NOWRAP_CLASSES vtkFiberMapper vtkFibletMapper
  SOURCES ArrayPaint.cxx BackendChoice.cxx ComputeBackend.cxx CpuBackend.cxx CutShape.cxx
    FiberCamera.cxx FiberGraphics.cxx FiberLayer.cxx FiberShading.cxx GpuBackend.cxx GpuFiblets.cxx GpuScene.cxx
    MeshBackend.cxx PointColors.cxx SceneCache.cxx ShownFibers.cxx)
tomotract_set_options(TomotractFiberViews)
vtk_module_link(TomotractFiberViews
  PRIVATE TomotractFiberDrawing TomotractFiberSelection TomotractOpenGL TBB::tbb)

paraview_add_server_manager_xmls(XMLS FiberRepresentation.xml FibletsRepresentation.xml
  TractogramRepresentation.xml)
