set(filters CannyEdges Denoise FindPores LabelSurfaces LocalOrientation MeasureLabels RowPlaces
  WallThickness WatershedSegmentation)
list(TRANSFORM filters PREPEND vtk OUTPUT_VARIABLE classes)
list(TRANSFORM filters APPEND .xml OUTPUT_VARIABLE xmls)

vtk_module_add_module(TomotractMaterials FORCE_STATIC
  CLASSES ${classes} vtkSMVolumeFilterProxy vtkVolumeFilter vtkVolumeMeasurement
  SOURCES BodyRows.cxx)
tomotract_set_options(TomotractMaterials)
vtk_module_link(TomotractMaterials PRIVATE TomotractItkFilters)

paraview_add_server_manager_xmls(XMLS ${xmls})
