tomotract_add_core(TomotractBrainDrawing ActivationField.cxx Annotations.cxx BrainPicture.cxx
  Canvas.cxx CapColors.cxx CortexModel.cxx DeepStructures.cxx Glow.cxx Layers.cxx ParcelAnchors.cxx)
target_link_libraries(TomotractBrainDrawing PUBLIC TomotractCortexCore TomotractEngine
  PRIVATE TomotractMaterialsCore)
target_compile_options(TomotractBrainDrawing PRIVATE -fno-math-errno)
