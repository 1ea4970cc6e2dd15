# All that `cmake --install` copies, as the components runtime, development and documentation.
include(CMakePackageConfigHelpers)

# ParaView's rules would install every module's headers and static library. CMake ignores the rules
# of a folder that is left out of "all".
set_property(DIRECTORY Plugin PROPERTY EXCLUDE_FROM_ALL TRUE)
set_property(TARGET Tomotract PROPERTY EXCLUDE_FROM_ALL FALSE)

set(plugin_folder "${CMAKE_INSTALL_LIBDIR}/tomotract/Tomotract")
install(TARGETS Tomotract LIBRARY DESTINATION "${plugin_folder}" COMPONENT runtime)
install(TARGETS tomotract-dicom tomotract-transform
  RUNTIME DESTINATION "${plugin_folder}" COMPONENT runtime)
if(TARGET tomotract-cad)
  install(TARGETS tomotract-cad RUNTIME DESTINATION "${plugin_folder}" COMPONENT runtime)
endif()
if(TARGET TomotractToolbar)
  install(TARGETS TomotractToolbar
    LIBRARY DESTINATION "${plugin_folder}/gui/TomotractToolbar" COMPONENT runtime)
endif()
install(TARGETS tomotract RUNTIME COMPONENT runtime)
install(TARGETS TomotractLibrary EXPORT Tomotract
  LIBRARY COMPONENT runtime NAMELINK_COMPONENT development
  FILE_SET HEADERS COMPONENT development
  INCLUDES DESTINATION "${CMAKE_INSTALL_INCLUDEDIR}")
# For libraries that are not the system's.
set_target_properties(Tomotract tomotract tomotract-dicom TomotractLibrary
  PROPERTIES INSTALL_RPATH_USE_LINK_PATH ON)

set(package_folder "${CMAKE_INSTALL_LIBDIR}/cmake/Tomotract")
install(EXPORT Tomotract NAMESPACE Tomotract:: FILE TomotractTargets.cmake
  DESTINATION "${package_folder}" COMPONENT development)
configure_package_config_file(CMake/TomotractConfig.cmake.in package/TomotractConfig.cmake
  INSTALL_DESTINATION "${package_folder}" PATH_VARS plugin_folder)
write_basic_package_version_file(package/TomotractConfigVersion.cmake COMPATIBILITY SameMajorVersion)
install(DIRECTORY "${PROJECT_BINARY_DIR}/package/" DESTINATION "${package_folder}" COMPONENT development)

set(documents "${CMAKE_INSTALL_DATAROOTDIR}/doc/tomotract")
install(FILES CHANGELOG.md LICENSE README.md DESTINATION "${documents}" COMPONENT documentation)
install(DIRECTORY docs Examples DESTINATION "${documents}" COMPONENT documentation
  PATTERN __pycache__ EXCLUDE)
