set(classes)
set(sources)
set(libraries TomotractCommonCore)
set(xmls)

# Reading, fitting and measuring
list(APPEND classes vtkFitTensors vtkSMTensorMeasuresProxy vtkTensorMeasures vtkTensorReader)
list(APPEND sources FileGrid.cxx FittedDirections.cxx ScanGradients.cxx)
list(APPEND libraries TomotractTensorFit)
list(APPEND xmls FitTensors.xml TensorMeasures.xml TensorReader.xml)

# Tracking
list(APPEND classes vtkTensorPhantom vtkTrackFibers)
list(APPEND sources TrackingData.cxx)
list(APPEND libraries TomotractTracking)
list(APPEND xmls TensorPhantom.xml TrackFibers.xml)

vtk_module_add_module(TomotractTensors FORCE_STATIC CLASSES ${classes} SOURCES ${sources})
tomotract_set_options(TomotractTensors)
vtk_module_link(TomotractTensors PRIVATE ${libraries})

paraview_add_server_manager_xmls(XMLS ${xmls})
