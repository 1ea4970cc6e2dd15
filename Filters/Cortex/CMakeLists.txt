set(classes vtkBrainScene)
set(sources CortexData.cxx Activation/PeakPlaces.cxx SceneBlocks.cxx)
set(libraries TomotractCortexCore TomotractEmbree)
set(xmls BrainScene.xml)

# Reading and shaping
list(APPEND classes vtkCortexPhantom vtkCortexReader vtkInflateCortex vtkSMParcelColorsProxy)
list(APPEND sources CortexOutput.cxx)
list(APPEND libraries TomotractCortexInput)
list(APPEND xmls CortexPhantom.xml CortexReader.xml InflateCortex.xml)

# Measuring
list(APPEND classes
  Activation/vtkActivationAreas Activation/vtkMapVolumeToCortex
    Activation/vtkSMActivationLevelDomain vtkSurfaceAmbientOcclusion)
list(APPEND sources Activation/AreaTable.cxx Activation/ChosenValues.cxx)
list(APPEND xmls Activation/ActivationAreas.xml Activation/MapVolumeToCortex.xml
  SurfaceAmbientOcclusion.xml)

vtk_module_add_module(TomotractCortex FORCE_STATIC CLASSES ${classes} SOURCES ${sources})
tomotract_set_options(TomotractCortex)
tomotract_wrap_folders(TomotractCortex Activation)
vtk_module_link(TomotractCortex PRIVATE ${libraries})

paraview_add_server_manager_xmls(XMLS ${xmls})
