find_package(ITK 5 REQUIRED COMPONENTS ITKAnisotropicSmoothing ITKImageFeature ITKSmoothing)

# Apart, because ITK's filters are slow to compile.
tomotract_add_core(TomotractItkFilters CannyEdges.cxx Denoising.cxx)
target_include_directories(TomotractItkFilters SYSTEM PUBLIC ${ITK_INCLUDE_DIRS})
target_link_libraries(TomotractItkFilters PUBLIC TomotractMaterialsCore ITKCommon)

tomotract_add_core(TomotractMaterialsCore ComputedVolume.cxx LabelMeshes.cxx LabelShapes.cxx
  Orientation.cxx Pores.cxx Relief.cxx Thickness.cxx Watershed.cxx)
target_link_libraries(TomotractMaterialsCore
  PUBLIC TomotractInspection TomotractSurfaceDetermination
  PRIVATE TomotractEmbree)
