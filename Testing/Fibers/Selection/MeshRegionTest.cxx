#include "Fibers/Core/Selection/MeshRegion.h"

#include "Testing/Fibers/Selection/RegionChecks.h"

#include <numbers>
#include <set>

namespace tomotract
{
namespace
{

using Cubes = std::set<Vector>;

/// With vertices of its own, as in an STL file, and every third triangle flipped.
void AddTriangle(PreciseMesh& mesh, const Vector& a, const Vector& b, const Vector& c)
{
  const auto first = static_cast<std::uint32_t>(mesh.points.size());
  const std::uint32_t flip = mesh.triangles.size() % 3 == 0 ? 1 : 0;
  mesh.points.insert(mesh.points.end(), { a, b, c });
  mesh.triangles.push_back({ first, first + 1 + flip, first + 2 - flip });
}

void AddCube(PreciseMesh& mesh, const Vector& low, double size = 1)
{
  for (int face = 0; face < 6; ++face)
  {
    const auto corner = [&](int u, int v)
    {
      Vector point = low;
      point[face % 3] += face < 3 ? 0 : size;
      point[(face + 1) % 3] += u * size;
      point[(face + 2) % 3] += v * size;
      return point;
    };
    AddTriangle(mesh, corner(0, 0), corner(1, 0), corner(1, 1));
    AddTriangle(mesh, corner(0, 0), corner(1, 1), corner(0, 1));
  }
}

/// Half of a block of 4 by 4 by 4: concave, and with parts that share faces, edges and corners.
Cubes RandomCubes(double offset)
{
  std::mt19937 random(2);
  Cubes cubes;
  for (unsigned place = 0; place < 64; ++place)
  {
    if (random() % 2 == 0)
    {
      cubes.insert({ offset + (place & 3U), offset + (place >> 2U & 3U), offset + (place >> 4U) });
    }
  }
  return cubes;
}

std::unique_ptr<Region> RegionOf(const Cubes& cubes)
{
  PreciseMesh mesh;
  for (const Vector& low : cubes)
  {
    AddCube(mesh, low);
  }
  return MakeMeshRegion(mesh);
}

Truth TruthOf(const Cubes& cubes)
{
  return [cubes](const Vector& p) {
    return cubes.contains({ std::floor(p[0]), std::floor(p[1]), std::floor(p[2]) });
  };
}

TEST(MeshRegion, IsRightForConcavePartsNearAndFarFromZero)
{
  for (const double offset : { 0.0, 3e8 })
  {
    const Cubes cubes = RandomCubes(offset);
    ExpectRegion(*RegionOf(cubes), TruthOf(cubes), { offset + 2, offset + 2, offset + 2 }, 2.5);
  }
}

TEST(MeshRegion, IsRightThroughEdgesAndVerticesAndAlongFaces)
{
  const Cubes cubes = RandomCubes(0);
  const auto region = RegionOf(cubes);
  // A point on a face counts as moved up every axis, which is what rounding down does.
  const Truth truth = TruthOf(cubes);
  std::mt19937 random(3);
  const auto halfStep = [&random] { return static_cast<double>(random() % 9) / 2; };
  for (int segment = 0; segment < 20000; ++segment)
  {
    const Vector from = { halfStep(), halfStep(), halfStep() };
    const Vector to = { halfStep(), halfStep(), halfStep() };
    ASSERT_EQ(region->Contains(from), truth(from));
    const std::vector<double> shares = SharesInside(*region, from, to);
    for (int sample = 1; sample < 17; ++sample)
    {
      const double share = sample / 17.0;
      ASSERT_EQ((std::ranges::upper_bound(shares, share) - shares.begin()) % 2 == 1,
        truth(segments::Along(from, to, share)));
    }
  }
}

TEST(MeshRegion, NestedShellsAlternate)
{
  PreciseMesh mesh;
  for (const double half : { 1, 2, 4 })
  {
    AddCube(mesh, { -half, -half, -half }, 2 * half);
  }
  const auto region = MakeMeshRegion(mesh);
  EXPECT_THAT(SharesInside(*region, { -5, -5, -5 }, { 5, 5, 5 }),
    AreShares({ 0.1, 0.3, 0.4, 0.6, 0.7, 0.9 }));
  EXPECT_THAT(SharesInside(*region, { 3, 0, 0 }, { 1e6 + 3, 0, 0 }), AreShares({ 0, 1e-6 }));
}

struct SolidCube
{
  bool Holds(const Vector& p) const
  {
    return std::ranges::all_of(std::array{ 0, 1, 2 },
      [&](int axis)
      { return p[axis] >= this->low[axis] && p[axis] < this->low[axis] + this->size; });
  }

  bool Surrounds(const SolidCube& other) const
  {
    return other.size < this->size &&
      std::ranges::all_of(std::array{ 0, 1, 2 },
        [&](int axis)
        {
          return other.low[axis] >= this->low[axis] &&
            other.low[axis] + other.size <= this->low[axis] + this->size;
        });
  }

  Vector low;
  double size;
};

/// By the definition. With no `outer`, it is of all the cubes.
bool Fills(const std::vector<SolidCube>& cubes, const SolidCube* outer, const Vector& p)
{
  const auto isWithin = [outer](const SolidCube& cube) { return !outer || outer->Surrounds(cube); };
  return std::ranges::any_of(cubes,
    [&](const SolidCube& cube)
    {
      return isWithin(cube) && cube.Holds(p) && !Fills(cubes, &cube, p) &&
        std::ranges::none_of(cubes,
          [&](const SolidCube& between) { return isWithin(between) && between.Surrounds(cube); });
    });
}

TEST(MeshRegion, CubesThatOverlapTouchRepeatAndNestFollowTheRule)
{
  std::mt19937 random(4);
  for (int scene = 0; scene < 16; ++scene)
  {
    // Whole numbers make faces, edges and corners coincide.
    const unsigned steps = scene % 2 == 0 ? 1 : 1000;
    const auto upTo = [&](double most)
    { return static_cast<double>(random() % static_cast<unsigned>(most * steps + 1)) / steps; };
    std::vector<SolidCube> cubes;
    PreciseMesh mesh;
    for (int cube = 0; cube < 8; ++cube)
    {
      const double size = cube < 2 ? 5 : 1 + upTo(3);
      cubes.push_back(cube == 7
          ? cubes[scene % 7]
          : SolidCube{ { upTo(6 - size), upTo(6 - size), upTo(6 - size) }, size });
      AddCube(mesh, cubes.back().low, cubes.back().size);
    }
    ExpectRegion(
      *MakeMeshRegion(mesh), [&](const Vector& p) { return Fills(cubes, nullptr, p); }, { 3, 3, 3 },
      3.5);
  }
}

TEST(MeshRegion, AShellThatPokesOutByOneCornerIsNoHollow)
{
  for (const double top : { 3.99, 4.01 })
  {
    PreciseMesh mesh;
    AddCube(mesh, {}, 4);
    const std::array<Vector, 4> corners{ { { 1, 1, 1 }, { 3, 1, 1 }, { 2, 3, 1 },
      { 2.1, 1.7, top } } };
    for (int face = 0; face < 4; ++face)
    {
      AddTriangle(mesh, corners[face], corners[(face + 1) % 4], corners[(face + 2) % 4]);
    }
    EXPECT_EQ(MakeMeshRegion(mesh)->Contains({ 2, 1.7, 1.5 }), top > 4);
  }
}

TEST(MeshRegion, AShellThatRunsThroughItselfIsSolidThere)
{
  // A prism on a pentagram, which winds twice around its middle.
  const auto tip = [](int number, double z) -> Vector
  {
    const double angle = 0.8 * std::numbers::pi * (number % 5);
    return { std::cos(angle), std::sin(angle), z };
  };
  PreciseMesh mesh;
  for (int side = 0; side < 5; ++side)
  {
    AddTriangle(mesh, tip(side, 0), tip(side + 1, 0), tip(side + 1, 1));
    AddTriangle(mesh, tip(side, 0), tip(side + 1, 1), tip(side, 1));
    AddTriangle(mesh, tip(side, 0), tip(side + 1, 0), {});
    AddTriangle(mesh, tip(side, 1), tip(side + 1, 1), { 0, 0, 1 });
  }
  const auto region = MakeMeshRegion(mesh);
  EXPECT_TRUE(region->Contains({ 0.01, 0.02, 0.5 }));
  EXPECT_TRUE(region->Contains({ 0.8, 0, 0.5 }));
  EXPECT_FALSE(region->Contains({ -0.6, 0, 0.5 }));
}

TEST(MeshRegion, ASharedFaceLeavesNoGap)
{
  EXPECT_THAT(
    SharesInside(*RegionOf({ { 0, 0, 0 }, { 1, 0, 0 } }), { 0.1, 0.2, 0.9 }, { 1.7, 0.6, 0.3 }),
    AreShares({ 0, 1 }));
}

TEST(MeshRegion, ATorusWithARoundedSeamMatchesItsSolidAngles)
{
  constexpr int Steps = 12;
  const auto vertex = [](int u, int v) -> Vector
  {
    const float around = 2 * std::numbers::pi_v<float> / Steps * static_cast<float>(u);
    const float tube = 2 * std::numbers::pi_v<float> / Steps * static_cast<float>(v);
    const double x = (2 + std::cos(tube)) * std::cos(around);
    return { x, (2 + std::cos(tube)) * std::sin(around), std::sin(tube) + x / 2 };
  };
  ASSERT_NE(vertex(0, 0), vertex(Steps, 0));
  std::vector<std::array<Vector, 3>> faces;
  PreciseMesh mesh;
  for (int quad = 0; quad < Steps * Steps; ++quad)
  {
    const int u = quad / Steps;
    const int v = quad % Steps;
    faces.push_back({ vertex(u, v), vertex(u + 1, v), vertex(u + 1, v + 1) });
    faces.push_back({ vertex(u, v), vertex(u + 1, v + 1), vertex(u, v + 1) });
  }
  for (const auto& [a, b, c] : faces)
  {
    AddTriangle(mesh, a, b, c);
  }
  // The formula is that of Van Oosterom and Strackee, 1983.
  const auto truth = [&faces](const Vector& p)
  {
    using namespace segments;
    double halfAngle = 0;
    for (const auto& face : faces)
    {
      const Vector a = face[0] - p;
      const Vector b = face[1] - p;
      const Vector c = face[2] - p;
      const Vector n = { std::sqrt(Dot(a, a)), std::sqrt(Dot(b, b)), std::sqrt(Dot(c, c)) };
      halfAngle += std::atan2(Dot(a, Cross(b, c)),
        n[0] * n[1] * n[2] + Dot(a, b) * n[2] + Dot(b, c) * n[0] + Dot(c, a) * n[1]);
    }
    return std::abs(halfAngle) > std::numbers::pi;
  };
  ExpectRegion(*MakeMeshRegion(mesh), truth, {}, 3);
}

TEST(MeshRegion, BadMeshesAreRefused)
{
  PreciseMesh mesh;
  const auto make = [&mesh] { MakeMeshRegion(mesh); };
  EXPECT_THAT(make, Refuses("no polygons"));
  AddTriangle(mesh, {}, {}, {});
  EXPECT_THAT(make, Refuses("no polygons"));
  AddCube(mesh, {});
  mesh.triangles.resize(11);
  EXPECT_THAT(make, Refuses("4 open edges"));
  mesh.points[4][1] = std::numeric_limits<double>::infinity();
  EXPECT_THAT(make, Refuses("Point 4"));
}

}
}
