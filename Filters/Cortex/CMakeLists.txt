set(classes vtkBrainScene)
set(sources CortexData.cxx Activation/PeakPlaces.cxx InflatedScene.cxx SceneBlocks.cxx)
set(libraries TomotractCortexCore TomotractFibletStore TomotractEmbree)
set(xmls BrainScene.xml)

# Reading and shaping
list(APPEND classes vtkCortexPhantom vtkCortexReader vtkGiftiWriter vtkInflateCortex
  vtkSMParcelColorsProxy)
list(APPEND sources CortexOutput.cxx ShownOverlay.cxx)
find_package(pugixml REQUIRED)
list(APPEND libraries pugixml::pugixml TomotractCortexInput)
list(APPEND xmls CortexPhantom.xml CortexReader.xml GiftiWriter.xml InflateCortex.xml)

# Measuring
list(APPEND classes
  Activation/vtkActivationAreas Activation/vtkMapVolumeToCortex
    Activation/vtkSMActivationLevelDomain vtkMapFibersToCortex vtkSurfaceAmbientOcclusion)
list(APPEND sources Activation/AreaTable.cxx Activation/ChosenValues.cxx)
list(APPEND xmls Activation/ActivationAreas.xml Activation/MapVolumeToCortex.xml
  MapFibersToCortex.xml SurfaceAmbientOcclusion.xml)

vtk_module_add_module(TomotractCortex FORCE_STATIC CLASSES ${classes} SOURCES ${sources})
tomotract_set_options(TomotractCortex)
tomotract_wrap_folders(TomotractCortex Activation)
vtk_module_link(TomotractCortex PRIVATE ${libraries})

paraview_add_server_manager_xmls(XMLS ${xmls})
