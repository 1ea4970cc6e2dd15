#include "Metrology/Core/BlockCells.h"

#include "Metrology/Core/CellCases.h"
#include "Metrology/Core/Patch.h"
#include "Metrology/Core/ThinVoxels.h"

namespace tomotract::metrology
{
namespace
{

/// Keeps vertices apart where a voxel has just the threshold's value.
constexpr float LeastFraction = 1e-3F;

/// By 1, 2, 1 along each axis. The patch's outer layer is left unspecified.
void Smooth(Patch& patch)
{
  const std::span<float> values = patch.Values();
  std::vector<float> before(values.size());
  std::size_t step = 1;
  for (int axis = 0; axis < 3; step *= patch.Voxels().Size(axis++))
  {
    std::copy(values.begin(), values.end(), before.begin());
    for (std::size_t index = step; index + step < values.size(); ++index)
    {
      values[index] = (before[index - step] + before[index + step] + 2 * before[index]) / 4;
    }
  }
}

bool Contains(const Index& size, const Index& voxel)
{
  const auto has = [&](int axis) { return voxel[axis] >= 0 && voxel[axis] < size[axis]; };
  return has(0) && has(1) && has(2);
}

class CellCutter
{
public:
  CellCutter(const Patch& voxels, const Index& volumeSize, float level, BlockCells& output)
    : patch(voxels)
    , size(volumeSize)
    , threshold(level)
    , block(output)
  {
  }

  void AddPrimal(const Index& cell, const CellCase& cut)
  {
    for (int edge = 0; edge < CellEdges; edge += 4)
    {
      if (cut.sheetOfEdge[edge] >= 0)
      {
        const auto [point, step] = this->CrossingOf(cell, edge);
        this->block.points.push_back(point);
        this->block.steepness.push_back(step);
      }
    }
  }

  /// A vertex at a cap's rim lies where the surface meets the border.
  void AddDual(const Index& cell, const CellCase& cut)
  {
    for (const std::vector<int>& sheet : cut.sheets)
    {
      std::array<Point, 2> sums{};
      std::array<float, 2> counts{};
      float steepest = 0;
      for (const int edge : sheet)
      {
        const auto [point, step] = this->CrossingOf(cell, edge);
        sums[step > 0] += point;
        ++counts[step > 0];
        steepest = std::max(steepest, step);
      }
      Point point = sums[steepest > 0] * (1 / counts[steepest > 0]);
      for (int axis = 0; axis < 3; ++axis)
      {
        const auto last = static_cast<float>(this->size[axis] - 1);
        point[axis] = cell[axis] == 0      ? -CapDistance
          : cell[axis] == this->size[axis] ? last + CapDistance
                                           : std::clamp(point[axis], 0.0F, last);
      }
      this->block.points.push_back(point);
      this->block.steepness.push_back(steepest);
    }
  }

private:
  /// With the step between the two voxels, or 0 if one is beyond the volume.
  std::pair<Point, float> CrossingOf(const Index& cell, int edge) const
  {
    const int corner = FirstCornerOf(edge);
    const Index from{ cell[0] - 1 + (corner & 1), cell[1] - 1 + (corner >> 1 & 1),
      cell[2] - 1 + (corner >> 2) };
    Index to = from;
    ++to[AxisOf(edge)];
    Point point{ static_cast<float>(from[0]), static_cast<float>(from[1]),
      static_cast<float>(from[2]) };
    if (!Contains(this->size, from) || !Contains(this->size, to))
    {
      point[AxisOf(edge)] += Contains(this->size, from) ? CapDistance : 1 - CapDistance;
      return { point, 0 };
    }
    const float first = this->patch.Values()[this->patch.PlaceOf(from)];
    const float step = this->patch.Values()[this->patch.PlaceOf(to)] - first;
    const float fraction = (this->threshold - first) / step;
    point[AxisOf(edge)] +=
      fraction > LeastFraction ? std::min(fraction, 1 - LeastFraction) : LeastFraction;
    return { point, std::abs(step) };
  }

  const Patch& patch;
  const Index& size;
  float threshold;
  BlockCells& block;
};

/// A byte for each of `voxels`, which is 1 inside. Nothing is inside beyond the volume.
std::vector<std::uint8_t> Classify(
  const Patch& patch, const VoxelRange& voxels, const Index& size, float threshold)
{
  std::vector<std::uint8_t> inside(voxels.Count());
  const std::int64_t firstX = std::max<std::int64_t>(voxels.first[0], 0);
  const std::int64_t width = std::min(voxels.end[0], size[0]) - firstX;
  std::uint8_t* row = inside.data() + (firstX - voxels.first[0]);
  for (std::int64_t z = voxels.first[2]; z < voxels.end[2]; ++z)
  {
    for (std::int64_t y = voxels.first[1]; y < voxels.end[1]; ++y, row += voxels.Size(0))
    {
      if (Contains(size, { firstX, y, z }))
      {
        const float* values = &patch.Values()[patch.PlaceOf({ firstX, y, z })];
        std::transform(
          values, values + width, row, [threshold](float value) { return value >= threshold; });
      }
    }
  }
  return inside;
}

/// True if the stored ranges show that all values there lie below `low`, or above `high`.
bool IsUniform(const Volume& volume, const VoxelRange& voxels, double low, double high)
{
  const VoxelRange within = Overlap(voxels, { {}, volume.Grid().size });
  const ValueRange range = volume.RangeOf(within);
  const double margin = 1e-5 * std::max(std::abs(low), std::abs(high));
  return !range.hasNonFinite &&
    (range.high < low - margin || (range.low > high + margin && within.Count() == voxels.Count()));
}

}

BlockCells::BlockCells(const Volume& volume, const ScanLevels& levels, const VoxelRange& block,
  const ContourOptions& options)
{
  const VoxelRange voxels{ { block.first[0] - 1, block.first[1] - 1, block.first[2] - 1 },
    block.end };
  // Rounding must not put a voxel of just that value outside.
  const float threshold = levels.Share(levels.threshold) - 5e-7F;
  const ThinVoxels thin(levels, threshold, options.smooths);
  const bool findsThin = options.findsThin && thin.low < thin.high;
  const VoxelRange read = Grown(voxels, options.smooths ? 1 : 0);
  if (!levels.HasFillValues() && !levels.field &&
    IsUniform(volume, read, findsThin ? levels.ValueOf(thin.low) : levels.threshold,
      findsThin ? levels.ValueOf(thin.high) : levels.threshold))
  {
    return;
  }
  Patch patch(volume, levels, read);
  const bool mayHaveThin = findsThin && thin.MayChange(patch);
  if (mayHaveThin)
  {
    patch = Patch(volume, levels, Grown(read, ThinVoxels::Reach));
  }
  if (options.smooths)
  {
    Smooth(patch);
  }
  if (mayHaveThin)
  {
    thin.Emphasize(patch);
  }
  const std::vector<std::uint8_t> inside = Classify(patch, voxels, volume.Grid().size, threshold);
  CellCutter cutter(patch, volume.Grid().size, threshold, *this);

  const std::int64_t row = voxels.Size(0);
  const std::int64_t layer = row * voxels.Size(1);
  const std::int64_t width = block.Size(0);
  std::array<std::uint8_t, BlockSide> cases{};
  for (std::int64_t z = 0; z < block.Size(2); ++z)
  {
    for (std::int64_t y = 0; y < block.Size(1); ++y)
    {
      const std::uint8_t* at = &inside[z * layer + y * row];
      std::uint8_t anyCut = 0;
      for (std::int64_t x = 0; x < width; ++x)
      {
        const auto pair = [&](std::int64_t offset)
        { return at[x + offset] | at[x + offset + 1] << 1; };
        cases[x] = pair(0) | pair(row) << 2 | pair(layer) << 4 | pair(layer + row) << 6;
        anyCut |= static_cast<std::uint8_t>(cases[x] + 1) >> 1;
      }
      for (std::int64_t x = 0; x < width && anyCut != 0; ++x)
      {
        if (cases[x] != 0 && cases[x] != 255)
        {
          const Index cell{ block.first[0] + x, block.first[1] + y, block.first[2] + z };
          this->cells.push_back(
            { PlaceOf(cell), cases[x], static_cast<std::uint32_t>(this->points.size()) });
          options.kind == ContourKind::Primal ? cutter.AddPrimal(cell, CaseOf(cases[x]))
                                              : cutter.AddDual(cell, CaseOf(cases[x]));
        }
      }
    }
  }
  this->cells.shrink_to_fit();
}

}
