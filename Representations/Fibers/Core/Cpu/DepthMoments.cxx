#include "Representations/Fibers/Core/Cpu/DepthMoments.h"

#include "Common/Core/Parallel.h"

#include <numeric>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "Representations/Fibers/Core/Cpu/DepthMoments.cxx"
#include <hwy/foreach_target.h>

#include "Representations/Fibers/Core/Cpu/Projection-inl.h"

HWY_BEFORE_NAMESPACE();
namespace tomotract::HWY_NAMESPACE
{

void GatherCells(const DrawnKeys& keys, const ShadingTerms& terms, int row, DepthMoments& moments)
{
  constexpr int Cell = FiberLook::LevelRatio;
  constexpr int Run = 4 * KeyImage::RowAlignment;
  const int firstY = moments.window.lowY + Cell * row;
  const int width = keys.image.Width();
  for (int start = keys.covered.lowX / Run * Run; start < keys.covered.highX; start += Run)
  {
    HWY_ALIGN float columns[DepthMoments::Channels][Run];
    const int count = std::min(Run, width - start);
    for (int x = 0; x < count; x += LaneCount)
    {
      Positions sums = Splat(Point{});
      for (int y = firstY; y < firstY + Cell; ++y)
      {
        VisibilityKey sorted[MaxSamples * LaneCount];
        const KeyWords key(BySample(keys.image.At(start + x, std::min(y, keys.image.Height() - 1)),
          keys.image.Samples(), sorted));
        const Floats distance = hn::IfThenElseZero(key.AreSet(), key.Distances(terms.distance));
        sums = sums +
          Positions{ hn::IfThenElseZero(key.AreSet(), Splat(1.0F)), distance, distance * distance };
      }
      hn::Store(sums.x, FloatTag(), columns[0] + x);
      hn::Store(sums.y, FloatTag(), columns[1] + x);
      hn::Store(sums.z, FloatTag(), columns[2] + x);
    }
    for (int channel = 0; channel < DepthMoments::Channels; ++channel)
    {
      float* sums = columns[channel];
      std::fill(sums + count, sums + Run, sums[count - 1]);
      // A row's padding takes what lies past its end.
      float* cells = moments.levels[0].Row(row, channel) + (start - moments.window.lowX) / Cell;
      for (std::ptrdiff_t x = 0; x < Run / Cell; x += LaneCount)
      {
        Floats parts[Cell];
        hn::LoadInterleaved4(FloatTag(), sums + Cell * x, parts[0], parts[1], parts[2], parts[3]);
        hn::StoreU((parts[0] + parts[1] + parts[2] + parts[3]) * Splat(1.0F / (Cell * Cell)),
          FloatTag(), cells + x);
      }
    }
  }
  moments.levels[0].RepeatEnds(row);
}

}
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace tomotract
{

HWY_EXPORT(GatherCells);

namespace
{

int CellsFor(int finer)
{
  return (finer + FiberLook::LevelRatio - 1) / FiberLook::LevelRatio;
}

/// The filter is a tent, as a box would show as squares.
void Spread(const DepthMoments::Level& finer, DepthMoments::Level& level)
{
  constexpr std::array<float, 8> Weights = { 1, 1, 3, 3, 3, 3, 1, 1 };
  level.Reset(CellsFor(finer.Columns()), CellsFor(finer.Rows()));
  std::vector<float> sums(finer.Columns() + Weights.size());
  for (int row = 0; row < level.Rows(); ++row)
  {
    for (int channel = 0; channel < DepthMoments::Channels; ++channel)
    {
      std::ranges::fill(sums, 0);
      for (int tap = 0; tap < std::ssize(Weights); ++tap)
      {
        const float* values = finer.Row(4 * row - 2 + tap, channel) - 1;
        for (std::size_t index = 1; index < sums.size(); ++index)
        {
          sums[index] += Weights[tap] * values[index - 1];
        }
      }
      sums[0] = sums[1];
      for (std::ptrdiff_t column = 0; column < level.Columns(); ++column)
      {
        level.Row(row, channel)[column] =
          std::inner_product(Weights.begin(), Weights.end(), &sums[4 * column], 0.0F) / 256;
      }
    }
    level.RepeatEnds(row);
  }
}

}

void DepthMoments::Level::Reset(int columnCount, int rowCount)
{
  this->columns = columnCount;
  this->rows = rowCount;
  this->values.assign(static_cast<std::size_t>(columnCount + Padding + 1) * rowCount * Channels, 0);
}

void DepthMoments::Level::RepeatEnds(int row)
{
  for (int channel = 0; channel < Channels; ++channel)
  {
    float* cells = this->Row(row, channel);
    cells[-1] = cells[0];
    std::fill_n(cells + this->columns, Padding, cells[this->columns - 1]);
  }
}

void DepthMoments::Measure(const DrawnKeys& keys, const ShadingTerms& terms)
{
  // Nothing spreads farther, so the window's empty edge stands for all that lies outside it.
  constexpr int Cell = FiberLook::CellPixels;
  const PixelRect reach = Intersection(keys.covered.Grown(2 * Cell), keys.image.Pixels());
  this->window = { reach.lowX / Cell * Cell, reach.lowY / Cell * Cell, reach.highX, reach.highY };
  this->levels[0].Reset(CellsFor(this->window.Width()), CellsFor(this->window.Height()));
  const int first = (keys.covered.lowY - this->window.lowY) / FiberLook::LevelRatio;
  ForEach(CellsFor(keys.covered.highY - this->window.lowY) - first,
    [&](std::size_t row) {
      HWY_DYNAMIC_DISPATCH(GatherCells)(keys, terms, first + static_cast<int>(row), *this);
    });
  Spread(this->levels[0], this->levels[1]);
  Spread(this->levels[1], this->levels[2]);
}

}
#endif
