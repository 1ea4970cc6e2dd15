find_package(Eigen3 REQUIRED NO_MODULE)

tomotract_add_core(TomotractMetrologyCore BlockCells.cxx CellCases.cxx Contouring.cxx
  FieldOfView.cxx HistogramPeaks.cxx Materials.cxx Patch.cxx Plateaus.cxx ScanLevels.cxx
  Smoothing.cxx Specks.cxx ThinVoxels.cxx Unfolding.cxx)
target_link_libraries(TomotractMetrologyCore PUBLIC TomotractOctreeCore PRIVATE TBB::tbb)
target_compile_options(TomotractMetrologyCore PUBLIC -fno-math-errno)

tomotract_add_core(TomotractScanCorrection
  Correction/FlatSlice.cxx
  Correction/Hardening.cxx
  Correction/Inserts.cxx
  Correction/RingPattern.cxx
  Correction/Rings.cxx)
target_link_libraries(TomotractScanCorrection PUBLIC TomotractMetrologyCore)

tomotract_add_core(TomotractSurfaceDetermination
  Determination/BlurredSurface.cxx
  Determination/Crests.cxx
  Determination/DetermineSurface.cxx
  Determination/EdgeCutting.cxx
  Determination/EdgeLocation.cxx
  Determination/EdgeProfile.cxx
  Determination/EdgeSurvey.cxx
  Determination/Face.cxx
  Determination/FoldMending.cxx
  Determination/Junction.cxx
  Determination/PreparedScan.cxx
  Determination/SharpEdges.cxx
  Determination/SkewField.cxx
  Determination/ThinSizing.cxx)
target_link_libraries(TomotractSurfaceDetermination PUBLIC TomotractScanCorrection TomotractSurfaceStepsCore)

find_package(ITK 5 REQUIRED COMPONENTS ITKStatistics)
tomotract_add_core(TomotractSurfaceStepsCore
  Steps/BandField.cxx
  Steps/CannyEdgePoints.cxx
  Steps/CannySurface.cxx
  Steps/CloudSampling.cxx
  Steps/OtsuThreshold.cxx
  Steps/PoissonLevel.cxx
  Steps/PoissonSurface.cxx
  Steps/RefineSubvoxel.cxx)
target_include_directories(TomotractSurfaceStepsCore SYSTEM PRIVATE ${ITK_INCLUDE_DIRS})
target_link_libraries(TomotractSurfaceStepsCore
  PUBLIC TomotractMetrologyCore
  PRIVATE ITKStatistics ITKCommon)

add_subdirectory(Inspection)
add_subdirectory(Cad)
add_subdirectory(Plan)
