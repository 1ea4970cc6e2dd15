#include "BrainView.h"

#include "Representations/Common/ViewPasses.h"
#include "Representations/Common/ViewState.h"
#include "Representations/Engine/GlScope.h"

#include <vtkCollectionRange.h>
#include <vtkImageData.h>
#include <vtkOpenGLRenderWindow.h>
#include <vtkOpenGLState.h>
#include <vtkPolyDataMapper.h>
#include <vtkProp.h>
#include <vtkRenderer.h>
#include <vtkShaderProgram.h>
#include <vtkStdString.h>
#include <vtkTextProperty.h>
#include <vtkTextRenderer.h>
#include <vtk_utf8.h>

#include <utility>

namespace tomotract::cortex
{
namespace
{

constexpr std::size_t MostTexts = 4096;
constexpr std::size_t LongestText = 80;

Lettering Render(const std::string& text, int pixels)
{
  vtkNew<vtkTextProperty> style;
  style->SetFontSize(pixels);
  vtkNew<vtkImageData> image;
  int sides[2] = {};
  // FreeType, because a name with dollar signs is no formula.
  if (vtkTextRenderer* renderer = vtkTextRenderer::GetInstance(); !renderer ||
      !renderer->RenderString(style, text, image, sides, 72, vtkTextRenderer::FreeType))
  {
    return {};
  }
  Lettering lettering{ sides[0], sides[1], {} };
  const int* extent = image->GetExtent();
  for (int at = 0; at < sides[0] * sides[1]; ++at)
  {
    lettering.coverage.push_back(static_cast<std::uint8_t>(image->GetScalarComponentAsFloat(
      extent[0] + at % sides[0], extent[2] + at / sides[0], 0, 3)));
  }
  return lettering;
}

}

std::vector<Lamp> LampsFor(vtkRenderer* renderer, const Camera& camera)
{
  const Matrix3 viewToData = LinearPart(Inverse(camera.modelToView));
  std::vector<Lamp> lamps = LampsOf(renderer);
  for (Lamp& lamp : lamps)
  {
    lamp.direction = Unit(As<float>(viewToData * As<double>(lamp.direction)));
  }
  return lamps;
}

bool HasVolumes(vtkRenderer* renderer)
{
  for (vtkObject* each : vtk::Range(renderer->GetViewProps()))
  {
    if (auto* prop = static_cast<vtkProp*>(each); prop->GetVisibility() &&
        (prop->IsA("vtkVolume") || prop->IsA("vtkOctreeProp")) && prop->GetBounds())
    {
      return true;
    }
  }
  return false;
}

Cuts CutsOf(const Shape& plane, const Shape& sphere)
{
  Cuts cuts;
  if (plane.kind == Shape::Kind::Plane)
  {
    cuts.plane = Plane{ As<float>(plane.normal), static_cast<float>(plane.toOwnSpace[3]) };
  }
  if (sphere.radius > 0)
  {
    cuts.sphere = Sphere{ As<float>(sphere.center), static_cast<float>(sphere.radius) };
  }
  return cuts;
}

const Lettering& Typesetter::Set(const std::string& text, int pixels)
{
  if (std::exchange(this->size, pixels) != pixels || this->texts.size() > MostTexts)
  {
    this->texts.clear();
  }
  const auto [place, isNew] = this->texts.try_emplace(text);
  if (isNew)
  {
    // A name from a file may be in any encoding.
    std::string plain = text.substr(0, LongestText);
    std::ranges::replace_if(
      plain, [](unsigned char letter) { return letter < ' '; }, ' ');
    std::string valid;
    utf8::replace_invalid(plain.begin(), plain.end(), std::back_inserter(valid), '?');
    place->second = Render(valid, pixels);
  }
  return place->second;
}

void BrainLayer::Upload(const Picture& picture, const BrainCamera& camera, int stride, int sheet)
{
  const GlScope scope;
  const auto fill = [&](GlTexture& texture, GLenum layout, GLenum type, const void* texels)
  {
    texture.Resize(picture.width, picture.height);
    texture.Bind(0);
    glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, picture.width, picture.height, layout, type, texels);
  };
  const std::size_t first = static_cast<std::size_t>(sheet) * picture.width * picture.height;
  fill(this->colors, GL_RGBA, GL_UNSIGNED_BYTE, &picture.colors[first]);
  fill(this->depths, GL_RED, GL_FLOAT, &picture.depths[first]);
  this->covered = { static_cast<float>(camera.size[0]) / static_cast<float>(stride * picture.width),
    static_cast<float>(camera.size[1]) / static_cast<float>(stride * picture.height) };
}

void BrainLayer::Blend(vtkRenderer* renderer, vtkProp* peeled, bool withDepths) const
{
  auto* window = vtkOpenGLRenderWindow::SafeDownCast(renderer->GetRenderWindow());
  vtkOpenGLState* state = window->GetState();
  const vtkOpenGLState::ScopedglDepthMask depthMask(state);
  const vtkOpenGLState::ScopedglEnableDisable depthTest(state, GL_DEPTH_TEST);
  if (!peeled)
  {
    state->vtkglDepthMask(withDepths ? GL_TRUE : GL_FALSE);
    state->SetEnumState(GL_DEPTH_TEST, withDepths);
  }
  // The passes ask a mapper only whether it is a volume's.
  DrawLayer(window, peeled, vtkNew<vtkPolyDataMapper>(), "Cortex/Layer.frag.glsl",
    { { "colors", this->colors.Name() }, { "depths", this->depths.Name() } },
    [this](vtkShaderProgram& program) { program.SetUniform2f("covered", this->covered.data()); });
}

}
