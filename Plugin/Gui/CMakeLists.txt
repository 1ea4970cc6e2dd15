paraview_plugin_add_toolbar(CLASS_NAME pqBrainToolbar INTERFACES toolbar SOURCES toolbar_sources)
paraview_plugin_add_auto_start(CLASS_NAME pqTomotractStarter STARTUP Start SHUTDOWN Stop
  INTERFACES starter SOURCES starter_sources)
paraview_plugin_add_property_widget(KIND WIDGET_DECORATOR TYPE InputKind
  CLASS_NAME pqInputKindDecorator INTERFACES kind SOURCES kind_sources)
paraview_plugin_add_property_widget(KIND WIDGET_DECORATOR TYPE Placeholder
  CLASS_NAME pqPlaceholderDecorator INTERFACES placeholder SOURCES placeholder_sources)
paraview_plugin_add_property_widget(KIND WIDGET TYPE label_names
  CLASS_NAME pqLabelNamesWidget INTERFACES labels SOURCES labels_sources)
paraview_add_plugin(TomotractToolbar
  VERSION "${PROJECT_VERSION}"
  UI_INTERFACES ${toolbar} ${starter} ${kind} ${placeholder} ${labels}
  UI_RESOURCES Icons/TomotractIcons.qrc
  SOURCES ${toolbar_sources} BrainDisplay.cxx BrainPointer.cxx BrainView.cxx pqBrainToolbar.cxx
    ${starter_sources} BrainColors.cxx ColorMenuNames.cxx FrameSteps.cxx HelpWindow.cxx
    InspectionMenu.cxx LegendFitting.cxx Scripts.cxx SaveDialogTypes.cxx TomotractMenu.cxx pqTomotractStarter.cxx
    ${kind_sources} pqInputKindDecorator.cxx ${placeholder_sources} pqPlaceholderDecorator.cxx
    ${labels_sources} Bundle.cxx DissectionPanel.cxx LabelList.cxx RowLinks.cxx SelectionLinks.cxx ViewHabits.cxx pqLabelNamesWidget.cxx
  XML_DOCUMENTATION OFF)
tomotract_set_options(TomotractToolbar)
# It has no hot loop, and builds sooner.
target_compile_options(TomotractToolbar PRIVATE $<$<CONFIG:Release>:-O1>)
target_include_directories(TomotractToolbar PRIVATE "${PROJECT_SOURCE_DIR}/Filters")
target_link_libraries(TomotractToolbar PRIVATE
  ParaView::pqApplicationComponents ParaView::RemotingViews VTK::PythonInterpreter)
