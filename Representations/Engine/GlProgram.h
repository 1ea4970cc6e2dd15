#pragma once

#include "Representations/Engine/GlObjects.h"

#include <initializer_list>
#include <map>
#include <string>
#include <string_view>

namespace tomotract
{

/// A file of the Shaders folder, with those that it includes.
std::string ShaderText(std::string_view file);

void DeleteProgram(GLuint name);

/// Shaders from the Shaders folder. VTK's own class knows no stage newer than geometry shaders.
class GlProgram
{
public:
  /// A file's stage is in its name, as in "Fibers/Shade.frag.glsl". It may include others by their
  /// paths, and gets `prelude` after its first line. Throws Error with the compiler's message.
  GlProgram(std::initializer_list<std::string_view> files, std::string_view prelude = {});

  void Use() const { glUseProgram(this->name.Get()); }
  GLint Uniform(const char* uniform) const
  {
    return glGetUniformLocation(this->name.Get(), uniform);
  }
  /// The program must be in use.
  void SetTexture(const char* sampler, int unit, const GlTexture& texture) const;

private:
  GlName<DeleteProgram> name;
};

/// Programs of one stage each, compiled when they are first needed.
class GlPrograms
{
public:
  /// A fragment shader goes with RectangleShader.
  const GlProgram& Use(std::string_view file, const std::string& prelude = {});

private:
  std::map<std::string, GlProgram> programs;
};

/// The vertex shader of programs that shade a rectangle.
constexpr std::string_view RectangleShader = "Engine/Rectangle.vert.glsl";

/// Runs such a program, which must be in use, on pixels of the viewport. Much work is submitted in
/// bands.
void DrawRectangle(
  const GlProgram& program, int lowX, int lowY, int highX, int highY, int fetchesPerPixel = 1);

}
