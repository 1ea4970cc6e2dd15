#include "Testing/Fibers/Selection/RegionChecks.h"

namespace tomotract
{
namespace
{

constexpr double NotANumber = std::numeric_limits<double>::quiet_NaN();

TEST(Region, SphereMatchesItsFormulaFarFromZero)
{
  const auto sphere = MakeRegion(SphereShape({ 1e7, 2, 3 }, 5));
  ExpectRegion(
    *sphere, [](const Vector& p) { return std::hypot(p[0] - 1e7, p[1] - 2, p[2] - 3) <= 5; },
    { 1e7, 2, 3 }, 7);
  EXPECT_THAT(
    SharesInside(*sphere, { 1e7 - 10, 5, 3 }, { 1e7 + 10, 5, 3 }), AreShares({ 0.3, 0.7 }));
}

TEST(Region, ShearedBoxMatchesItsFormula)
{
  const auto box =
    MakeRegion(BoxShape({ 0.1, 0.1, 0, 0.5, -0.2, 0.1, 0, 0.5, 0, 0.05, -0.125, 0.5 }));
  const auto truth = [](const Vector& p)
  {
    return std::abs(p[0] + p[1]) <= 5 && std::abs(p[1] - 2 * p[0]) <= 5 &&
      std::abs(0.4 * p[1] - p[2]) <= 4;
  };
  ExpectRegion(*box, truth, {}, 6);
}

TEST(Region, PlanesMatchTheirFormulas)
{
  const auto height = [](const Vector& p) { return (3 * (p[0] - 1) + 4 * (p[2] - 2)) / 5; };
  ExpectRegion(
    *MakeRegion(PlaneShape({ 1, 0, 2 }, { 3, 0, 4 })),
    [&](const Vector& p) { return height(p) <= 0; }, {}, 6);
  ExpectRegion(
    *MakeSlabRegion(PlaneShape({ 1, 0, 2 }, { 3, 0, 4 }), 3),
    [&](const Vector& p) { return std::abs(height(p)) <= 1.5; }, {}, 6);
}

TEST(Region, SegmentsOfNoLengthArePoints)
{
  for (const auto& region :
    { MakeRegion(SphereShape({}, 1)), MakeSlabRegion(PlaneShape({}, { 1, 0, 0 }), 1) })
  {
    EXPECT_THAT(SharesInside(*region, {}, {}), AreShares({ 0, 1 }));
    EXPECT_THAT(SharesInside(*region, { 2, 0, 0 }, { 2, 0, 0 }), AreShares({}));
    EXPECT_EQ(region->Classify({ 2, 0, 0 }, { 2, 0, 0 }, 1.6), Region::Side::Unsure);
  }
}

TEST(Region, BadShapesAreRefused)
{
  EXPECT_THAT([] { MakeRegion(SphereShape({ NotANumber, 0, 0 }, 1)); }, Refuses("not finite"));
  EXPECT_THAT([] { MakeRegion(SphereShape({}, -1)); }, Refuses("negative"));
  EXPECT_THAT([] { MakeRegion(BoxShape({})); }, Refuses("not finite"));
  EXPECT_THAT([] { MakeRegion(BoxShape({ NotANumber })); }, Refuses("not finite"));
  EXPECT_THAT([] { MakeRegion(PlaneShape({}, {})); }, Refuses("no normal"));
  EXPECT_THAT(
    [] {
      MakeSlabRegion(PlaneShape({}, { 1, 0, 0 }), NotANumber);
    },
    Refuses("thickness"));
}

}
}
