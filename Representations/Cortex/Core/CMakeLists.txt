find_package(nanoflann REQUIRED)
tomotract_add_core(TomotractBrainDrawing ActivationField.cxx Annotations.cxx BrainPicture.cxx
  Canvas.cxx CapColors.cxx CortexModel.cxx Glow.cxx Layers.cxx ParcelAnchors.cxx)
target_include_directories(TomotractBrainDrawing PUBLIC "$<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>")
target_link_libraries(TomotractBrainDrawing PUBLIC TomotractCortexCore PRIVATE nanoflann::nanoflann)
target_compile_options(TomotractBrainDrawing PRIVATE -fno-math-errno)
