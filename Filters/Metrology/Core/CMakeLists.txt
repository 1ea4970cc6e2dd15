find_package(Eigen3 REQUIRED NO_MODULE)

tomotract_add_core(TomotractMetrologyCore BlockCells.cxx CellCases.cxx Contouring.cxx
  Patch.cxx ScanLevels.cxx Specks.cxx Unfolding.cxx)
target_link_libraries(TomotractMetrologyCore PUBLIC TomotractOctreeCore PRIVATE TBB::tbb)
target_compile_options(TomotractMetrologyCore PUBLIC -fno-math-errno)

tomotract_add_core(TomotractSurfaceDetermination Determination/BlurredSurface.cxx
  Determination/Crests.cxx Determination/EdgeLocation.cxx
  Determination/EdgeProfile.cxx Determination/Face.cxx Determination/FoldMending.cxx
    Determination/Junction.cxx Determination/SharpEdges.cxx Determination/SkewField.cxx
  Determination/DetermineSurface.cxx)
target_link_libraries(TomotractSurfaceDetermination PUBLIC TomotractSurfaceStepsCore)

find_package(ITK 5 REQUIRED COMPONENTS ITKStatistics)
find_package(nanoflann REQUIRED)
tomotract_add_core(TomotractSurfaceStepsCore
  Steps/BandField.cxx
  Steps/CannyEdgePoints.cxx
  Steps/CannySurface.cxx
  Steps/CloudSampling.cxx
  Steps/OtsuThreshold.cxx
  Steps/PoissonLevel.cxx
  Steps/PoissonSurface.cxx
  Steps/RefineSubvoxel.cxx
  Steps/Smoothing.cxx)
target_include_directories(TomotractSurfaceStepsCore SYSTEM PRIVATE ${ITK_INCLUDE_DIRS})
target_link_libraries(TomotractSurfaceStepsCore
  PUBLIC TomotractMetrologyCore
  PRIVATE ITKStatistics ITKCommon nanoflann::nanoflann)

add_subdirectory(Inspection)
