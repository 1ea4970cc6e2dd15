# cmake -DFOLDER=<shaders> -DOUTPUT=<file.cxx> -P EmbedShaders.cmake

file(GLOB_RECURSE paths RELATIVE "${FOLDER}" "${FOLDER}/*.glsl")
set(entries "")
foreach(path IN LISTS paths)
  file(READ "${FOLDER}/${path}" text)
  string(APPEND entries "    { \"${path}\", R\"glsl(${text})glsl\" },\n")
endforeach()

file(WRITE "${OUTPUT}" "#include \"Representations/Engine/ShaderSources.h\"

#include <map>

std::string_view tomotract::ShaderSource(std::string_view path)
{
  static const std::map<std::string_view, std::string_view> sources = {
${entries}  };
  return sources.at(path);
}
")
