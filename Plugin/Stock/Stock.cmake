# What makes stock filters, writers and displays right on our data. It comes after the modules.

add_library(TomotractStock STATIC)
foreach(name Displays Exporters FirstDisplays MissingValues OutputRepairs OverlayColors
    Ownership Renumbering Replacements Representations SameArrays ScanColors Slices
    StandInPipeline StandIns TakeBack TranslucentParts Treatments)
  target_sources(TomotractStock PRIVATE "${CMAKE_CURRENT_LIST_DIR}/${name}.cxx")
endforeach()
tomotract_set_options(TomotractStock)
target_include_directories(TomotractStock PRIVATE "${PROJECT_SOURCE_DIR}")
target_link_libraries(TomotractStock PRIVATE TomotractCommon TomotractCommonCore TomotractFibers
  TomotractFiberViews TomotractOctree TomotractOctreeViews TomotractSliceViews
  ParaView::RemotingExport ParaView::RemotingViews
  ParaView::VTKExtensionsCore ParaView::VTKExtensionsIOCore ParaView::VTKExtensionsMisc
  ParaView::VTKExtensionsFiltersGeneral ParaView::VTKExtensionsFiltersParallelDIY2
  ParaView::VTKExtensionsFiltersStatistics VTK::FiltersParallelDIY2 VTK::ImagingGeneral
  VTK::FiltersCore VTK::FiltersExtraction
  VTK::IOExport VTK::IOImage VTK::RenderingVolumeOpenGL2 ${CMAKE_DL_LIBS})
if(TARGET VTK::PythonInterpreter)
  target_link_libraries(TomotractStock PRIVATE VTK::PythonInterpreter)
  target_compile_definitions(TomotractStock PRIVATE TOMOTRACT_WITH_PYTHON)
endif()
target_link_libraries(Tomotract PRIVATE TomotractStock)
