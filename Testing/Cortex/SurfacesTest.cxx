#include "Cortex/Core/ActivationAreas.h"
#include "Cortex/Core/InflateCortex.h"
#include "Cortex/Core/MapVolumeToCortex.h"
#include "Cortex/Core/Phantom/Icosphere.h"
#include "Cortex/Core/SurfaceAmbientOcclusion.h"

#include <gmock/gmock.h>

#include <numeric>

namespace tomotract::cortex
{
namespace
{

Mesh UnitBall()
{
  Mesh mesh = Icosahedron();
  for (int level = 0; level < 3; ++level)
  {
    mesh = Subdivision(mesh).Refined(mesh);
  }
  std::ranges::transform(mesh.points, mesh.points.begin(), Unit<float>);
  return mesh;
}

float AreaOf(const Mesh& mesh)
{
  const std::vector<float> areas = AreasAtPoints(mesh);
  return std::accumulate(areas.begin(), areas.end(), 0.0F);
}

TEST(Cortex, HillsJoinOverAShallowPassAndSignsStayApart)
{
  const std::vector<double> values{ 5, 4.5, 6, 3, 2, 9, -7, 0.5, std::nan(""), 3 };
  const std::vector<std::int32_t> areas = Watershed(values, { 10, 1, 1 }, 1, 1, {});
  EXPECT_THAT(areas, testing::ElementsAre(3, 3, 3, 3, testing::AnyOf(1, 3), 1, 2, 0, 0, 4));
}

TEST(Cortex, ABallIsOpenOutsideAndClosedWithin)
{
  const Mesh ball = UnitBall();
  EXPECT_THAT(AmbientOcclusion(ball, ball.points, 32, {}), testing::Each(1.0F));
  std::vector<Point> inward = ball.points;
  std::ranges::transform(inward, inward.begin(), [](const Point& point) { return -point; });
  EXPECT_THAT(AmbientOcclusion(ball, inward, 32, {}), testing::Each(0.0F));
}

TEST(Cortex, InflatingKeepsTheAreaAndGainsVolume)
{
  Mesh folded = UnitBall();
  for (Point& point : folded.points)
  {
    point = point * (50 + 6 * std::sin(9 * point[0]) * std::sin(9 * point[1]));
  }
  const Mesh smooth{ InflatedPoints(folded, std::vector<BrainSide>(folded.points.size()), {}),
    folded.triangles };
  EXPECT_NEAR(AreaOf(smooth) / AreaOf(folded), 1, 0.01);
  EXPECT_GT(EnclosedVolume(smooth), 1.1 * EnclosedVolume(folded));
}

TEST(Cortex, TheMeanAcrossTheRibbonOfARampIsItsMiddle)
{
  FloatVolume ramp{ { { 5, 1, 1 } }, { 0, 10, 20, 30, 40 } };
  const Point white[] = { { 1, 0, 0 }, { 20, 0, 0 } };
  const Point pial[] = { { 3.5F, 0, 0 }, { 21, 0, 0 } };
  EXPECT_THAT(RibbonMeans(ramp, false, white, pial, {}),
    testing::ElementsAre(testing::FloatNear(22.5F, 1e-4F), testing::IsNan()));
}

}
}
