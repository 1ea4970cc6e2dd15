set(classes vtkBrainScene)
set(sources CortexData.cxx PeakPlaces.cxx SceneBlocks.cxx)
set(libraries TomotractCortexCore TomotractTriangleTree)
set(xmls BrainScene.xml)
include(Reading.cmake)
include(Measuring.cmake)

vtk_module_add_module(TomotractCortex FORCE_STATIC CLASSES ${classes} SOURCES ${sources})
tomotract_set_options(TomotractCortex)
vtk_module_link(TomotractCortex PRIVATE ${libraries})

paraview_add_server_manager_xmls(XMLS ${xmls})
