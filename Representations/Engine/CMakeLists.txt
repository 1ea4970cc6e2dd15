set(shaderFolder "${PROJECT_SOURCE_DIR}/Shaders")
file(GLOB_RECURSE shaders CONFIGURE_DEPENDS "${shaderFolder}/*.glsl")
add_custom_command(OUTPUT ShaderSources.cxx
  COMMAND "${CMAKE_COMMAND}" "-DFOLDER=${shaderFolder}" -DOUTPUT=ShaderSources.cxx
    -P "${PROJECT_SOURCE_DIR}/CMake/EmbedShaders.cmake"
  DEPENDS ${shaders} "${PROJECT_SOURCE_DIR}/CMake/EmbedShaders.cmake"
  VERBATIM)

tomotract_add_core(TomotractEngine BackendChoice.cxx Camera.cxx FrameBudget.cxx Gl.cxx GlDriver.cxx
  GlObjects.cxx GlProgram.cxx GlScope.cxx ViewReading.cxx ShaderSources.cxx)
target_include_directories(TomotractEngine PUBLIC "$<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>")
target_link_libraries(TomotractEngine PUBLIC TomotractMath PRIVATE TomotractCommonCore ${CMAKE_DL_LIBS})
