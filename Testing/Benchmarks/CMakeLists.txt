find_package(ITK 5 REQUIRED COMPONENTS ITKCommon)

# What Canny Edge Points is timed and tested against.
add_executable(itk_canny ItkCanny.cxx)
tomotract_set_options(itk_canny)
target_include_directories(itk_canny SYSTEM PRIVATE ${ITK_INCLUDE_DIRS})
target_link_libraries(itk_canny PRIVATE ITKCommon TomotractCommonCore)
