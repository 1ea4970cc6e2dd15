#include "Common/Core/Math/Affine.h"
#include "Common/Core/Math/LeastSquares.h"

#include <gtest/gtest.h>

#include <random>

namespace tomotract
{
namespace
{

TEST(Math, InversesUndoTheirMaps)
{
  std::mt19937 random(1);
  std::uniform_real_distribution<double> entry(-1, 1);
  for (int trial = 0; trial < 100; ++trial)
  {
    Matrix4 matrix{};
    for (std::size_t index = 0; index < matrix.size(); ++index)
    {
      matrix[index] = entry(random) + (index % 5 == 0 ? 4 : 0);
    }
    const Vector point{ entry(random), entry(random), entry(random) };
    EXPECT_LT(Length(Projected(Inverse(matrix), Projected(matrix, point)) - point), 1e-12);
    const Affine map = Affine::FromMatrix(matrix);
    EXPECT_LT(Length(map.Inverse()(map(point)) - point), 1e-12);
    const Affine shift = Affine::FromMatrix(Translation({ 1, 2, 3 }));
    EXPECT_LT(Length(map.After(shift)(point) - map(point + Vector{ 1, 2, 3 })), 1e-12);
  }
  EXPECT_EQ(Inverse(Matrix4{ 1, 2, 3, 4, 2, 4, 6, 8 }), Matrix4{});
}

TEST(Math, TheNearestOrthogonalMapKeepsAMirror)
{
  const Affine stretched{ { { { 0, 3, 0, 7 }, { 2, 0, 0, 8 }, { 0, 0, 5, 9 } } } };
  EXPECT_LT(Length(stretched.NearestOrthogonal()({ 1, 2, 3 }) - Vector{ 2, 1, 3 }), 1e-12);
}

TEST(Math, LeastSquaresFindAParabolaAndLeaveTheOpenAtZero)
{
  LeastSquares<4> system;
  for (const double x : { -2, -1, 0, 1, 2 })
  {
    system.Add({ 1, x, x * x, 0 }, 3 - x + x * x / 2);
  }
  const LeastSquares<4>::Row parabola{ 3, -1, 0.5, 0 };
  const LeastSquares<4>::Row line{ 4, -1, 0, 0 };
  for (std::size_t term = 0; term < 4; ++term)
  {
    EXPECT_NEAR(system.Solve()[term], parabola[term], 1e-12);
    EXPECT_NEAR(system.Solve(2)[term], line[term], 1e-12);
  }
}

}
}
