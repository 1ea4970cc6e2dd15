find_package(Eigen3 REQUIRED NO_MODULE)

tomotract_add_core(TomotractMetrologyCore BlockCells.cxx CellCases.cxx Contouring.cxx Mesh.cxx
  Patch.cxx ScanLevels.cxx Specks.cxx Volume.cxx)
target_link_libraries(TomotractMetrologyCore PUBLIC TomotractOctreeCore PRIVATE TBB::tbb)
target_compile_options(TomotractMetrologyCore PUBLIC -fno-math-errno)

tomotract_add_core(TomotractSurfaceDetermination BlurredSurface.cxx Crests.cxx EdgeLocation.cxx
  EdgeProfile.cxx Face.cxx FoldMending.cxx Junction.cxx SharpEdges.cxx SkewField.cxx
  SurfaceDetermination.cxx)
target_link_libraries(TomotractSurfaceDetermination PUBLIC TomotractSurfaceStepsCore)

find_package(ITK 5 REQUIRED COMPONENTS ITKStatistics)
find_package(nanoflann REQUIRED)
tomotract_add_core(TomotractSurfaceStepsCore
  BandField.cxx
  CannySurface.cxx
  CloudSampling.cxx
  EdgePoints.cxx
  OtsuThreshold.cxx
  PoissonLevel.cxx
  PoissonSurface.cxx
  Smoothing.cxx
  SubvoxelRefinement.cxx)
target_include_directories(TomotractSurfaceStepsCore SYSTEM PRIVATE ${ITK_INCLUDE_DIRS})
target_link_libraries(TomotractSurfaceStepsCore
  PUBLIC TomotractMetrologyCore
  PRIVATE ITKStatistics ITKCommon nanoflann::nanoflann)

add_subdirectory(Inspection)
