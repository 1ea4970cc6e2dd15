set(classes)
set(sources CortexData.cxx)
set(libraries TomotractCortexCore)
set(xmls)
include(Reading.cmake)
include(Measuring.cmake)

vtk_module_add_module(TomotractCortex FORCE_STATIC CLASSES ${classes} SOURCES ${sources})
tomotract_set_options(TomotractCortex)
vtk_module_link(TomotractCortex PRIVATE ${libraries})

if(xmls)
  paraview_add_server_manager_xmls(XMLS ${xmls})
endif()
