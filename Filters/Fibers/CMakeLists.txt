vtk_module_add_module(TomotractFibers FORCE_STATIC
  CLASSES vtkCompressFibers vtkDecodeFibers vtkFiberPhantom vtkFibletAlgorithm vtkTractogramReader
    vtkTractogramWriter
    vtkExtractSelectedFibers vtkFibletSelectionExtractor
  NOWRAP_CLASSES vtkFibletData
  SOURCES DerivedArrays.cxx FiberExport.cxx FiberSubset.cxx FibletImport.cxx HeaderFields.cxx PolylineCells.cxx
    RegionAdapters.cxx)
tomotract_set_options(TomotractFibers)
vtk_module_link(TomotractFibers PUBLIC TomotractFibletStore PRIVATE TomotractFiberFiles)
vtk_module_link(TomotractFibers PUBLIC TomotractFiberSelection)

paraview_add_server_manager_xmls(XMLS ExtractSelectedFibers.xml
  CompressFibers.xml DecodeFibers.xml FiberPhantom.xml
  TractogramReader.xml TractogramWriter.xml)
