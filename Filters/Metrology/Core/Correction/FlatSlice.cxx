#include "Metrology/Core/Correction/FlatSlice.h"

namespace tomotract::metrology
{
namespace
{

/// Over squares. There is nothing beyond the border.
std::vector<float> SumsAround(std::vector<float> pixels, std::ptrdiff_t width, int radius)
{
  const std::ptrdiff_t height = std::ssize(pixels) / width;
  std::vector<float> sums(pixels.size());
  std::vector<float> column(width + 2 * static_cast<std::ptrdiff_t>(radius));
  for (std::ptrdiff_t y = 0; y < height; ++y)
  {
    std::ranges::fill(column, 0);
    for (std::ptrdiff_t row = std::max<std::ptrdiff_t>(y - radius, 0);
         row <= std::min(y + radius, height - 1); ++row)
    {
      std::transform(&pixels[row * width], &pixels[row * width] + width, &column[radius],
        &column[radius], std::plus());
    }
    for (int shift = 0; shift <= 2 * radius; ++shift)
    {
      std::transform(
        &column[shift], &column[shift] + width, &sums[y * width], &sums[y * width], std::plus());
    }
  }
  return sums;
}

}

bool MayBeScanAxis(const VoxelGrid& grid, int axis)
{
  constexpr std::int64_t FewestPixels = 32;
  const auto [u, v] = AxesAcross(axis);
  return std::min(grid.size[u], grid.size[v]) >= FewestPixels &&
    std::abs(grid.Spacing(u) / grid.Spacing(v) - 1) < 0.005 &&
    std::abs(Dot(Unit(grid.steps[u]), Unit(grid.steps[v]))) < 0.005;
}

FlatSlice::FlatSlice(const Patch& patch, int axis, std::int64_t slice)
  : width(patch.Voxels().Size(AxesAcross(axis)[0]))
  , height(patch.Voxels().Size(AxesAcross(axis)[1]))
{
  VoxelRange voxels = patch.Voxels();
  voxels.first[axis] = slice;
  voxels.end[axis] = slice + 1;
  this->values.reserve(voxels.Count());
  ForVoxelsIn(voxels, [&](const Index& voxel) { this->values.push_back(patch.At(voxel)); });
}

void FlatSlice::FindFlats(const std::function<float(std::ptrdiff_t, std::ptrdiff_t)>& limitAt)
{
  this->isFlat.assign(this->values.size(), 1);
  const std::vector<float> smooth = this->FlatMeans(this->FlatMeans(this->values, 2), 2);
  std::vector<float> isEdge(smooth.size());
  for (std::ptrdiff_t y = 0, at = 0; y < this->height; ++y)
  {
    for (std::ptrdiff_t x = 0; x < this->width; ++x, ++at)
    {
      const float alongX =
        smooth[at + (x + 1 < this->width ? 1 : 0)] - smooth[at - (x > 0 ? 1 : 0)];
      const float alongY = smooth[at + (y + 1 < this->height ? this->width : 0)] -
        smooth[at - (y > 0 ? this->width : 0)];
      const float squared = (alongX * alongX + alongY * alongY) / 4;
      isEdge[at] = squared > EdgeSlope * EdgeSlope && std::sqrt(squared) > limitAt(x, y) ? 1 : 0;
    }
  }
  // This also covers the crest of a thin wall, which has no slope.
  std::ranges::transform(SumsAround(std::move(isEdge), this->width, 1), this->isFlat.begin(),
    [](float edges) { return edges > 0 ? 0.0F : 1.0F; });
}

void FlatSlice::LeaveOutBlanks()
{
  // Integers with little noise have short runs by chance.
  constexpr std::ptrdiff_t ShortestRun = 5;
  for (auto first = this->values.begin(); first != this->values.end();)
  {
    const auto end =
      std::find_if(first + 1, this->values.end(), [&](float value) { return value != *first; });
    std::fill_n(this->isFlat.begin() + (first - this->values.begin()),
      end - first >= ShortestRun ? end - first : 0, 0.0F);
    first = end;
  }
}

std::vector<float> FlatSlice::FlatMeans(std::vector<float> pixels, int radius) const
{
  std::ranges::transform(pixels, this->isFlat, pixels.begin(), std::multiplies());
  pixels = SumsAround(std::move(pixels), this->width, radius);
  std::ranges::transform(pixels, SumsAround(this->isFlat, this->width, radius), pixels.begin(),
    [](float sum, float count) { return sum / std::max(count, 1.0F); });
  return pixels;
}

std::vector<float> FlatSlice::Details() const
{
  // Beside an edge a mean is taken on one side, and misses the slope of cupping. A second one,
  // of what the first has left, gets most of it.
  std::vector<float> details = this->values;
  for (int round = 0; round < 2; ++round)
  {
    const std::vector<float> means = this->FlatMeans(this->FlatMeans(details, 3), 3);
    for (std::size_t at = 0; at < means.size(); ++at)
    {
      details[at] = (details[at] - means[at]) * this->isFlat[at];
    }
  }
  return details;
}

}
