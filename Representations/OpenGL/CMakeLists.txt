set(shaderFolder "${PROJECT_SOURCE_DIR}/Shaders")
file(GLOB_RECURSE shaders CONFIGURE_DEPENDS "${shaderFolder}/*.glsl")
add_custom_command(OUTPUT ShaderSources.cxx
  COMMAND "${CMAKE_COMMAND}" "-DFOLDER=${shaderFolder}" -DOUTPUT=ShaderSources.cxx
    -P "${PROJECT_SOURCE_DIR}/CMake/EmbedShaders.cmake"
  DEPENDS ${shaders} "${PROJECT_SOURCE_DIR}/CMake/EmbedShaders.cmake"
  VERBATIM)

tomotract_add_core(TomotractOpenGL GlDriver.cxx GlObjects.cxx GlProgram.cxx GlScope.cxx
  SceneLights.cxx ShaderSources.cxx ViewPasses.cxx)
target_include_directories(TomotractOpenGL PUBLIC "$<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>")
target_link_libraries(TomotractOpenGL PUBLIC VTK::RenderingOpenGL2 PRIVATE VTK::opengl ${CMAKE_DL_LIBS})
