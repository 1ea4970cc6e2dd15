vtk_module_add_module(TomotractFibers FORCE_STATIC
  CLASSES vtkCompressFibers vtkDecodeFibers vtkFiberPhantom vtkFibletAlgorithm
    Files/vtkTractogramReader
    Files/vtkTractogramWriter Files/vtkSMFibletWriterDomain
    Measures/vtkFiberDensity Measures/vtkFiberDistance Measures/vtkMeasureFibers
    Measures/vtkSampleAlongFibers
    Measures/vtkFiberImageAlgorithm Measures/vtkTubeDistanceField
    Selection/vtkExtractSelectedFibers Selection/vtkSMExtractSelectedFibersProxy
    Selection/vtkFibletSelectionExtractor Selection/vtkSMFiberGroupsDomain
    Selection/vtkSMFiberArraysDomain Selection/vtkSMFiberRangeDomain
    Selection/vtkFiberSubsetAlgorithm Selection/vtkSelectFiberGroups Selection/vtkSelectFibers
    Selection/vtkFiberRegions Selection/vtkSelectFibersByData
    Selection/vtkThresholdFibers Selection/vtkUniteFibers
    Studies/vtkBundleProfile Studies/vtkClusterFibers Studies/vtkConnectome Studies/vtkFiberStudy
  NOWRAP_CLASSES vtkFibletData
  SOURCES DerivedArrays.cxx Files/FiberExport.cxx Files/FiberRelay.cxx Files/FiberSaving.cxx
    Selection/FiberSubset.cxx Files/FibletImport.cxx
    Files/GroupFields.cxx Files/HeaderFields.cxx PolylineCells.cxx LineCompression.cxx
    Measures/MeasuredArrays.cxx Files/ScalarArrays.cxx
    FiberInput.cxx ImageInput.cxx Files/JoinedGroups.cxx Selection/SurfaceRegion.cxx
    Studies/Network.cxx)
tomotract_set_options(TomotractFibers)
tomotract_wrap_folders(TomotractFibers Files Measures Selection Studies)
vtk_module_link(TomotractFibers PUBLIC TomotractFibletStore PRIVATE TomotractFiberFiles)
vtk_module_link(TomotractFibers PRIVATE TomotractFiberStudies)
vtk_module_link(TomotractFibers PUBLIC TomotractFiberSelection)

paraview_add_server_manager_xmls(XMLS Selection/ExtractSelectedFibers.xml
  CompressFibers.xml DecodeFibers.xml FiberPhantom.xml
  Measures/FiberDensity.xml Measures/FiberDistance.xml Measures/MeasureFibers.xml
    Measures/SampleAlongFibers.xml Measures/TubeDistanceField.xml
  Files/TractogramReader.xml Files/TractogramWriter.xml)
paraview_add_server_manager_xmls(XMLS Selection/SelectFiberGroups.xml Selection/SelectFibers.xml
  Selection/FiberRegions.xml Selection/SelectFibersByData.xml
  Selection/ThresholdFibers.xml Selection/UniteFibers.xml)
paraview_add_server_manager_xmls(XMLS Studies/BundleProfile.xml Studies/ClusterFibers.xml
  Studies/Connectome.xml)
