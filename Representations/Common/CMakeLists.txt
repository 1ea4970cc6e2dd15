vtk_module_add_module(TomotractViews FORCE_STATIC
  CLASSES vtkFrameSteps vtkPlacedRepresentation vtkSMPlacedRepresentationProxy
    vtkPartLabelsRepresentation vtkSlicePickingHelper vtkWidgetLift
  NOWRAP_CLASSES vtkPartLabelsProp
  SOURCES DepthBands.cxx JoinedView.cxx NeedlessFxaa.cxx RankPixels.cxx SessionWatch.cxx
    SharedMaps.cxx SlicePicks.cxx ViewBudget.cxx ViewPasses.cxx ViewState.cxx)
tomotract_set_options(TomotractViews)
vtk_module_link(TomotractViews PRIVATE TomotractEngine)

paraview_add_server_manager_xmls(XMLS FrameSteps.xml PartLabels.xml PlacedRepresentation.xml WidgetLift.xml)
