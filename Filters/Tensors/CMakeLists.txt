set(classes)
set(sources)
set(libraries TomotractTensorCore)
set(xmls)

# Reading, fitting and measuring

# Tracking

vtk_module_add_module(TomotractTensors FORCE_STATIC CLASSES ${classes} SOURCES ${sources})
tomotract_set_options(TomotractTensors)
vtk_module_link(TomotractTensors PRIVATE ${libraries})

paraview_add_server_manager_xmls(XMLS ${xmls})
