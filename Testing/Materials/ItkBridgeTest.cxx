#include "Common/Core/Itk/ItkBridge.h"

#include <gtest/gtest.h>
#include <itkMedianImageFilter.h>

using namespace tomotract;

namespace
{

const VoxelGrid Turned{ .size = { 40, 50, 60 },
  .origin = { 1, 2, 3 },
  .steps = { Vector{ 0, 2, 0 }, Vector{ -3, 0, 0 }, Vector{ 0, 0, 4 } } };

TEST(ItkBridge, KeepsTheVoxelsWhereTheyAre)
{
  std::vector<float> values(std::size_t{ 40 } * 50 * 60);
  const auto image = AsItkImage(std::span(values), Turned);
  EXPECT_EQ(image->GetBufferPointer(), values.data());
  const auto point = image->TransformIndexToPhysicalPoint<double>({ { 1, 2, 3 } });
  EXPECT_EQ((Vector{ point[0], point[1], point[2] }), (Vector{ -5, 4, 15 }));
}

TEST(ItkBridge, PassesOnProgressAndAnAbort)
{
  struct Stop
  {
  };
  std::vector<float> values(std::size_t{ 40 } * 50 * 60);
  const auto filter = itk::MedianImageFilter<ItkImage<float>, ItkImage<float>>::New();
  filter->SetInput(AsItkImage(std::span(values), Turned));
  filter->SetNumberOfWorkUnits(1);
  double stoppedAt = 0;
  const auto stop = [&](double share)
  {
    if (share > 0.2)
    {
      stoppedAt = stoppedAt > 0 ? stoppedAt : share;
      throw Stop();
    }
  };
  EXPECT_THROW(RunItk(*filter, { .Progress = stop }), Stop);
  EXPECT_LT(stoppedAt, 0.5);
}

}
