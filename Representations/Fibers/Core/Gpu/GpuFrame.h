#pragma once

#include "Representations/Fibers/Core/DepthPyramid.h"
#include "Representations/Fibers/Core/FiberScene.h"

namespace tomotract
{

/// Shaders/Fibers/Culling.glsl has the same numbers.
enum class CullingPass
{
  /// Every fiblet, even those outside the view.
  Everything = 0,
  /// What is in the view and has a mark from the last frame.
  Marked = 1,
  /// Marks what the pyramid does not hide, and draws what had no mark before.
  Revealed = 2,
};

/// The block of Shaders/Fibers/Frame.glsl.
struct GpuFrame
{
  GpuFrame(
    const FiberPart& part, const ScreenProjection& projection, const DepthPyramid::Shape& pyramid)
    : forms(projection.forms)
    , planes(projection.planes)
    , across(projection.across)
    , weightSlope(projection.weightSlope)
    , along(projection.along)
    , slack(projection.slack)
    , size{ part.view.width, part.view.height }
    , pyramidCells{ pyramid.columns, pyramid.rows }
    , tolerance(part.scene.store->Tolerance())
    , coarsePixels(part.view.coarse ? CoarseFibletPixels : -1)
    , paintKind(part.scene.paint->kind)
    , paletteSteps(part.scene.paint->PaletteSteps())
    , hasMask(part.scene.mask->blocks.empty() ? 0 : 1)
    , fiberStride(part.view.fiberStride)
    , plainColor(part.color ? static_cast<std::int32_t>(*part.color) : -1)
    , samples(part.view.samples)
    , setback(part.view.setback)
  {
    for (int row = 0; row < 3; ++row)
    {
      std::ranges::copy(part.view.tangentToView[row], this->tangentToView[row].begin());
    }
    for (int sample = 0; sample < part.view.samples; ++sample)
    {
      std::ranges::copy(SampleShift(sample, part.view.samples), this->shifts[sample].begin());
    }
  }

  std::array<std::array<float, 4>, 4> forms;
  std::array<std::array<float, 4>, 6> planes;
  std::array<std::array<float, 4>, 3> tangentToView{};
  std::array<std::array<float, 4>, MaxSamples> shifts{};
  std::array<float, 3> across;
  float weightSlope;
  std::array<float, 3> along;
  float slack;
  std::array<std::int32_t, 2> size;
  std::array<std::int32_t, 2> pyramidCells;
  float tolerance;
  float coarsePixels;
  CullingPass pass = CullingPass::Everything;
  FiberPaint::Kind paintKind;
  std::int32_t paletteSteps;
  /// Counts over the chunks of all parts.
  std::uint32_t firstGroup = 0;
  std::uint32_t hasMask;
  std::uint32_t isRepeat = 0;
  /// The first group to draw, counted within its chunk.
  std::uint32_t sliceStart = 0;
  std::uint32_t fiberStride;
  std::int32_t plainColor;
  std::int32_t samples;
  alignas(16) std::uint32_t cullsSegments = 0;
  /// Whether this pass adds to the count of drawn fiblets.
  std::uint32_t counts = 1;
  /// In the chunk.
  std::uint32_t records = 0;
  float setback;
};
static_assert(sizeof(GpuFrame) == 384);

}
