tomotract_add_core(TomotractTubeDrawing CoarseDistances.cxx ShaderTubes.cxx TubeJob.cxx TubeLines.cxx
  TubeOctree.cxx TubePainter.cxx TubeScene.cxx Tubelets.cxx Cpu/TubeTracing.cxx)
target_link_libraries(TomotractTubeDrawing PUBLIC TomotractFiberDrawing TomotractCommonCore
  PRIVATE hwy::hwy)
target_compile_options(TomotractTubeDrawing PRIVATE -fno-math-errno)
