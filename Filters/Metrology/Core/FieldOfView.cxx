#include "Metrology/Core/FieldOfView.h"

#include "Common/Core/Grid/VoxelBlock.h"
#include "Metrology/Core/Patch.h"
#include "Octree/Core/MaterialLevels.h"

#include <numbers>
#include <numeric>
#include <utility>

namespace tomotract::metrology
{
namespace
{

/// The rim may be smoothed over a voxel.
constexpr double RimWidth = 1.5;

/// In the levels of a slice, the value of the padding is 1.
bool IsPadded(const Patch& slice, const Index& voxel)
{
  return slice.At(voxel) > 1 - 1e-5F;
}

VoxelRange LayerOf(const Index& size, int axis, std::int64_t place)
{
  VoxelRange voxels{ {}, size };
  voxels.first[axis] = place;
  voxels.end[axis] = place + 1;
  return voxels;
}

/// Where the padding ends, seen from both ends of each row and column.
std::vector<Index> RimOf(const Patch& slice, int axis)
{
  std::vector<Index> rim;
  const VoxelRange& voxels = slice.Voxels();
  for (int side = 0; side < 4; ++side)
  {
    const int along = (axis + 1 + side / 2) % 3;
    VoxelRange starts = voxels;
    starts.first[along] = side % 2 == 0 ? 0 : voxels.end[along] - 1;
    starts.end[along] = starts.first[along] + 1;
    ForVoxelsIn(starts,
      [&](Index voxel)
      {
        std::int64_t steps = 0;
        for (; steps < voxels.Size(along) && IsPadded(slice, voxel); ++steps)
        {
          voxel[along] += side % 2 == 0 ? 1 : -1;
        }
        rim.insert(rim.end(), steps > 0 && steps < voxels.Size(along) ? 1 : 0, voxel);
      });
  }
  return rim;
}

/// With one radius. Saturated material at the rim makes dents in it, which are left out.
std::optional<FieldOfView> CircleAround(std::vector<Index> rim, int axis)
{
  const std::size_t fewest = std::max<std::size_t>(rim.size() / 3, 24);
  FieldOfView circle{ axis, {}, { 0 } };
  for (int round = 0; round < 12 && rim.size() >= fewest; ++round)
  {
    Matrix3 products{};
    Vector sums{};
    for (const Index& voxel : rim)
    {
      const Vector terms = As<double>(Index{ voxel[(axis + 1) % 3], voxel[(axis + 2) % 3], 1 });
      sums = sums + terms * (Dot(terms, terms) - 1);
      for (int row = 0; row < 3; ++row)
      {
        products[row] = products[row] + terms * terms[row];
      }
    }
    const auto& [a, b, c] = products;
    const Vector fit =
      Matrix3{ Cross(b, c), Cross(c, a), Cross(a, b) } * sums * (0.5 / Dot(a, Cross(b, c)));
    circle.center = { fit[0], fit[1] };
    const double radius = std::sqrt(2 * fit[2] + fit[0] * fit[0] + fit[1] * fit[1]);
    circle.radii = { radius + 0.5 };
    if (std::erase_if(
          rim, [&](const Index& voxel) { return !(circle.DistanceTo(voxel) > radius - 0.8); }) == 0)
    {
      return circle;
    }
  }
  return std::nullopt;
}

/// `otherClass` is the share beyond which a voxel is not of the class next to the padding's value.
std::optional<FieldOfView> FieldOfSlice(
  const Patch& slice, int axis, std::optional<float> otherClass)
{
  std::optional<FieldOfView> circle = CircleAround(RimOf(slice, axis), axis);
  if (!circle)
  {
    return std::nullopt;
  }
  const double radius = circle->radii[0];
  // A bore in a saturated block fades out, whereas padding follows any gray at once.
  std::array<double, 2> counts{};
  std::array<double, 2> drops{};
  double strays = 0;
  double others = 0;
  ForVoxelsIn(slice.Voxels(),
    [&](const Index& voxel)
    {
      const double depth = radius - circle->DistanceTo(voxel);
      const bool isOuter = depth > 1 && depth < 2;
      if (!IsPadded(slice, voxel))
      {
        strays += depth < -1 ? 1 : 0;
        if (isOuter || (depth > 4 && depth < 6))
        {
          ++counts[isOuter ? 0 : 1];
          drops[isOuter ? 0 : 1] += 1 - slice.At(voxel);
          others += !isOuter && slice.At(voxel) < otherClass ? 1 : 0;
        }
      }
    });
  const VoxelRange& voxels = slice.Voxels();
  const auto side = std::min(voxels.Size((axis + 1) % 3), voxels.Size((axis + 2) % 3));
  return 4 * radius > static_cast<double>(side) && strays == 0 &&
      counts[0] > 0.3 * std::numbers::pi * radius &&
      drops[0] / counts[0] > 0.9 * drops[1] / counts[1] &&
      (!otherClass || std::abs(others / counts[1] - 0.5) < 0.4)
    ? std::move(circle)
    : std::nullopt;
}

/// By the plane along the axis and through the center.
void MeasureRadii(const Volume& volume, const ScanLevels& levels, FieldOfView& field)
{
  const Index& size = volume.Grid().size;
  const int along = (field.axis + 1) % 3;
  const int across = (field.axis + 2) % 3;
  const Patch plane(volume, levels,
    LayerOf(
      size, across, std::clamp<std::int64_t>(std::llround(field.center[1]), 0, size[across] - 1)));
  const double widest = field.radii[0];
  field.radii.assign(size[field.axis], -1);
  ForVoxelsIn(plane.Voxels(),
    [&](const Index& voxel)
    {
      const bool isAtBorder = voxel[along] == 0 || voxel[along] == size[along] - 1;
      const double reach = isAtBorder ? widest : std::min(widest, field.DistanceTo(voxel) + 0.5);
      double& radius = field.radii[voxel[field.axis]];
      radius = std::max(radius, IsPadded(plane, voxel) ? -1 : reach - RimWidth);
    });
  // Only the ends are narrower. A dent between them is saturated material.
  const auto peak = std::ranges::max_element(field.radii);
  const auto greater = [](double one, double other) { return std::max(one, other); };
  std::partial_sum(field.radii.begin(), peak, field.radii.begin(), greater);
  std::partial_sum(
    field.radii.rbegin(), std::reverse_iterator(peak), field.radii.rbegin(), greater);
}

std::optional<FieldOfView> FindPadding(const Volume& volume, ValueSummary& summary, bool isBright)
{
  const Index& size = volume.Grid().size;
  Histogram rest = summary.histogram;
  const auto isUsed = [](std::uint64_t count) { return count > 0; };
  std::uint64_t& spike = isBright ? *std::find_if(rest.counts.rbegin(), rest.counts.rend(), isUsed)
                                  : *std::ranges::find_if(rest.counts, isUsed);
  const std::uint64_t padded = std::exchange(spike, 0);
  if (static_cast<double>(padded) < 0.05 * static_cast<double>(CountOf(size)) ||
    (!isBright && !octree::HasTwoClasses(rest)))
  {
    return std::nullopt;
  }
  const double far = isBright ? summary.range.low : summary.range.high;
  const ScanLevels levels{ far, far, isBright ? summary.range.high : summary.range.low };
  const std::optional<float> otherClass = isBright
    ? std::nullopt
    : std::optional(levels.Share(octree::FindMaterialLevels(rest, summary.range).threshold));
  for (const int axis : { 2, 1, 0 })
  {
    const auto fieldAt = [&](std::int64_t place)
    { return FieldOfSlice(Patch(volume, levels, LayerOf(size, axis, place)), axis, otherClass); };
    if (std::optional<FieldOfView> field = fieldAt(size[axis] / 2);
        field && fieldAt(size[axis] / 4))
    {
      MeasureRadii(volume, levels, *field);
      std::vector<double> distances;
      ForVoxelsIn(LayerOf(size, axis, 0),
        [&](const Index& voxel) { distances.push_back(field->DistanceTo(voxel)); });
      std::ranges::sort(distances);
      spike = padded;
      for (const double radius : field->radii)
      {
        spike -= std::min<std::uint64_t>(
          spike, distances.end() - std::ranges::upper_bound(distances, radius));
      }
      summary.histogram = rest;
      return field;
    }
  }
  return std::nullopt;
}

}

std::optional<FieldOfView> FindFieldOfView(const Volume& volume, ValueSummary& summary)
{
  // A mask has no blur either.
  constexpr std::ptrdiff_t FewestValues = 16;
  if (std::ssize(summary.histogram.counts) - std::ranges::count(summary.histogram.counts, 0) <
    FewestValues)
  {
    return std::nullopt;
  }
  const std::optional<FieldOfView> bright = FindPadding(volume, summary, true);
  return bright ? bright : FindPadding(volume, summary, false);
}

}
