#include "Representations/Engine/GlProgram.h"

#include "Common/Core/Errors.h"
#include "Representations/Engine/FrameBudget.h"
#include "Representations/Engine/ShaderSources.h"

#include <algorithm>
#include <sstream>

namespace tomotract
{
namespace
{

void DeleteShader(GLuint name)
{
  glDeleteShader(name);
}

GLenum StageOf(std::string_view file)
{
  // GL_EXT_mesh_shader and GL_NV_mesh_shader share their numbers.
  constexpr std::pair<std::string_view, GLenum> stages[] = { { ".vert.glsl", GL_VERTEX_SHADER },
    { ".comp.glsl", GL_COMPUTE_SHADER }, { ".task.glsl", GL_TASK_SHADER_NV },
    { ".mesh.glsl", GL_MESH_SHADER_NV } };
  for (const auto& [ending, stage] : stages)
  {
    if (file.ends_with(ending))
    {
      return stage;
    }
  }
  return GL_FRAGMENT_SHADER;
}

/// GLSL 1.50 cannot say where its one output goes, and a linker is free to choose.
void PlaceOutput(GLuint program, const std::string& fragmentText)
{
  if (const std::size_t line = fragmentText.find("\nout "); line != std::string::npos)
  {
    const std::size_t end = fragmentText.find(';', line);
    const std::size_t start = fragmentText.rfind(' ', end) + 1;
    glBindFragDataLocation(program, 0, fragmentText.substr(start, end - start).c_str());
  }
}

template <typename GetStatus, typename GetLog>
void Check(GLuint object, GLenum step, GetStatus getStatus, GetLog getLog, std::string_view file)
{
  GLint succeeded = GL_FALSE;
  getStatus(object, step, &succeeded);
  if (succeeded == GL_FALSE)
  {
    char log[4096] = {};
    getLog(object, sizeof log, nullptr, log);
    throw Error("the OpenGL driver rejects " + std::string(file) + ": " + log);
  }
}

}

std::string ShaderText(std::string_view file)
{
  constexpr std::string_view include = "#include \"";
  std::istringstream lines{ std::string(ShaderSource(file)) };
  std::string text;
  for (std::string line; std::getline(lines, line);)
  {
    text += line.starts_with(include)
      ? ShaderText(line.substr(include.size(), line.rfind('"') - include.size()))
      : line + '\n';
  }
  return text;
}

void DeleteProgram(GLuint name)
{
  glDeleteProgram(name);
}

GlProgram::GlProgram(std::initializer_list<std::string_view> files, std::string_view prelude)
  : name(glCreateProgram())
{
  for (const std::string_view file : files)
  {
    std::string text = ShaderText(file);
    text.insert(text.find('\n') + 1, prelude);
    const GlName<DeleteShader> shader(glCreateShader(StageOf(file)));
    const char* start = text.c_str();
    glShaderSource(shader.Get(), 1, &start, nullptr);
    glCompileShader(shader.Get());
    Check(shader.Get(), GL_COMPILE_STATUS, glGetShaderiv, glGetShaderInfoLog, file);
    glAttachShader(this->name.Get(), shader.Get());
    if (StageOf(file) == GL_FRAGMENT_SHADER)
    {
      PlaceOutput(this->name.Get(), text);
    }
  }
  glLinkProgram(this->name.Get());
  Check(this->name.Get(), GL_LINK_STATUS, glGetProgramiv, glGetProgramInfoLog, *std::rbegin(files));
}

void GlProgram::SetTexture(const char* sampler, int unit, const GlTexture& texture) const
{
  texture.Bind(unit);
  glUniform1i(this->Uniform(sampler), unit);
}

const GlProgram& GlPrograms::Use(std::string_view file, const std::string& prelude)
{
  const std::string key = std::string(file).append(prelude);
  auto found = this->programs.find(key);
  if (found == this->programs.end())
  {
    found = this->programs
              .emplace(key,
                StageOf(file) == GL_FRAGMENT_SHADER ? GlProgram({ RectangleShader, file }, prelude)
                                                    : GlProgram({ file }, prelude))
              .first;
  }
  found->second.Use();
  return found->second;
}

void DrawRectangle(
  const GlProgram& program, int lowX, int lowY, int highX, int highY, int fetchesPerPixel)
{
  GLint viewport[4];
  glGetIntegerv(GL_VIEWPORT, viewport);
  const auto toClip = [&viewport](int pixel, int axis)
  { return 2 * static_cast<float>(pixel) / static_cast<float>(viewport[2 + axis]) - 1; };
  const int rows = std::max(WorkInASubmission / fetchesPerPixel / std::max(viewport[2], 1), 1);
  for (int y = lowY; y < highY && lowX < highX; y += rows)
  {
    glUniform4f(program.Uniform("corners"), toClip(lowX, 0), toClip(y, 1), toClip(highX, 0),
      toClip(std::min(y + rows, highY), 1));
    glDrawArrays(GL_TRIANGLE_STRIP, 0, 4);
    if (y + rows < highY)
    {
      glFlush();
    }
  }
}

}
