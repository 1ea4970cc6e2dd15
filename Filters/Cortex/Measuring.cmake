list(APPEND classes
  vtkActivationAreas vtkMapVolumeToCortex vtkSMActivationLevelDomain vtkSurfaceAmbientOcclusion)
list(APPEND sources AreaTable.cxx ChosenValues.cxx)
list(APPEND libraries VTK::FiltersGeometry)
list(APPEND xmls ActivationAreas.xml MapVolumeToCortex.xml SurfaceAmbientOcclusion.xml)
