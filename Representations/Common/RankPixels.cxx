#include "RankPixels.h"

#include "Common/Ranks.h"
#include "Representations/Engine/GlObjects.h"
#include "Representations/Engine/GlScope.h"
#include "Representations/Engine/ViewReading.h"
#include "ViewPasses.h"

#include <vtkOpenGLRenderWindow.h>
#include <vtkOpenGLState.h>

#include <algorithm>

namespace tomotract
{

RowSpan KeepNearest(vtkMultiProcessController* ranks, std::span<std::uint64_t> pixels, int width)
{
  const auto isSet = [](std::uint64_t pixel) { return pixel != 0; };
  const auto before = std::ranges::find_if(pixels, isSet) - pixels.begin();
  const auto until = pixels.rend() - std::find_if(pixels.rbegin(), pixels.rend(), isSet);
  const RowSpan rows = { OverRanks(
                           ranks, static_cast<int>(before / width), vtkCommunicator::MIN_OP),
    OverRanks(ranks, static_cast<int>((until + width - 1) / width), vtkCommunicator::MAX_OP) };

  // In parts, which spares a second picture and stays in the processor's cache.
  constexpr std::size_t PartSize = 1 << 16;
  std::vector<std::uint64_t> joined(PartSize);
  const std::size_t end = static_cast<std::size_t>(rows.end) * width;
  for (std::size_t start = static_cast<std::size_t>(rows.first) * width; ranks && start < end;
       start += PartSize)
  {
    const std::span part = pixels.subspan(start, std::min(PartSize, end - start));
    ranks->Reduce(reinterpret_cast<const unsigned long long*>(part.data()),
      reinterpret_cast<unsigned long long*>(joined.data()), std::ssize(part),
      vtkCommunicator::MAX_OP, 0);
    if (RankIndex(ranks) == 0)
    {
      std::copy_n(joined.begin(), part.size(), part.begin());
    }
  }
  return rows;
}

ViewPixels ViewPixels::Read()
{
  const GlScope scope;
  const auto [x, y, width, height] = scope.Viewport();
  const std::size_t count = static_cast<std::size_t>(width) * height;
  std::vector<std::uint32_t> colors(count);
  const std::vector<float> depths = ReadDepths(scope);
  ReadView(
    [&, box = scope.Viewport()]
    {
      glReadPixels(
        box[0], box[1], box[2], box[3], GL_RGBA, GL_UNSIGNED_INT_8_8_8_8_REV, colors.data());
    });
  ViewPixels pixels{ width, height, std::vector<std::uint64_t>(count) };
  std::ranges::transform(colors, depths, pixels.values.begin(),
    [](std::uint32_t color, float depth)
    {
      const auto closeness = static_cast<std::uint32_t>((1 - depth) * 0x1p24F);
      return std::uint64_t{ closeness } << 32U | color;
    });
  return pixels;
}

void ViewPixels::Write(vtkOpenGLRenderWindow* window) const
{
  GlTexture texture(GL_RG32UI);
  {
    const GlScope scope;
    texture.Resize(this->width, this->height);
    texture.Bind(0);
    glPixelStorei(GL_UNPACK_ROW_LENGTH, 0);
    glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, this->width, this->height, GL_RG_INTEGER,
      GL_UNSIGNED_INT, this->values.data());
  }
  vtkOpenGLState* state = window->GetState();
  const vtkOpenGLState::ScopedglEnableDisable blending(state, GL_BLEND);
  const vtkOpenGLState::ScopedglEnableDisable depthTest(state, GL_DEPTH_TEST);
  const vtkOpenGLState::ScopedglDepthFunc depthFunction(state);
  const vtkOpenGLState::ScopedglDepthMask depthMask(state);
  state->vtkglDisable(GL_BLEND);
  state->vtkglEnable(GL_DEPTH_TEST);
  state->vtkglDepthFunc(GL_ALWAYS);
  state->vtkglDepthMask(GL_TRUE);
  DrawLayer(window, nullptr, nullptr, "Engine/ViewPixels.frag.glsl",
    { { "pixels", texture.Name() } }, [](vtkShaderProgram&) {});
}

void ClearView(vtkOpenGLRenderWindow* window)
{
  vtkOpenGLState* state = window->GetState();
  const vtkOpenGLState::ScopedglClearColor color(state);
  const vtkOpenGLState::ScopedglDepthMask depthMask(state);
  state->vtkglClearColor(0, 0, 0, 0);
  state->vtkglClearDepth(1);
  state->vtkglDepthMask(GL_TRUE);
  state->vtkglClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
}

}
