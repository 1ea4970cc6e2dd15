find_package(Eigen3 REQUIRED NO_MODULE)
find_package(ICU REQUIRED COMPONENTS uc)
find_package(nanoflann REQUIRED)

# Only these sources of the base see Eigen, which is slow to compile and to check.
tomotract_add_core(TomotractMath Math/Affine.cxx Math/Distributions.cxx Math/LeastSquares.cxx
  Math/Matrix.cxx Math/Shape.cxx Math/Tensor.cxx)
target_link_libraries(TomotractMath PRIVATE Eigen3::Eigen)

tomotract_add_core(TomotractCommonCore
  AvailableBytes.cxx
  Grid/FreeSurferLabels.cxx
  Grid/LabelSearch.cxx Grid/Labels.cxx
  Grid/MapThreshold.cxx
  Grid/Meaning.cxx
  Grid/Space.cxx
  Grid/Tomograph.cxx
  Grid/ValueCounter.cxx
  Grid/Volume.cxx
  Grid/VoxelBlock.cxx
  Grid/VoxelGrid.cxx
  Grid/VoxelLocator.cxx
  Io/HelperProgram.cxx
  Io/InertText.cxx
  Io/Inflater.cxx
  Io/InputFile.cxx
  Io/OutputFile.cxx
  Io/Replacement.cxx
  Io/Text.cxx
  Mesh/Adjacency.cxx
  Mesh/Mesh.cxx
  Mesh/NearestPoints.cxx
  Mesh/Sections.cxx
  Parallel.cxx)
target_link_libraries(TomotractCommonCore PUBLIC TomotractMath
  PRIVATE ICU::uc nanoflann::nanoflann TBB::tbb ZLIB::ZLIB)
# The build tree has the layout of an installed one, so these hold for both.
file(RELATIVE_PATH from_library "${CMAKE_LIBRARY_OUTPUT_DIRECTORY}" "${TOMOTRACT_PLUGIN_FOLDER}")
file(RELATIVE_PATH from_command "${CMAKE_RUNTIME_OUTPUT_DIRECTORY}" "${TOMOTRACT_PLUGIN_FOLDER}")
target_compile_definitions(TomotractCommonCore PRIVATE
  TOMOTRACT_PLUGIN_FROM_LIBRARY="${from_library}" TOMOTRACT_PLUGIN_FROM_COMMAND="${from_command}")

tomotract_add_core(TomotractEmbree Mesh/EmbreeScene.cxx Mesh/TriangleTree.cxx)
target_link_libraries(TomotractEmbree PUBLIC embree)
