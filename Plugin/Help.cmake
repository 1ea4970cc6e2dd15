# Sets help to the arguments that give the plugin its pages in ParaView's help. They are embedded as
# plain bytes, so the plugin needs no Qt to carry them. ParaView's own pages know nothing of base
# proxies or representations, and those of Tools/reference take their place.

set(help XML_DOCUMENTATION OFF)
if(NOT PARAVIEW_USE_QT)
  return()
endif()

find_package(Python3 REQUIRED COMPONENTS Interpreter)
set(help_writer "${Python3_EXECUTABLE}" -B "${PROJECT_SOURCE_DIR}/Tools/reference.py")
set(help_pages "${CMAKE_CURRENT_BINARY_DIR}/pages")
file(GLOB_RECURSE help_sources "${PROJECT_SOURCE_DIR}/Filters/*.xml"
  "${PROJECT_SOURCE_DIR}/Representations/*.xml")

# ParaView builds no help with Qt 6, so there the toolbar carries the pages and shows them.
if(PARAVIEW_QT_MAJOR_VERSION GREATER 5)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${help_sources})
  execute_process(COMMAND ${help_writer} --html "${help_pages}" COMMAND_ERROR_IS_FATAL ANY)
  file(GLOB pages RELATIVE "${help_pages}" "${help_pages}/*.html")
  list(TRANSFORM pages REPLACE "(.+)" "<file>\\1</file>")
  list(JOIN pages "" pages)
  file(CONFIGURE OUTPUT "${help_pages}/Help.qrc"
    CONTENT "<RCC><qresource prefix=\"/tomotract/help\">${pages}</qresource></RCC>\n")
  target_sources(TomotractToolbar PRIVATE "${help_pages}/Help.qrc")
  set_target_properties(TomotractToolbar PROPERTIES AUTORCC ON)
  return()
endif()

execute_process(COMMAND ${help_writer} --contents OUTPUT_VARIABLE help_contents
  COMMAND_ERROR_IS_FATAL ANY)
add_custom_command(OUTPUT "${help_pages}/index.html"
  COMMAND ${help_writer} --html "${help_pages}"
  DEPENDS ${help_sources} "${PROJECT_SOURCE_DIR}/Tools/reference.py"
    "${PROJECT_SOURCE_DIR}/Tools/proxy_xml.py"
  COMMENT "Writing the pages of the help" VERBATIM)
set(help DOCUMENTATION_DIR "${help_pages}" DOCUMENTATION_TOC "${help_contents}"
  DOCUMENTATION_DEPENDENCIES "${help_pages}/index.html")
