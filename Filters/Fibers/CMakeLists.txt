vtk_module_add_module(TomotractFibers FORCE_STATIC
  CLASSES vtkCompressFibers vtkDecodeFibers vtkFiberPhantom vtkFibletAlgorithm vtkTractogramReader
    vtkTractogramWriter vtkSMFibletWriterDomain
    vtkFiberDensity vtkFiberDistance vtkMeasureFibers vtkSampleAlongFibers
    vtkFiberImageAlgorithm vtkTubeDistanceField
    vtkExtractSelectedFibers vtkSMExtractSelectedFibersProxy vtkFibletSelectionExtractor
    vtkFiberSubsetAlgorithm vtkSelectFiberGroups vtkSelectFibers vtkSelectFibersByData
    vtkThresholdFibers vtkUniteFibers
  NOWRAP_CLASSES vtkFibletData
  SOURCES DerivedArrays.cxx FiberExport.cxx FiberRelay.cxx FiberSaving.cxx
    FiberSubset.cxx FibletImport.cxx
    HeaderFields.cxx PolylineCells.cxx LineCompression.cxx MeasuredArrays.cxx ScalarArrays.cxx
    ImageInput.cxx JoinedGroups.cxx MovedImage.cxx RegionAdapters.cxx)
tomotract_set_options(TomotractFibers)
vtk_module_link(TomotractFibers PUBLIC TomotractFibletStore PRIVATE TomotractFiberFiles)
vtk_module_link(TomotractFibers PRIVATE TomotractFiberMeasures)
vtk_module_link(TomotractFibers PUBLIC TomotractFiberSelection)

paraview_add_server_manager_xmls(XMLS ExtractSelectedFibers.xml
  CompressFibers.xml DecodeFibers.xml FiberPhantom.xml
  FiberDensity.xml FiberDistance.xml MeasureFibers.xml SampleAlongFibers.xml TubeDistanceField.xml
  TractogramReader.xml TractogramWriter.xml)
paraview_add_server_manager_xmls(XMLS SelectFiberGroups.xml SelectFibers.xml SelectFibersByData.xml
  ThresholdFibers.xml UniteFibers.xml)
