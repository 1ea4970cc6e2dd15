vtk_module_add_module(TomotractCommon FORCE_STATIC
  CLASSES vtkDataFacts vtkSMHeldFileProperty vtkSMInputKindDomain vtkSMUpdateInputsHelper
  SOURCES BlockTransfer.cxx CheckedPipeline.cxx Gathering.cxx ImplicitShape.cxx ImageValues.cxx JoinedImage.cxx
    JoinedMesh.cxx MovedImage.cxx SurfaceMesh.cxx WholeInput.cxx)
tomotract_set_options(TomotractCommon)
vtk_module_link(TomotractCommon PRIVATE TomotractCommonCore)

paraview_add_server_manager_xmls(XMLS DataFacts.xml)
