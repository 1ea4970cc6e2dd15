find_package(ITK 5 REQUIRED COMPONENTS ITKCommon)

# What Canny Edge Points is timed and tested against.
add_executable(itk_canny ItkCanny.cxx)
tomotract_set_options(itk_canny)
target_include_directories(itk_canny SYSTEM PRIVATE ${ITK_INCLUDE_DIRS})
target_link_libraries(itk_canny PRIVATE ITKCommon TomotractCommonCore)

# What Surface Ambient Occlusion is timed against.
add_executable(vtk_locator_rays VtkLocatorRays.cxx)
tomotract_set_options(vtk_locator_rays)
target_link_libraries(vtk_locator_rays PRIVATE TomotractCommonCore VTK::FiltersCore
  VTK::FiltersFlowPaths VTK::FiltersGeneral VTK::IOXML)
