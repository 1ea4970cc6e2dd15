tomotract_add_core(TomotractTubeDrawing CoarseDistances.cxx TubeLines.cxx TubeOctree.cxx
  TubeScene.cxx TubeTracing.cxx Tubelets.cxx)
target_link_libraries(TomotractTubeDrawing PUBLIC TomotractFiberDrawing TomotractTensorCore
  PRIVATE hwy::hwy)
target_compile_options(TomotractTubeDrawing PRIVATE -fno-math-errno)
