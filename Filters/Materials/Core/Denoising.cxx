#include "Materials/Core/Denoising.h"

#include "Common/Core/Grid/LeastSpacing.h"
#include "Common/Core/Itk/ItkBridge.h"
#include "Materials/Core/ComputedVolume.h"
#include "Metrology/Core/Smoothing.h"

#include <itkGradientAnisotropicDiffusionImageFilter.h>
#include <itkMedianImageFilter.h>

namespace tomotract::materials
{
namespace
{

using metrology::Patch;
using FloatImage = ItkImage<float>;

/// Lengths are in the least spacing, so that no unit is too small for ITK.
template <typename Filter>
void ApplyItk(Filter& filter, Patch& patch, VoxelGrid grid)
{
  const double least = LeastSpacing(grid);
  for (Vector& step : grid.steps)
  {
    step = step * (1 / least);
  }
  grid.size = SizeOf(patch.Voxels());
  filter.SetInput(AsItkImage(patch.Values(), grid));
  // The blocks have the cores already.
  filter.SetNumberOfWorkUnits(1);
  std::ranges::copy(RunItk(filter, {}), patch.Values().begin());
}

std::unique_ptr<Volume> Diffused(const Volume& scan, double noise)
{
  constexpr int Rounds = 6;
  constexpr double LongestStep = 1.0 / 16;
  constexpr double EdgePerNoise = 2.5;
  return FilteredVolume(scan, Rounds,
    [&scan, noise](Patch& patch)
    {
      const auto filter =
        itk::GradientAnisotropicDiffusionImageFilter<FloatImage, FloatImage>::New();
      filter->SetNumberOfIterations(Rounds);
      filter->SetTimeStep(LongestStep * 0.999);
      filter->SetConductanceParameter(EdgePerNoise);
      // Or else each block would measure its own.
      filter->SetFixedAverageGradientMagnitude(noise);
      ApplyItk(*filter, patch, scan.Grid());
    });
}

/// Each value becomes the sum of itself and its two neighbors. Those at the ends lose their
/// meaning.
void SumThree(std::vector<float>& values, std::vector<float>& spare, std::size_t stride)
{
  for (std::size_t at = stride; at + stride < values.size(); ++at)
  {
    spare[at] = values[at - stride] + values[at] + values[at + stride];
  }
  values.swap(spare);
}

constexpr int SearchReach = 2;

/// ITK's draws its neighbors at random, so that blocks would not agree.
void AverageAlike(Patch& patch, float noise)
{
  const std::span values = patch.Values();
  std::vector<float> sums(values.begin(), values.end());
  std::vector<float> totals(values.size(), 1);
  std::vector<float> weights(values.size());
  std::vector<float> spare(values.size());
  // Two likenesses of 27 voxels differ by this much through noise alone.
  const float perUsual = 1 / (54 * noise * noise);
  const auto compare = [&](std::size_t apart)
  {
    const std::size_t count = values.size() - apart;
    for (std::size_t at = 0; at < count; ++at)
    {
      weights[at] = (values[at] - values[at + apart]) * (values[at] - values[at + apart]);
    }
    std::ranges::for_each(
      patch.Strides(), [&](std::int64_t stride) { SumThree(weights, spare, stride); });
    for (std::size_t at = 0; at < count; ++at)
    {
      const float nearness = std::clamp(1.5F - weights[at] * perUsual / 2, 0.0F, 1.0F);
      weights[at] = nearness * nearness;
      sums[at] += weights[at] * values[at + apart];
      totals[at] += weights[at];
    }
    for (std::size_t at = 0; at < count; ++at)
    {
      sums[at + apart] += weights[at] * values[at];
      totals[at + apart] += weights[at];
    }
  };
  ForVoxelsIn(Grown({ {}, { 1, 1, 1 } }, SearchReach),
    [&](const Index& way)
    {
      if (const std::int64_t apart = Dot(way, patch.Strides()); apart > 0)
      {
        compare(apart);
      }
    });
  std::ranges::transform(sums, totals, values.begin(), std::divides());
}

}

std::unique_ptr<Volume> Denoised(const Volume& scan, DenoisingMethod method, double strength)
{
  const VoxelGrid& grid = scan.Grid();
  const auto inVoxels = [&](int axis)
  { return static_cast<float>(strength * LeastSpacing(grid) / grid.Spacing(axis)); };
  if (method == DenoisingMethod::Gaussian)
  {
    const metrology::Smoothing smoothing(Point{ inVoxels(0), inVoxels(1), inVoxels(2) });
    return FilteredVolume(
      scan, smoothing.Margin(), [smoothing](Patch& patch) { smoothing.Apply(patch); });
  }
  if (method == DenoisingMethod::Median)
  {
    FloatImage::SizeType radius;
    for (int axis = 0; axis < 3; ++axis)
    {
      radius[axis] = std::lround(inVoxels(axis));
    }
    return FilteredVolume(scan, static_cast<int>(std::lround(strength)),
      [&grid, radius](Patch& patch)
      {
        const auto filter = itk::MedianImageFilter<FloatImage, FloatImage>::New();
        filter->SetRadius(radius);
        ApplyItk(*filter, patch, grid);
      });
  }
  const double noise = strength * NoiseOf(scan);
  if (!(noise > 0))
  {
    return FilteredVolume(scan, 0, [](Patch&) {});
  }
  return method == DenoisingMethod::EdgePreserving
    ? Diffused(scan, noise)
    : FilteredVolume(scan, SearchReach + 1,
        [noise](Patch& patch) { AverageAlike(patch, static_cast<float>(noise)); });
}

}
