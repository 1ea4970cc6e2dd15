paraview_plugin_add_toolbar(CLASS_NAME pqBrainToolbar INTERFACES interfaces SOURCES sources)
paraview_add_plugin(TomotractToolbar
  VERSION "${PROJECT_VERSION}"
  UI_INTERFACES ${interfaces}
  UI_RESOURCES Icons/TomotractIcons.qrc
  SOURCES ${sources} BrainDisplay.cxx BrainPointer.cxx BrainView.cxx pqBrainToolbar.cxx
  XML_DOCUMENTATION OFF)
tomotract_set_options(TomotractToolbar)
target_link_libraries(TomotractToolbar PRIVATE ParaView::RemotingViews)
