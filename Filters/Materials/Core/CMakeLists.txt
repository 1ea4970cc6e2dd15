find_package(ITK 5 REQUIRED COMPONENTS ITKAnisotropicSmoothing ITKSmoothing)
find_package(nanoflann REQUIRED)

# Apart, because ITK's filters are slow to compile.
tomotract_add_core(TomotractDenoising Denoising.cxx)
target_include_directories(TomotractDenoising SYSTEM PRIVATE ${ITK_INCLUDE_DIRS})
target_link_libraries(TomotractDenoising PUBLIC TomotractMaterialsCore PRIVATE ITKCommon)

tomotract_add_core(TomotractMaterialsCore ComputedVolume.cxx LabelMeshes.cxx LabelShapes.cxx
  Orientation.cxx Pores.cxx Relief.cxx Thickness.cxx Watershed.cxx)
target_link_libraries(TomotractMaterialsCore
  PUBLIC TomotractInspection TomotractSurfaceDetermination
  PRIVATE TomotractEmbree nanoflann::nanoflann)
