#include "Images/Core/Phantom/CTPhantom.h"
#include "Images/Core/Phantom/PartSurface.h"
#include "Images/Core/Resampling.h"

#include <gtest/gtest.h>

#include <numbers>
#include <numeric>
#include <random>

namespace tomotract::scan
{
namespace
{

constexpr Vector Slope{ 1, 2, 3 };

/// A voxel's value tells where it is.
class SlopedScan : public ScanSource
{
public:
  explicit SlopedScan(const VoxelGrid& grid)
  {
    this->header.storedGrid = grid;
    this->header.type = ScalarType::Float64;
  }

  const ScanHeader& Header() const override { return this->header; }
  void Read(
    std::int64_t first, std::int64_t end, const SliceSink& sink, const Monitor&) const override
  {
    const VoxelGrid& grid = this->header.storedGrid;
    for (std::int64_t z = first; z < end; ++z)
    {
      std::vector<double> values(grid.size[0] * grid.size[1]);
      for (std::int64_t voxel = 0; voxel < std::ssize(values); ++voxel)
      {
        values[voxel] = Dot(Slope,
          grid.PositionOf(As<double>(Index{ voxel % grid.size[0], voxel / grid.size[0], z })));
      }
      sink({ z, 0, 1, std::as_bytes(std::span(values)) });
    }
  }

private:
  ScanHeader header;
};

/// Turned, and every other time mirrored.
VoxelGrid RandomGrid(std::mt19937& random)
{
  std::normal_distribution<double> normal;
  const Matrix3 axes = RotationBy(Vector{ normal(random), normal(random), normal(random) } * 2);
  return { { 9, 8, 7 }, { 5, -3, 2 },
    { axes[0], axes[1] * 1.5, axes[2] * (random() % 2 == 0 ? 2 : -2) } };
}

/// Those that are NaN are not counted.
int CountValuesInPlace(const VoxelGrid& grid, const std::vector<double>& values)
{
  int count = 0;
  for (std::int64_t voxel = 0; voxel < std::ssize(values); ++voxel)
  {
    const Index index{ voxel % grid.size[0], voxel / grid.size[0] % grid.size[1],
      voxel / grid.size[0] / grid.size[1] };
    count += std::abs(values[voxel] - Dot(Slope, grid.PositionOf(As<double>(index)))) < 1e-6;
  }
  return count;
}

TEST(Scans, ReorderedAndResampledVoxelsStayInPlace)
{
  std::mt19937 random(1);
  for (int trial = 0; trial < 20; ++trial)
  {
    const SlopedScan scan(RandomGrid(random));
    const Reordering order(scan.Header().storedGrid);
    EXPECT_GT(order.grid.Determinant(), 0);
    std::vector<double> values(std::size_t{ 9 } * 8 * 7);
    ReadReordered(
      scan, order, { {}, order.grid.size }, std::as_writable_bytes(std::span(values)), {});
    EXPECT_EQ(CountValuesInPlace(order.grid, values), 9 * 8 * 7);

    const VoxelGrid straight = GridAlongWorldAxes(order.grid);
    values.resize(VoxelRange{ {}, straight.size }.Count());
    ReadResampled(scan, order, straight, { {}, straight.size }, Interpolation::Linear,
      std::array{ std::nan("") }, std::as_writable_bytes(std::span(values)), {});
    // The values are exact between the outermost centers.
    EXPECT_NEAR(CountValuesInPlace(straight, values), 8 * 7 * 6, 25);
  }
}

TEST(Scans, ThePhantomsVoxelsAndSurfaceHoldItsVolume)
{
  const double volume = 40 * 40 * (40 + 30.0 / 3) - std::numbers::pi * 8 * 8 * 40;
  const CtPhantom phantom({ .part = { .orientation = { 10, 20, 30 } },
    .size = { 40, 40, 40 },
    .airValue = 0,
    .materialValue = 1,
    .cupping = 0,
    .noise = 0,
    .type = ScalarType::Float32 });
  const VoxelGrid& grid = phantom.Header().storedGrid;
  std::vector<float> values(std::size_t{ 40 } * 40 * 40);
  phantom.Fill({ {}, grid.size }, std::as_writable_bytes(std::span(values)), {});
  EXPECT_NEAR(
    std::accumulate(values.begin(), values.end(), 0.0) * grid.Determinant(), volume, volume / 200);

  const PreciseMesh surface = SurfaceOf(phantom.Part(), 0.001);
  Mesh narrowed{ {}, surface.triangles };
  for (const Vector& point : surface.points)
  {
    narrowed.points.push_back(As<float>(point));
  }
  EXPECT_NEAR(EnclosedVolume(narrowed), volume, 3);
}

}
}
