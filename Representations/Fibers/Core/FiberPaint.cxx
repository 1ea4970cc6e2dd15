#include "Representations/Fibers/Core/FiberPaint.h"

#include <algorithm>

namespace tomotract
{
namespace
{

std::uint32_t PackColor(const std::array<double, 3>& color)
{
  std::uint32_t packed = 0;
  for (unsigned channel = 0; channel < 3; ++channel)
  {
    packed |= static_cast<std::uint32_t>(std::lround(255 * color[channel])) << (8 * channel);
  }
  return packed;
}

std::uint32_t ColorOfChord(const Point& from, const Point& to)
{
  std::array<double, 3> chord{};
  for (int axis = 0; axis < 3; ++axis)
  {
    chord[axis] = std::abs(double{ to[axis] } - from[axis]);
  }
  const double length = std::hypot(chord[0], chord[1], chord[2]);
  for (double& part : chord)
  {
    // A closed loop has no direction, and is gray.
    part = length > 0 ? part / length : 0.5;
  }
  return PackColor(chord);
}

}

FiberPaint ForStore(FiberPaint paint, const FiberSet& fibers)
{
  const std::uint64_t storeFibers = fibers.Store().FiberCount();
  if (paint.IsPerPoint())
  {
    paint.firstWords.reserve(storeFibers + 1);
    for (std::uint64_t fiber = 0; fiber < fibers.FiberCount(); ++fiber)
    {
      paint.firstWords.resize(fibers.StoreFiber(fiber) + 1, fibers.FirstPoint(fiber));
    }
    paint.firstWords.resize(storeFibers + 1, fibers.PointCount());
  }
  else if (paint.kind == FiberPaint::Kind::FiberColors && !fibers.IsWhole())
  {
    std::vector<std::uint32_t> words(storeFibers);
    for (std::uint64_t fiber = 0; fiber < fibers.FiberCount(); ++fiber)
    {
      words[fibers.StoreFiber(fiber)] = paint.words[fiber];
    }
    paint.words = std::move(words);
  }
  return paint;
}

FiberPaint PaintByEndpoints(const FibletStore& store)
{
  FiberPaint paint{ FiberPaint::Kind::FiberColors, {}, {}, {} };
  paint.words.reserve(store.FiberCount());
  for (std::size_t index = 0; index < store.BlockCount(); ++index)
  {
    const FibletBlock& block = store.Block(index);
    for (std::uint32_t fiber = 0; fiber < block.FiberCount(); ++fiber)
    {
      const std::uint32_t first = block.starts[fiber].record;
      const std::uint32_t end = block.starts[fiber + 1].record;
      paint.words.push_back(
        first == end ? 0 : ColorOfChord(block.anchors[first].point, block.anchors[end - 1].point));
    }
  }
  return paint;
}

std::uint32_t ColorOfFiberId(std::uint64_t id)
{
  // Steps of the golden ratio keep the hues of neighbors far apart.
  const std::uint64_t turn = id * 0x9E3779B97F4A7C15U;
  const double hue = 6 * std::ldexp(static_cast<double>(turn >> 40U), -24);
  const double saturation = 0.5 + 0.4 * static_cast<double>(id % 5) / 4;
  std::array<double, 3> color{};
  for (int channel = 0; channel < 3; ++channel)
  {
    const double distance = std::abs(std::remainder(hue - 2 * channel, 6));
    color[channel] = 1 - saturation * std::clamp(distance - 1, 0.0, 1.0);
  }
  return PackColor(color);
}

}
