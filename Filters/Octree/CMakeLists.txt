vtk_module_add_module(TomotractOctree FORCE_STATIC
  CLASSES vtkBuildOctree Regions/vtkExtractOctreeRegion vtkOctreeAlgorithm
    Regions/vtkOctreeImageAlgorithm
    vtkOctreeReader Saving/vtkOctreeWriter Saving/vtkScanWriter Regions/vtkSliceOctree
    vtkSMBuildOctreeProxy
    Saving/vtkSMNewestArrayDomain vtkSMOwnDataDomain Saving/vtkVolumeWriter
  NOWRAP_CLASSES vtkBrickOctree
  SOURCES ImageGeometry.cxx Regions/ImagePlan.cxx Regions/ImageReading.cxx Saving/ImageScan.cxx
    Saving/InputSlabs.cxx
    Saving/InputVolume.cxx OctreeFields.cxx OctreeInput.cxx Saving/StoreWriting.cxx VoxelArray.cxx)
tomotract_set_options(TomotractOctree)
tomotract_wrap_folders(TomotractOctree Regions Saving)
vtk_module_link(TomotractOctree PUBLIC TomotractOctreeCore PRIVATE TomotractScanWriters TBB::tbb)

# A running GUI reads each file at once, so a base proxy must come first.
paraview_add_server_manager_xmls(XMLS OctreeConsumer.xml BuildOctree.xml
  Regions/ExtractOctreeRegion.xml
  OctreeReader.xml Saving/OctreeWriter.xml Saving/ScanWriter.xml Regions/SliceOctree.xml)
