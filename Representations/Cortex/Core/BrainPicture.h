#pragma once

#include "Representations/Cortex/Core/BrainCamera.h"
#include "Representations/Cortex/Core/CapColors.h"
#include "Representations/Cortex/Core/DeepStructures.h"
#include "Representations/Cortex/Core/Glow.h"
#include "Representations/Cortex/Core/Layers.h"
#include "Representations/Engine/FrameBudget.h"
#include "Representations/Engine/Lamps.h"

namespace tomotract::cortex
{

/// For each point of a cortex.
struct CortexColors
{
  std::vector<Point> ofSurfaces;
  std::vector<Point> ofCaps;
};

/// All that a picture of a brain needs.
struct BrainJob
{
  const CortexModel* model = nullptr;
  const CortexColors* colors = nullptr;
  /// Each of these may be null.
  const Anatomy* anatomy = nullptr;
  const Segmentation* segmentation = nullptr;
  const DeepStructures* deep = nullptr;
  const Glow* glow = nullptr;

  Dissection dissection;
  float opacity = 1;
  float ghostOpacity = 0;
  float anatomyBlend = 0;
  bool silhouettes = true;
  /// The glow behind all surfaces becomes a second sheet, so that other things can lie between.
  bool splits = false;
  /// In the data's space.
  std::vector<Lamp> lamps;
  /// Its radius is the falloff.
  std::optional<Sphere> pointLight;

  BrainCamera camera;
  /// One ray is cast for so many pixels along each side.
  int stride = 1;
  /// The view's depth buffer, where rays end.
  std::span<const float> depths;
};

/// Row after row from the bottom, and sheet after sheet.
struct Picture
{
  void Reset(int columns, int rows, int sheets = 1)
  {
    this->width = columns;
    this->height = rows;
    this->colors.assign(static_cast<std::size_t>(columns) * rows * sheets, {});
    this->depths.assign(this->colors.size(), 1);
    this->tilesDone = 0;
  }
  void Reset(const BrainJob& job)
  {
    const auto rays = [&](int axis)
    { return (job.camera.size[axis] + job.stride - 1) / job.stride; };
    this->Reset(rays(0), rays(1), job.splits ? 2 : 1);
  }

  int width = 0;
  int height = 0;
  /// Already multiplied by their opacity.
  std::vector<std::array<std::uint8_t, 4>> colors;
  /// Of the first surface, as in the depth buffer.
  std::vector<float> depths;
  std::size_t tilesDone = 0;
};

/// Goes on with a picture that has been Reset for the job, until the deadline. True once it is
/// whole.
bool DrawBrain(const BrainJob& job, Picture& picture, const Deadline& deadline);

}
