#include "Materials/Core/Orientation.h"

#include "Common/Core/Errors.h"
#include "Common/Core/Grid/LeastSpacing.h"
#include "Common/Core/Grid/VoxelBlock.h"
#include "Common/Core/Parallel.h"
#include "Materials/Core/ComputedVolume.h"
#include "Metrology/Core/Smoothing.h"

namespace tomotract::materials
{
namespace
{

using metrology::Patch;
using metrology::Smoothing;

/// In the least spacing.
constexpr double GradientScale = 1;
constexpr double UsualScale = 3;
constexpr double LargestScale = 20;
constexpr std::array<std::array<int, 2>, 6> Members{ { { 0, 0 }, { 1, 1 }, { 2, 2 }, { 0, 1 },
  { 1, 2 }, { 0, 2 } } };

Smoothing SmoothingOver(double length, const VoxelGrid& grid)
{
  return Smoothing(As<float>(
    Vector{ length / grid.Spacing(0), length / grid.Spacing(1), length / grid.Spacing(2) }));
}

/// The products of the gradient, which is per least spacing, in units of `noise`.
std::vector<Patch> ProductsIn(const Volume& scan, const VoxelRange& box, double noise)
{
  const VoxelGrid& grid = scan.Grid();
  const Smoothing smoothing = SmoothingOver(GradientScale * LeastSpacing(grid), grid);
  Patch values = ValuesOf(scan, Grown(box, smoothing.Margin() + 2));
  smoothing.Apply(values);
  const auto& [x, y, z] = grid.steps;
  const double factor = LeastSpacing(grid) / (grid.Determinant() * noise);
  const Mat3<float> toWorld = As<float>(
    Transposed(Matrix3{ Cross(y, z) * factor, Cross(z, x) * factor, Cross(x, y) * factor }));
  const Index strides = values.Strides();
  std::vector<Patch> products(Members.size(), Patch(box));
  // The voxels that stand in for those beyond the border would make it a bundle of fibers.
  ForVoxelsIn(Overlap(box, Grown({ {}, grid.size }, -2)),
    [&](const Index& voxel)
    {
      const float* here = &values.At(voxel);
      const auto slope = [here](std::int64_t step)
      { return (8 * (here[step] - here[-step]) - (here[2 * step] - here[-2 * step])) / 12; };
      const Point gradient =
        toWorld * Point{ slope(strides[0]), slope(strides[1]), slope(strides[2]) };
      const std::int64_t place = products[0].PlaceOf(voxel);
      for (std::size_t at = 0; at < Members.size(); ++at)
      {
        products[at].Values()[place] = gradient[Members[at][0]] * gradient[Members[at][1]];
      }
    });
  return products;
}

/// With a floor, so that noise has no direction and fibers have an anisotropy near 0.9.
Tensor Turned(Tensor structure)
{
  constexpr double OfNoise = 0.03;
  const double floor = OfNoise + 0.04 * (structure[0] + structure[1] + structure[2]);
  auto& [xx, yy, zz, xy, yz, xz] = structure;
  xx += floor;
  yy += floor;
  zz += floor;
  Tensor inverse{ yy * zz - yz * yz, xx * zz - xz * xz, xx * yy - xy * xy, xz * yz - xy * zz,
    xy * xz - yz * xx, xy * yz - xz * yy };
  const double trace = inverse[0] + inverse[1] + inverse[2];
  std::ranges::for_each(inverse, [=](double& member) { member /= trace; });
  return inverse;
}

Index VoxelOf(const Index& sample, std::int64_t step)
{
  return { sample[0] * step, sample[1] * step, sample[2] * step };
}

VoxelRange SamplesIn(VoxelRange voxels, std::int64_t step)
{
  for (Index* corner : { &voxels.first, &voxels.end })
  {
    std::ranges::for_each(*corner, [=](std::int64_t& at) { at = (at + step - 1) / step; });
  }
  return voxels;
}

}

VoxelGrid SampledGrid(VoxelGrid grid, std::int64_t step)
{
  grid.size = SamplesIn({ {}, grid.size }, step).end;
  std::ranges::for_each(grid.steps, [=](Vector& way) { way = way * static_cast<double>(step); });
  return grid;
}

std::unique_ptr<Volume> SampledVolume(const Volume& scan, std::int64_t step)
{
  return ComputedVolume(SampledGrid(scan.Grid(), step), ScalarType::Float32,
    [&scan, step](const VoxelRange& box, std::span<std::byte> bytes)
    {
      const Index first = VoxelOf(box.first, step);
      for (const VoxelRange& block : BlocksOf(VoxelOf(SizeOf(box), step)))
      {
        const VoxelRange voxels{ block.first + first, block.end + first };
        const Patch values = ValuesOf(scan, voxels);
        ForVoxelsIn(SamplesIn(voxels, step),
          [&](const Index& sample)
          {
            AsValues<float>(bytes)[PlaceOf(sample - box.first, SizeOf(box))] =
              values.At(VoxelOf(sample, step));
          });
      }
    });
}

Tensor FindOrientation(const Volume& scan, double scale, std::int64_t step,
  const VoxelRange& samples, std::span<float> tensors, const Monitor& monitor)
{
  const VoxelGrid& grid = scan.Grid();
  if (std::ranges::min(grid.size) < 5)
  {
    throw Error(scan.Name() + " is less than 5 voxels thick, and shows no direction.");
  }
  if (scale > LargestScale * LeastSpacing(grid))
  {
    throw Error("Scale is a length in world units, of at most 20 voxels.");
  }
  const Smoothing window = SmoothingOver(scale > 0 ? scale : UsualScale * LeastSpacing(grid), grid);
  // The edges of a scan without noise would pass for it.
  const ValueRange range = scan.Summarize({}).range;
  if (range.hasNonFinite)
  {
    monitor.Warn(scan.Name() + " has values that are not finite, which count as 0.");
  }
  const double width = range.IsEmpty() || range.low == range.high ? 1 : range.high - range.low;
  const double noise = std::clamp(NoiseOf(scan), 1e-4 * width, 0.1 * width);
  const std::vector<VoxelRange> blocks = BlocksOf(grid.size);
  std::vector<Tensor> sums(blocks.size());
  const auto orient = [&](std::size_t index)
  {
    std::vector<Patch> products = ProductsIn(scan, Grown(blocks[index], window.Margin()), noise);
    std::ranges::for_each(products, [&](Patch& patch) { window.Apply(patch); });
    const auto structureAt = [&](const Index& voxel)
    {
      Tensor structure{};
      std::ranges::transform(products, structure.begin(),
        [place = products[0].PlaceOf(voxel)](const Patch& patch) { return patch.Values()[place]; });
      return structure;
    };
    ForVoxelsIn(Overlap(SamplesIn(blocks[index], step), samples),
      [&](const Index& sample)
      {
        std::ranges::transform(Turned(structureAt(VoxelOf(sample, step))),
          &tensors[6 * PlaceOf(sample - samples.first, SizeOf(samples))],
          [](double member) { return static_cast<float>(member); });
      });
    // Every other voxel tells as much, and a voxel counts as far as it changes in just two ways.
    const VoxelRange& block = blocks[index];
    ForVoxelsIn({ {}, As<std::int64_t>(As<double>(SizeOf(block) + Index{ 1, 1, 1 }) * 0.5) },
      [&](const Index& half)
      {
        const Eigensystem system = Decompose(structureAt(block.first + half + half));
        const auto& along = system.vectors[2];
        for (std::size_t at = 0; at < Members.size(); ++at)
        {
          sums[index][at] +=
            (system.values[1] - system.values[2]) * along[Members[at][0]] * along[Members[at][1]];
        }
      });
  };
  ForEachJob(blocks.size(), orient, monitor);
  Tensor mean{};
  for (const Tensor& sum : sums)
  {
    std::ranges::transform(mean, sum, mean.begin(), std::plus());
  }
  const double trace = mean[0] + mean[1] + mean[2];
  std::ranges::for_each(mean, [=](double& member) { member /= trace; });
  return mean;
}

}
