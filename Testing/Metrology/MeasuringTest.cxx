#include "Images/Core/Phantom/CTPhantom.h"
#include "Images/Core/Phantom/PartSurface.h"
#include "Metrology/Core/Determination/DetermineSurface.h"
#include "Metrology/Core/Inspection/BestFit.h"
#include "Metrology/Core/Inspection/FitPrimitives.h"

#include <gtest/gtest.h>

#include <numbers>

namespace tomotract
{
namespace
{

using inspection::Surface;

TEST(Metrology, EveryMethodFindsABlurredBall)
{
  constexpr int Side = 32;
  constexpr double Radius = 10;
  const Vector center{ 15.2, 15.6, 16.1 };
  std::vector<float> values;
  for (std::int64_t voxel = 0; voxel < std::int64_t{ Side } * Side * Side; ++voxel)
  {
    const Vector place =
      As<double>(Index{ voxel % Side, voxel / Side % Side, voxel / Side / Side });
    values.push_back(
      static_cast<float>(50 * std::erfc((Length(place - center) - Radius) / std::numbers::sqrt2)));
  }
  const auto volume = VolumeInMemory({ { Side, Side, Side } }, ScalarType::Float32, values.data());
  using enum metrology::SurfaceMethod;
  for (const auto method : { SurfaceNets, DualContouring, Canny })
  {
    const Mesh mesh = metrology::DetermineSurface(*volume, { method }, {}).mesh;
    // Closed, and with no handle.
    EXPECT_EQ(2 * mesh.points.size(), mesh.triangles.size() + 4);
    EXPECT_NEAR(std::cbrt(EnclosedVolume(mesh) * 0.75 / std::numbers::pi), Radius, 0.15);
  }
}

TEST(Metrology, AScanOfThePartHasItsBoreAndItsFaces)
{
  constexpr int Side = 72;
  const scan::CtPhantom phantom(
    { .part = { .orientation = { 10, 20, 30 } }, .size = { Side, Side, Side } });
  const VoxelGrid& grid = phantom.Header().storedGrid;
  std::vector<std::uint16_t> values(std::size_t{ Side } * Side * Side);
  phantom.Fill({ {}, grid.size }, std::as_writable_bytes(std::span(values)), {});
  const Mesh mesh =
    metrology::DetermineSurface(*VolumeInMemory(grid, ScalarType::UInt16, values.data()), {}, {})
      .mesh;
  Surface surface{ { {}, mesh.triangles } };
  for (const Point& point : mesh.points)
  {
    surface.points.push_back(grid.PositionOf(As<double>(point)));
  }

  int planes = 0;
  std::vector<double> bores;
  for (const inspection::Primitive& face : inspection::FindPrimitives(surface, 0, 300, {}).found)
  {
    planes += face.shape.kind == inspection::Kind::Plane;
    if (face.shape.isHole)
    {
      bores.push_back(2 * face.shape.radius);
    }
  }
  EXPECT_EQ(planes, 9);
  ASSERT_EQ(bores.size(), 1U);
  EXPECT_NEAR(bores[0], 16, 0.15);
}

TEST(Metrology, TheBestFitUndoesAMotion)
{
  Surface drawing{ scan::SurfaceOf(scan::PhantomPart({}), 0.05) };
  drawing.MoveInto(inspection::Frame(drawing.Extent()));
  Surface part = drawing;
  for (Vector& point : part.points)
  {
    point = RotationBy({ 1, -2, 0.5 }) * point + Vector{ 0.3, 0.1, -0.2 };
  }
  const inspection::Reference reference(drawing);
  const inspection::Pose pose = inspection::BestFit(part, reference, {});
  for (const Vector& point : part.points)
  {
    EXPECT_LT(reference.FootOf(pose(point)).squaredGap, 1e-6);
  }
}

}
}
