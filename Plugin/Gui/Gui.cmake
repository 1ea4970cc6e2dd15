# The toolbar is a plugin of its own, because Qt would add 17 MB and a quarter of a second to every
# pvpython and pvserver. Sets toolbar_loader to the arguments by which the main plugin loads it.

set(toolbar_loader)
if(NOT PARAVIEW_USE_QT)
  return()
endif()

# In a function, so that the variables of the main plugin's build stay as they are.
function(tomotract_build_toolbar)
  paraview_plugin_scan(PLUGIN_FILES "${CMAKE_CURRENT_FUNCTION_LIST_DIR}/paraview.plugin"
    PROVIDES_PLUGINS plugins ENABLE_BY_DEFAULT ON)
  # Inside the main plugin's folder, but deeper than PV_PLUGIN_PATH is searched.
  paraview_plugin_build(PLUGINS ${plugins} LIBRARY_SUBDIRECTORY tomotract/Tomotract/gui
    RUNTIME_DESTINATION "${CMAKE_INSTALL_BINDIR}" LIBRARY_DESTINATION "${CMAKE_INSTALL_LIBDIR}")
endfunction()
tomotract_build_toolbar()

if(TARGET TomotractToolbar)
  add_library(TomotractToolbarLoader STATIC Gui/ToolbarLoader.cxx)
  tomotract_set_options(TomotractToolbarLoader)
  target_link_libraries(TomotractToolbarLoader PRIVATE ParaView::RemotingCore ${CMAKE_DL_LIBS})
  target_compile_definitions(TomotractToolbarLoader PRIVATE
    "TOMOTRACT_GUI_LIBRARY=\"$<TARGET_SONAME_FILE_NAME:ParaView::pqCore>\""
    "TOMOTRACT_TOOLBAR_FILE=\"gui/TomotractToolbar/$<TARGET_FILE_NAME:TomotractToolbar>\"")
  set(toolbar_loader INITIALIZERS tomotract::gui::LoadToolbar EXTRA_INCLUDES Gui/ToolbarLoader.h)
endif()
