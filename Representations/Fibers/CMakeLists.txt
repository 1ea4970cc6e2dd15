vtk_module_add_module(TomotractFiberViews FORCE_STATIC
  CLASSES vtkFibletSheetRepresentation vtkFibletsRepresentation vtkSMFibletSheetProxy
  NOWRAP_CLASSES vtkFibletMapper
  SOURCES ArrayPaint.cxx CpuBackend.cxx FiberCamera.cxx FiberShading.cxx GpuFiblets.cxx
    MeshBackend.cxx SceneLights.cxx)
tomotract_set_options(TomotractFiberViews)
vtk_module_link(TomotractFiberViews PRIVATE TomotractFiberDrawing TomotractOpenGL TBB::tbb)

paraview_add_server_manager_xmls(XMLS FibletsRepresentation.xml TractogramRepresentation.xml)
