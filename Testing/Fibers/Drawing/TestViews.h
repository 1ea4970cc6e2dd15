#pragma once

#include "Representations/Fibers/Core/Cpu/CpuRasterizer.h"

#include <numbers>

namespace tomotract
{

/// x and y are pixels, and closeness runs from 0 at z = -100 to 1 at z = 100.
inline FiberView FlatView(int width, int height)
{
  return { { 2.0 / width, 0, 0, -1, 0, 2.0 / height, 0, -1, 0, 0, -0.01, 0, 0, 0, 0, 1 }, width,
    height };
}

/// Looks at the z axis from `distance`, with z up and a view angle of about 37°.
inline FiberView OrbitView(double degrees, double distance, int width = 301, int height = 270)
{
  const double cosine = std::cos(degrees * std::numbers::pi / 180);
  const double sine = std::sin(degrees * std::numbers::pi / 180);
  const double nearest = std::max(distance - 120, 0.2);
  const double farthest = distance + 120;
  const double across = 3.0 * height / width;
  const double slope = (farthest + nearest) / (farthest - nearest);
  return { { -across * sine, across * cosine, 0, 0, 0, 0, 3, 0, -slope * cosine, -slope * sine, 0,
             slope * distance - 2 * farthest * nearest / (farthest - nearest), -cosine, -sine, 0,
             distance },
    width, height };
}

/// It does not own them.
inline FiberPart PartWith(const FibletStore& store, const FiberPaint& paint, const FiberView& view)
{
  const std::shared_ptr<void> none;
  return { &store, { { none, &store }, { none, &paint }, std::make_shared<FibletMask>() }, view,
    0 };
}

/// Sample after sample.
inline std::vector<VisibilityKey> KeysOf(const CpuRasterizer& rasterizer)
{
  const KeyImage& image = rasterizer.Keys().image;
  std::vector<VisibilityKey> keys(image.Pixels().Area() * image.Samples());
  for (int sample = 0; sample < image.Samples(); ++sample)
  {
    image.ReadSample(sample, &keys[sample * image.Pixels().Area()]);
  }
  return keys;
}

inline std::vector<VisibilityKey> DrawKeys(CpuRasterizer& rasterizer, const FibletStore& store,
  const FiberPaint& paint, const FiberView& view)
{
  rasterizer.Begin({ PartWith(store, paint, view) });
  rasterizer.Continue();
  return KeysOf(rasterizer);
}

inline std::vector<VisibilityKey> DrawKeys(
  const FibletStore& store, const FiberPaint& paint, const FiberView& view)
{
  CpuRasterizer rasterizer;
  return DrawKeys(rasterizer, store, paint, view);
}

}
