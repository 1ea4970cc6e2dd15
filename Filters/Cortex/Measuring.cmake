list(APPEND classes vtkActivationAreas vtkSMActivationLevelDomain)
list(APPEND sources AreaTable.cxx ChosenValues.cxx)
list(APPEND xmls ActivationAreas.xml)
