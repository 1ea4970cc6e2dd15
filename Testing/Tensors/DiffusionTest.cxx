#include "Tensors/Core/FitTensors.h"
#include "Tensors/Core/Tracking/TrackFibers.h"

#include <gtest/gtest.h>

#include <random>

namespace tomotract
{
namespace
{

/// Its eigenvalues are 1.7, 0.3 and 0.3 thousandths.
Tensor CigarAlong(const Vector& axis)
{
  const auto [x, y, z] = Unit(axis) * std::sqrt(1.4e-3);
  return { x * x + 3e-4, y * y + 3e-4, z * z + 3e-4, x * y, y * z, x * z };
}

TEST(Tensors, AFitGivesBackTheTensorOfItsSignals)
{
  std::mt19937 random(1);
  std::normal_distribution<double> normal;
  const Vector axis = Unit({ 1, -2, 3 });
  std::vector<Gradient> gradients(1);
  std::vector<double> signals{ 900 };
  for (std::int64_t volume = 1; volume < 20; ++volume)
  {
    const Vector direction = Unit({ normal(random), normal(random), normal(random) });
    gradients.push_back({ volume, 1000, direction });
    signals.push_back(900 * std::exp(-0.3 - 1.4 * std::pow(Dot(direction, axis), 2)));
  }
  signals[7] = std::nan("");
  std::vector<double> scratch;
  const TensorFit::Result fit = TensorFit(gradients, {}, 1, {}).Fit(signals, scratch);
  EXPECT_NEAR(fit.baseline, 900, 1e-3);
  const Eigensystem system = Decompose(fit.tensor);
  EXPECT_NEAR(system.values[0], 1.7e-3, 1e-8);
  EXPECT_NEAR(system.values[2], 3e-4, 1e-8);
  EXPECT_LT(Length(MainAxis(system) - axis), 1e-5);
}

TEST(Tensors, FibersOfACircularFieldKeepTheirRadius)
{
  constexpr std::int64_t Side = 41;
  TensorField field(
    VoxelLocator(Affine::FromMatrix(Translation({ -20, -20, -1 })), { Side, Side, 3 }));
  for (std::int64_t voxel = 0; voxel < Side * Side * 3; ++voxel)
  {
    field.Set(
      voxel, CigarAlong(As<double>(Index{ 20 - voxel / Side % Side, voxel % Side - 20, 0 })));
  }
  const Seed seeds[] = { { { 8, 0, 0 }, 0 }, { { 0, -15, 0 }, 1 } };
  int fibers = 0;
  Tracker(field, nullptr, { .step = 0.5, .maximumLength = 40 }, {})
    .Track(seeds,
      [&](std::size_t seed, const TrackedFiber& fiber)
      {
        ++fibers;
        EXPECT_NEAR(static_cast<double>(fiber.size()), 81, 1);
        for (const TrackedPoint& point : fiber)
        {
          EXPECT_NEAR(Length(point.position), Length(seeds[seed].position), 0.02);
        }
      });
  EXPECT_EQ(fibers, 2);
}

}
}
