#include "Common/Core/Mesh/Sections.h"
#include "Octree/Core/Levels.h"
#include "Representations/Slices/Core/Orientation.h"
#include "Representations/Slices/Core/Voxels.h"

#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

namespace tomotract::slices
{
namespace
{

double Ramp(const Vector& at)
{
  return 3 * at[0] - 2 * at[1] + 0.5 * at[2] + 7;
}

/// Its voxels are Ramp of their centers.
class RampOctree : public octree::Octree
{
public:
  RampOctree()
  {
    const Matrix3 turn = RotationBy({ 0.2, -0.4, 0.1 });
    this->header.type = ScalarType::Float64;
    this->header.levels = { { { { 40, 32, 24 }, { 5, -3, 1 }, { turn[0], turn[1] * 1.5, turn[2] } },
      { 8, 8, 8 } } };
    this->header.levels.push_back({ octree::HalvedGrid(this->header.levels[0].grid), { 8, 8, 8 } });
  }

  const octree::OctreeHeader& Header() const override { return this->header; }
  ValueRange RangeOfBrick(int, const Index&) const override { return ValueRange::Unknown(); }
  void ReadBrick(int level, const Index& brick, std::span<std::byte> voxels) const override
  {
    for (std::int64_t place = 0; place < 512; ++place)
    {
      const Vector index = As<double>(brick) * 8 + As<double>(IndexAt(place, { 8, 8, 8 }));
      reinterpret_cast<double*>(voxels.data())[place] =
        Ramp(this->header.levels[level].grid.PositionOf(index));
    }
  }

  octree::OctreeHeader header;
};

Vector AnyVector()
{
  const auto part = [] { return *rc::gen::resize(100, rc::gen::inRange(-1000, 1000)) / 1000.0; };
  return { part(), part(), part() };
}

RC_GTEST_PROP(Voxels, GiveALinearFieldOnAnyPlaneAndNothingBeyond, ())
{
  const Voxels voxels(std::make_shared<RampOctree>(), 1 << 20);
  const VoxelGrid& grid = voxels.Grid();
  Matrix3 turn = RotationBy(AnyVector() * 3);
  if (*rc::gen::arbitrary<bool>())
  {
    const int first = *rc::gen::inRange(0, 3);
    turn[0] = grid.steps[first] * *rc::gen::element(-1.7, -1.0, 0.3, 1.0);
    turn[1] = grid.steps[(first + *rc::gen::inRange(1, 3)) % 3] * *rc::gen::element(-0.6, 1.0, 2.0);
  }
  const Vector middle = grid.PositionOf(Vector{ 20, 16, 12 } + AnyVector() * 8);
  const PixelGrid pixels{ middle - (turn[0] + turn[1]) * 25, turn[0], turn[1], 50, 50 };
  std::vector<double> values(pixels.Count());
  voxels.Sample(pixels, { .isLinear = true }, values);
  for (int place = 0; place < std::ssize(values); ++place)
  {
    const int row = place / 50;
    Vector index = grid.IndexOf(pixels.At(place % 50, row));
    double beyond = -1;
    for (int axis = 0; axis < 3; ++axis)
    {
      const double nearest =
        std::clamp<double>(index[axis], 0, static_cast<double>(grid.size[axis] - 1));
      beyond = std::max(beyond, std::abs(nearest - index[axis]) - 0.5);
      index[axis] = nearest;
    }
    RC_ASSERT((std::abs(beyond) < 1e-9 || std::isnan(values[place]) == (beyond > 0)));
    RC_ASSERT(!(std::abs(values[place] - Ramp(grid.PositionOf(index))) > 2e-3));
  }
}

TEST(Voxels, ReadOnlyTheBricksAndTheLevelThatPixelsNeed)
{
  const Voxels voxels(std::make_shared<RampOctree>(), 1 << 20);
  const VoxelGrid& grid = voxels.Grid();
  // The last layer of its bricks, next to others that have no weight.
  PixelGrid pixels{ grid.PositionOf({ 0, 0, 7 }), Unit(grid.steps[0]), Unit(grid.steps[1]), 16,
    10 };
  std::vector<double> values(pixels.Count());
  EXPECT_EQ(voxels.LevelFor(pixels), 0);
  voxels.Sample(pixels, { .isLinear = true }, values);
  EXPECT_EQ(voxels.BricksRead(), 2);
  for (const auto& [size, level] : { std::pair{ 2.9, 0 }, { 3, 1 }, { 100, 1 } })
  {
    EXPECT_EQ(voxels.LevelFor({ {}, pixels.right * size, pixels.up * size }), level);
  }
}

RC_GTEST_PROP(Orientation, IsRightHandedForAnyAxes, ())
{
  const Orientation orientation{ *rc::gen::arbitrary<bool>() ? AnyVector() : Vector{},
    *rc::gen::arbitrary<bool>() ? AnyVector() : Vector{ 2, 0, 0 } };
  const auto [x, y, z] = orientation.Frame();
  RC_ASSERT(std::abs(Dot(Cross(x, y), z) - 1) < 1e-9);
  RC_ASSERT(std::abs(Dot(x, z)) < 1e-6);
}

TEST(Sections, OfAnOctahedronAreSquaresAlsoThroughItsCorners)
{
  PreciseMesh mesh{
    { { 1, 0, 0 }, { 0, 1, 0 }, { -1, 0, 0 }, { 0, -1, 0 }, { 0, 0, 1 }, { 0, 0, -1 } }, {}
  };
  for (VertexId corner = 0; corner < 4; ++corner)
  {
    mesh.triangles.push_back({ corner, (corner + 1) % 4, 4 });
    mesh.triangles.push_back({ (corner + 1) % 4, corner, 5 });
  }
  for (const auto& [height, count] : { std::pair{ 0.25, 4 }, { 0, 8 }, { 1, 0 }, { -2, 0 } })
  {
    const std::vector<SectionSegment> segments = SectionOf(mesh, { 0, 0, height }, { 0, 0, 1 });
    EXPECT_EQ(std::ssize(segments), count);
    for (const auto& [ends, triangle] : segments)
    {
      EXPECT_NEAR(Length(ends[1] - ends[0]), std::sqrt(2) * (1 - height), 1e-12);
    }
  }
}

}
}
