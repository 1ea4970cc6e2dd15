vtk_module_add_module(TomotractOctree FORCE_STATIC
  CLASSES vtkBuildOctree vtkExtractOctreeRegion vtkOctreeAlgorithm vtkOctreeImageAlgorithm
    vtkOctreeReader vtkOctreeWriter vtkSliceOctree
  NOWRAP_CLASSES vtkBrickOctree
  SOURCES ImageGeometry.cxx ImagePlan.cxx ImageReading.cxx InputVolume.cxx
    OctreeFields.cxx OctreeInput.cxx StoreWriting.cxx VoxelArray.cxx)
tomotract_set_options(TomotractOctree)
vtk_module_link(TomotractOctree PUBLIC TomotractOctreeCore PRIVATE TBB::tbb)

paraview_add_server_manager_xmls(XMLS BuildOctree.xml ExtractOctreeRegion.xml OctreeConsumer.xml
  OctreeReader.xml OctreeWriter.xml SliceOctree.xml)
