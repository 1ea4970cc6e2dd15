#include "Representations/Fibers/Core/FiberPaint.h"

#include <algorithm>

namespace tomotract
{
namespace
{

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

std::uint32_t PackColor(const std::array<double, 3>& color)
{
  std::uint32_t packed = 0;
  for (unsigned channel = 0; channel < 3; ++channel)
  {
    packed |= static_cast<std::uint32_t>(std::lround(255 * std::clamp(color[channel], 0.0, 1.0)))
      << (8 * channel);
  }
  return packed;
}

std::uint32_t FiberPaint::ColorAt(std::uint64_t fiber, float place) const
{
  if (!this->IsPerPoint())
  {
    return this->words[fiber];
  }
  const std::uint64_t first = this->firstWords[fiber];
  const auto point =
    std::min(static_cast<std::uint64_t>(place), this->firstWords[fiber + 1] - first - 2);
  const float share = place - static_cast<float>(point);
  const std::uint32_t from = this->words[first + point];
  const std::uint32_t to = this->words[first + point + 1];
  if (this->kind == Kind::PointColors)
  {
    std::uint32_t color = 0;
    for (const unsigned shift : { 0, 8, 16 })
    {
      const auto start = static_cast<float>(from >> shift & 255U);
      const float level = start + share * (static_cast<float>(to >> shift & 255U) - start);
      color |= static_cast<std::uint32_t>(2 * level + 1) / 2 << shift;
    }
    return color;
  }
  const auto start = std::bit_cast<float>(from);
  const float value = start + share * (std::bit_cast<float>(to) - start);
  const auto steps = static_cast<int>(this->palette.size()) - PaletteExtras;
  return this->palette[std::isnan(value) ? steps + 2
      : value < 0                        ? 0
      : value > 1                        ? steps + 1
                  : std::min(static_cast<int>(value * static_cast<float>(steps)), steps - 1) + 1];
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
