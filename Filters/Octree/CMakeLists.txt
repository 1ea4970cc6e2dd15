vtk_module_add_module(TomotractOctree FORCE_STATIC
  CLASSES vtkBuildOctree vtkExtractOctreeRegion vtkOctreeAlgorithm vtkOctreeImageAlgorithm
    vtkOctreeReader vtkOctreeWriter vtkScanWriter vtkSliceOctree vtkSMBuildOctreeProxy
    vtkSMNewestArrayDomain vtkSMOwnDataDomain vtkVolumeWriter
  NOWRAP_CLASSES vtkBrickOctree
  SOURCES ImageGeometry.cxx ImagePlan.cxx ImageReading.cxx ImageScan.cxx InputSlabs.cxx
    InputVolume.cxx OctreeFields.cxx OctreeInput.cxx StoreWriting.cxx VoxelArray.cxx)
tomotract_set_options(TomotractOctree)
vtk_module_link(TomotractOctree PUBLIC TomotractOctreeCore PRIVATE TomotractScanWriters TBB::tbb)

# A running GUI reads each file at once, so a base proxy must come first.
paraview_add_server_manager_xmls(XMLS OctreeConsumer.xml BuildOctree.xml ExtractOctreeRegion.xml
  OctreeReader.xml OctreeWriter.xml ScanWriter.xml SliceOctree.xml)
