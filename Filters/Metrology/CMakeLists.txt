# Determining a surface
set(classes vtkDetermineSurface)
set(sources InputVolumes.cxx MeshOutput.cxx)
set(libraries TomotractSurfaceDetermination)
set(xmls VolumeConsumer.xml DetermineSurface.xml)

# Its single steps
list(APPEND classes Steps/vtkCannyEdgePoints Steps/vtkOtsuMask Steps/vtkReconstructSurface
  Steps/vtkRefineSubvoxel)
list(APPEND sources Steps/EdgeMasks.cxx Steps/SignedDistanceSurface.cxx)
list(APPEND libraries TomotractSurfaceStepsCore)
list(APPEND xmls Steps/CannyEdgePoints.xml Steps/OtsuMask.xml Steps/ReconstructSurface.xml
  Steps/RefineSubvoxel.xml)

# Measuring it
list(APPEND classes Inspection/vtkFitPrimitives Inspection/vtkFitShape
  Inspection/vtkInspectionAlgorithm Inspection/vtkSMInspectionProxy Inspection/vtkSurfaceDeviation)
list(APPEND sources Inspection/Comparison.cxx Inspection/InputSurfaces.cxx Inspection/PrimitiveRows.cxx)
list(APPEND libraries TomotractInspection)
list(APPEND xmls Inspection/FitPrimitives.xml Inspection/FitShape.xml Inspection/SurfaceDeviation.xml)

# Inspecting it against a drawing
list(APPEND classes Cad/vtkCadReader Inspection/vtkInspectPart Inspection/vtkPlanWriter)
list(APPEND sources Inspection/PartLabels.cxx)
list(APPEND libraries TomotractCad TomotractPlans)
list(APPEND xmls Cad/CadReader.xml Inspection/InspectPart.xml)

vtk_module_add_module(TomotractMetrology FORCE_STATIC CLASSES ${classes} SOURCES ${sources})
tomotract_set_options(TomotractMetrology)
tomotract_wrap_folders(TomotractMetrology Cad Inspection Steps)
vtk_module_link(TomotractMetrology PRIVATE ${libraries})

paraview_add_server_manager_xmls(XMLS ${xmls})
