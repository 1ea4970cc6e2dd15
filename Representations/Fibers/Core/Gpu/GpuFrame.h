#pragma once

#include "Representations/Fibers/Core/Cpu/FibletCulling.h"
#include "Representations/Fibers/Core/FiberScene.h"

namespace tomotract
{

/// The block of Shaders/Fibers/Frame.glsl. It starts at the first pass.
struct GpuFrame
{
  GpuFrame(const FiberScene& scene, const FiberView& view, const ScreenProjection& projection,
    const DepthPyramid::Shape& pyramid)
    : forms(projection.forms)
    , planes(projection.planes)
    , across(projection.across)
    , weightSlope(projection.weightSlope)
    , along(projection.along)
    , slack(projection.slack)
    , size{ view.width, view.height }
    , pyramidCells{ pyramid.columns, pyramid.rows }
    , tolerance(scene.store->Tolerance())
    , coarsePixels(view.coarse ? CoarseFibletPixels : -1)
    , pass(view.culling ? CullingPass::Marked : CullingPass::Everything)
    , paintKind(scene.paint->kind)
    , paletteSteps(static_cast<int>(scene.paint->palette.size()) - FiberPaint::PaletteExtras)
    , hasMask(scene.mask->blocks.empty() ? 0 : 1)
  {
  }

  std::array<std::array<float, 4>, 4> forms;
  std::array<std::array<float, 4>, 6> planes;
  std::array<float, 3> across;
  float weightSlope;
  std::array<float, 3> along;
  float slack;
  std::array<std::int32_t, 2> size;
  std::array<std::int32_t, 2> pyramidCells;
  float tolerance;
  float coarsePixels;
  CullingPass pass;
  FiberPaint::Kind paintKind;
  std::int32_t paletteSteps;
  std::uint32_t firstGroup = 0;
  std::uint32_t hasMask;
  std::uint32_t isRepeat = 0;
  /// The first group to draw, counted within its chunk.
  alignas(16) std::uint32_t sliceStart = 0;
};
static_assert(sizeof(GpuFrame) == 256);

}
