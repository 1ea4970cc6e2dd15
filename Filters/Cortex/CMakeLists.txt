set(classes vtkBrainScene)
set(sources CortexData.cxx PeakPlaces.cxx SceneBlocks.cxx)
set(libraries TomotractCortexCore TomotractTriangleTree)
set(xmls BrainScene.xml)

# Reading and shaping
list(APPEND classes vtkCortexPhantom vtkCortexReader vtkInflateCortex vtkSMParcelColorsProxy)
list(APPEND sources CortexOutput.cxx)
list(APPEND libraries TomotractCortexInput)
list(APPEND xmls CortexPhantom.xml CortexReader.xml InflateCortex.xml)

# Measuring
list(APPEND classes
  vtkActivationAreas vtkMapVolumeToCortex vtkSMActivationLevelDomain vtkSurfaceAmbientOcclusion)
list(APPEND sources AreaTable.cxx ChosenValues.cxx)
list(APPEND xmls ActivationAreas.xml MapVolumeToCortex.xml SurfaceAmbientOcclusion.xml)

vtk_module_add_module(TomotractCortex FORCE_STATIC CLASSES ${classes} SOURCES ${sources})
tomotract_set_options(TomotractCortex)
vtk_module_link(TomotractCortex PRIVATE ${libraries})

paraview_add_server_manager_xmls(XMLS ${xmls})
