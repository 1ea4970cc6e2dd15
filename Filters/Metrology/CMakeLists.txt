# Determining a surface
set(classes vtkDetermineSurface)
set(sources InputVolumes.cxx MeshOutput.cxx)
set(libraries TomotractSurfaceDetermination)
set(xmls VolumeConsumer.xml DetermineSurface.xml)

# Its single steps
list(APPEND classes vtkCannyEdgePoints vtkOtsuMask vtkReconstructSurface vtkRefineSubvoxel)
list(APPEND sources SignedDistanceSurface.cxx)
list(APPEND libraries TomotractSurfaceStepsCore)
list(APPEND xmls CannyEdgePoints.xml OtsuMask.xml ReconstructSurface.xml RefineSubvoxel.xml)

# Measuring it
list(APPEND classes vtkFitPrimitives vtkInspectionAlgorithm vtkSMInspectionProxy vtkSurfaceDeviation)
list(APPEND sources InputSurfaces.cxx)
list(APPEND libraries TomotractInspection)
list(APPEND xmls FitPrimitives.xml SurfaceDeviation.xml)

vtk_module_add_module(TomotractMetrology FORCE_STATIC CLASSES ${classes} SOURCES ${sources})
tomotract_set_options(TomotractMetrology)
vtk_module_link(TomotractMetrology PRIVATE ${libraries})

paraview_add_server_manager_xmls(XMLS ${xmls})
