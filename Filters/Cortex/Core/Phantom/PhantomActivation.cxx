#include "Cortex/Core/Phantom/PhantomActivation.h"

#include "Common/Core/Parallel.h"
#include "Cortex/Core/Phantom/PhantomAnatomy.h"

#include <algorithm>
#include <random>

namespace tomotract::cortex
{
namespace
{

struct Blob
{
  Point center;
  Point sigmasMm;
  float peak;
};

/// As if the right hand moved in answer to sounds.
constexpr std::array<Blob, 10> Blobs{ {
  { { -38, -20, 56 }, { 7, 6, 7 }, 9 },       // Left motor cortex
  { { -52, -20, 38 }, { 5, 5, 6 }, 5.5F },    // A second peak, joined to it by a pass
  { { -6, -2, 56 }, { 4, 7, 5 }, 6 },         // Supplementary motor area
  { { -56, -24, 4 }, { 5, 9, 5 }, 7 },        // Left auditory cortex
  { { 56, -20, 2 }, { 5, 8, 5 }, 6.5F },      // Right auditory cortex
  { { -22, -16, 14 }, { 4.5F, 5, 4.5F }, 5 }, // Deep under the cortex
  { { 14, -88, 6 }, { 6, 6, 5 }, 4.5F },      // Visual cortex
  { { 38, -22, 56 }, { 6, 5, 6 }, -6 },       // Right motor cortex
  { { 8, 52, 12 }, { 5, 7, 7 }, -5 },         // Medial frontal cortex
  { { -44, -66, 32 }, { 5, 6, 6 }, -4.5F },   // Left angular gyrus
} };

/// Small enough that it makes no area of its own at the default threshold, 1/25 of the top peak.
constexpr float NoiseLimit = 0.3F;

}

VoxelGrid PhantomActivationGrid()
{
  return { { 77, 96, 69 }, { -76, -112, -52 }, { { { 2, 0, 0 }, { 0, 2, 0 }, { 0, 0, 2 } } } };
}

FloatVolume PhantomActivation(std::uint32_t seed)
{
  std::mt19937 random(seed);
  const auto next = [&] { return static_cast<float>(random()) * 0x1p-31F - 1; };
  std::array<std::pair<Point, float>, 16> waves;
  for (auto& [direction, phase] : waves)
  {
    direction = 0.3F * Point{ next(), next(), next() };
    phase = 3 * next();
  }
  const auto valueAt = [&](const Point& place)
  {
    const float outside = phantom::OutlineDistance({ std::abs(place[0]), place[1], place[2] });
    if (outside >= 5)
    {
      return 0.F;
    }
    float noise = 0;
    for (const auto& [direction, phase] : waves)
    {
      noise += std::sin(Dot(direction, place) + phase);
    }
    float value = NoiseLimit * std::tanh(noise / 6);
    for (const auto& [center, sigmas, peak] : Blobs)
    {
      const Point offset = place - center;
      const Point scaled{ offset[0] / sigmas[0], offset[1] / sigmas[1], offset[2] / sigmas[2] };
      value += Dot(scaled, scaled) < 40 ? peak * std::exp(-Dot(scaled, scaled) / 2) : 0;
    }
    return value * std::min(1 - outside / 5, 1.F);
  };

  FloatVolume volume{ PhantomActivationGrid(), {} };
  const Index size = volume.grid.size;
  volume.values.resize(size[0] * size[1] * size[2]);
  ForEach(volume.values.size(),
    [&](std::size_t voxel)
    {
      Point place{};
      auto rest = static_cast<std::int64_t>(voxel);
      for (int axis = 0; axis < 3; rest /= size[axis], ++axis)
      {
        place[axis] = static_cast<float>(volume.grid.origin[axis] +
          volume.grid.steps[axis][axis] * static_cast<double>(rest % size[axis]));
      }
      volume.values[voxel] = valueAt(place);
    });
  return volume;
}

}
