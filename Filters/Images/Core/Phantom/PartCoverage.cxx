#include "Images/Core/Phantom/PartCoverage.h"

#include <algorithm>
#include <numbers>

namespace tomotract::scan
{
namespace
{

using Shape = PartBoundary::Shape;

/// How much a distance with this gradient changes along each side of a box.
Vector Rises(const Vector& normal, const Vector& size)
{
  return { std::abs(normal[0] * size[0]), std::abs(normal[1] * size[1]),
    std::abs(normal[2] * size[2]) };
}

double HalfSum(const Vector& rises)
{
  return (rises[0] + rises[1] + rises[2]) / 2;
}

/// The share of a box on the negative side of a plane that cuts it at `distance` from its center.
double ShareBehindPlane(double distance, const Vector& rises)
{
  // Alternating sums over the box's corners. A floor on the rises keeps them from canceling.
  const double least = 1e-4 * HalfSum(rises);
  const double a = std::max(rises[0], least);
  const double b = std::max(rises[1], least);
  const double c = std::max(rises[2], least);
  const auto cube = [](double x) { return x > 0 ? x * x * x : 0; };
  const auto face = [&](double x) { return cube(x) - cube(x - a) - cube(x - b) + cube(x - a - b); };
  const double depth = (a + b + c) / 2 - std::abs(distance);
  const double smaller = (face(depth) - face(depth - c)) / (6 * a * b * c);
  return distance > 0 ? smaller : 1 - smaller;
}

/// One boundary that is all but flat within the box gives its share exactly. Other boxes are split.
double ShareOfBox(
  std::span<const PartBoundary> near, const Vector& center, const Vector& size, int splitsLeft)
{
  double share = 1;
  int cuts = 0;
  bool isCurved = false;
  for (const PartBoundary& boundary : near)
  {
    Vector normal;
    const double distance = boundary.SignedDistance(center, normal);
    const Vector rises = Rises(normal, size);
    if (distance >= HalfSum(rises) && boundary.shape == Shape::Plane)
    {
      return 0;
    }
    if (distance > -HalfSum(rises))
    {
      share *= distance >= HalfSum(rises) ? 0 : ShareBehindPlane(distance, rises);
      ++cuts;
      const double diagonal = boundary.shape == Shape::Plane ? 0 : Length(size);
      isCurved |= diagonal > boundary.radius / 8 && distance < diagonal / 2;
    }
  }
  if (splitsLeft == 0 || (!isCurved && (cuts < 2 || share == 0)))
  {
    return share;
  }
  double sum = 0;
  for (int octant = 0; octant < 8; ++octant)
  {
    Vector inner = center;
    for (int axis = 0; axis < 3; ++axis)
    {
      inner[axis] += size[axis] * ((octant >> axis & 1) != 0 ? 0.25 : -0.25);
    }
    sum += ShareOfBox(near, inner, size * 0.5, splitsLeft - 1);
  }
  return sum / 8;
}

/// The share of a voxel's blurred box that lies before `x`, in voxels from its center.
double FilterShareBefore(double x, double sigma)
{
  const auto ramp = [sigma](double at)
  {
    if (sigma == 0)
    {
      return std::max(at, 0.0);
    }
    const double scaled = at / (sigma * std::numbers::sqrt2);
    return at * std::erfc(-scaled) / 2 +
      sigma * std::exp(-scaled * scaled) * std::numbers::inv_sqrtpi / std::numbers::sqrt2;
  };
  return ramp(x + 0.5) - ramp(x - 0.5);
}

void AddScaled(PartCoverage::Row& target, const PartCoverage::Row& source, float factor)
{
  const PartCoverage::Row copy = source;
  for (std::size_t x = 0; x < copy.size(); ++x)
  {
    target[x] += factor * copy[x];
  }
}

}

PartCoverage::PartCoverage(
  std::vector<PartBoundary> partBoundaries, const VoxelGrid& voxelGrid, double blurVoxels)
  : boundaries(std::move(partBoundaries))
  , grid(voxelGrid)
  , cellsPerVoxel(
      blurVoxels == 0 ? 2 : std::llround(std::clamp(std::ceil(2.5 / blurVoxels), 2., 8.)))
  , reach(std::llround(std::ceil(4 * blurVoxels)))
{
  const double cell = 1 / static_cast<double>(this->cellsPerVoxel);
  this->cellSize =
    Vector{ this->grid.Spacing(0), this->grid.Spacing(1), this->grid.Spacing(2) } * cell;

  // Evening out the material within a cell, and the filter across it, is a little blur already.
  const double sigma = std::sqrt(std::max(blurVoxels * blurVoxels - cell * cell / 6, 0.0));
  const std::int64_t taps = (2 * this->reach + 1) * this->cellsPerVoxel;
  const double start = -0.5 - static_cast<double>(this->reach);
  const double tail = FilterShareBefore(start, sigma);
  const auto shareBefore = [&](std::int64_t tap)
  {
    const double x = start + cell * static_cast<double>(std::clamp<std::int64_t>(tap, 0, taps));
    return (FilterShareBefore(x, sigma) - tail) / (1 - 2 * tail);
  };
  for (std::int64_t tap = 0; tap < taps; ++tap)
  {
    this->weights.push_back(static_cast<float>(shareBefore(tap + 1) - shareBefore(tap)));
  }
  for (std::int64_t first = 0; first < (TileSize + 2 * this->reach) * this->cellsPerVoxel; ++first)
  {
    Row& response = this->stepResponses.emplace_back();
    for (std::int64_t x = 0; x < TileSize; ++x)
    {
      response[x] = static_cast<float>(1 - shareBefore(first - x * this->cellsPerVoxel));
    }
  }
}

/// Walks along a row of cells, and leaps over those that no boundary cuts. False if all are air.
bool PartCoverage::FilterRow(Boundaries near, Vector firstCell, Row& row) const
{
  constexpr int splits = 3;
  const std::int64_t cells = std::ssize(this->stepResponses);
  const double halfDiagonal = Length(this->cellSize) / 2;
  bool hasMaterial = false;
  double before = 0;
  row = {};
  for (std::int64_t cell = 0; cell < cells;)
  {
    Vector center = firstCell;
    center[0] += this->cellSize[0] * static_cast<double>(cell);
    // How far along the row it stays clear of every boundary, or in the air of some boundary.
    double material = this->cellSize[0] * static_cast<double>(cells);
    const double whole = material;
    double air = -1;
    for (const PartBoundary& boundary : near)
    {
      Vector normal;
      const double distance = boundary.SignedDistance(center, normal);
      const bool isEnclosed = (distance > 0) != boundary.isSolid && boundary.shape != Shape::Plane;
      const double gap =
        std::abs(distance) - (isEnclosed ? halfDiagonal : HalfSum(Rises(normal, this->cellSize)));
      // The tangent plane is a safe guide from outside a round boundary, which is convex.
      const double approach = isEnclosed
        ? std::sqrt(std::max(1 - boundary.direction[0] * boundary.direction[0], 0.0))
        : (distance > 0 ? -normal[0] : normal[0]);
      const double clear = gap < 0 ? -1 : gap >= approach * whole ? whole : gap / approach;
      air = distance > 0 ? std::max(air, clear) : air;
      material = std::min(material, distance > 0 ? -1 : clear);
    }
    const double share = air >= 0 ? 0
      : material >= 0             ? 1
                                  : ShareOfBox(near, center, this->cellSize, splits);
    if (share != before)
    {
      AddScaled(row, this->stepResponses[cell], static_cast<float>(share - before));
      before = share;
      hasMaterial = true;
    }
    cell += 1 + static_cast<std::int64_t>(std::max({ air, material, 0.0 }) / this->cellSize[0]);
  }
  return hasMaterial;
}

/// Adds the `width` rows of one cell to those of each voxel whose filter reaches it. Cells count
/// from the start of the first voxel's filter.
void PartCoverage::Spread(
  const Row* source, std::int64_t cell, std::int64_t voxels, std::int64_t width, Row* target) const
{
  const std::int64_t last = cell / this->cellsPerVoxel;
  for (std::int64_t voxel = std::max<std::int64_t>(last - 2 * this->reach, 0);
       voxel < std::min(last + 1, voxels); ++voxel)
  {
    const float weight = this->weights[cell - voxel * this->cellsPerVoxel];
    for (std::int64_t row = 0; row < width; ++row)
    {
      AddScaled(target[voxel * width + row], source[row], weight);
    }
  }
}

std::optional<float> PartCoverage::Compute(const VoxelRange& range, std::vector<Row>& rows) const
{
  Vector middle;
  for (int axis = 0; axis < 3; ++axis)
  {
    middle[axis] =
      static_cast<double>(range.first[axis] - range.first[axis] % TileSize) + (TileSize - 1) / 2.0;
  }
  middle = this->grid.PositionOf(middle);
  const Vector size = this->cellSize * static_cast<double>(this->stepResponses.size());
  std::vector<PartBoundary> near;
  for (const PartBoundary& boundary : this->boundaries)
  {
    Vector normal;
    const double distance = boundary.SignedDistance(middle, normal);
    const double rise = HalfSum(Rises(normal, size));
    if (distance > (boundary.shape == Shape::Plane ? rise : Length(size) / 2))
    {
      return 0.0F;
    }
    if (distance > -(boundary.isSolid ? Length(size) / 2 : rise))
    {
      near.push_back(boundary);
    }
  }
  if (near.empty())
  {
    return 1.0F;
  }

  const Index first{ range.first[0] - range.first[0] % TileSize, range.first[1], range.first[2] };
  const auto cellCenter = [&](int axis, std::int64_t cell)
  {
    const std::int64_t inGrid = (first[axis] - this->reach) * this->cellsPerVoxel + cell;
    return this->grid.origin[axis] +
      this->cellSize[axis] * static_cast<double>(2 * inGrid + 1 - this->cellsPerVoxel) / 2;
  };
  const auto cellsAlong = [&](int axis)
  { return (range.Size(axis) + 2 * this->reach) * this->cellsPerVoxel; };
  rows.assign(range.Size(1) * range.Size(2), Row{});
  // Of many pores, only a few meet a layer of cells, and fewer a row.
  const double slack = Length(this->cellSize);
  const auto meetsLayer = [=](const PartBoundary& hole, double z)
  { return hole.shape != Shape::Sphere || std::abs(hole.point[2] - z) < hole.radius + slack; };
  const auto meetsRow = [=](const PartBoundary& hole, const Vector& start)
  {
    const Vector across =
      hole.shape == Shape::Sphere ? Vector{ 0, 1, 0 } : Cross(hole.direction, { 1, 0, 0 });
    return hole.shape == Shape::Plane || hole.isSolid ||
      std::abs(Dot(hole.point - start, across)) <= (hole.radius + slack) * Length(across);
  };
  std::vector<PartBoundary> inLayer;
  std::vector<PartBoundary> inRow;
  for (std::int64_t z = 0; z < cellsAlong(2); ++z)
  {
    inLayer.clear();
    std::ranges::copy_if(near, std::back_inserter(inLayer),
      [&](const PartBoundary& one) { return meetsLayer(one, cellCenter(2, z)); });
    std::array<Row, TileSize> plane{};
    for (std::int64_t y = 0; y < cellsAlong(1); ++y)
    {
      const Vector start{ cellCenter(0, 0), cellCenter(1, y), cellCenter(2, z) };
      inRow.clear();
      std::ranges::copy_if(inLayer, std::back_inserter(inRow),
        [&](const PartBoundary& one) { return meetsRow(one, start); });
      Row row;
      if (this->FilterRow(inRow, start, row))
      {
        this->Spread(&row, y, range.Size(1), 1, plane.data());
      }
    }
    this->Spread(plane.data(), z, range.Size(2), range.Size(1), rows.data());
  }
  return std::nullopt;
}

}
