vtk_module_add_module(TomotractCommon FORCE_STATIC
  CLASSES vtkSMHeldFileProperty vtkSMInputKindDomain vtkSMUpdateInputsHelper
  SOURCES BlockTransfer.cxx CheckedPipeline.cxx Gathering.cxx JoinedImage.cxx JoinedMesh.cxx
    WholeInput.cxx)
tomotract_set_options(TomotractCommon)
vtk_module_link(TomotractCommon PRIVATE TomotractCommonCore)
