#include "Octree/Core/Octree.h"
#include "Targets.h"

#include "Common/Core/Grid/VoxelBlock.h"
#include "Cortex/Core/Formats/CortexReader.h"
#include "Images/Core/Dicom/DicomFormat.h"
#include "Images/Core/Reordering.h"
#include "Images/Core/ScanFiles.h"
#include "Metrology/Core/Plan/Plan.h"
#include "Octree/Core/OctreeFiles.h"
#include "Octree/Core/Zarr/OmeImage.h"
#include "Tensors/Core/GradientTable.h"
#include "Tensors/Core/TensorReader.h"

namespace tomotract::fuzz
{
namespace
{

/// Compressed and sparse files can truly hold more, and reading it would only take time.
constexpr double MostValues = 1 << 18;

double Product(const auto& sizes)
{
  double product = 1;
  for (const std::int64_t size : sizes)
  {
    product *= static_cast<double>(size);
  }
  return product;
}

bool IsSmall(const scan::ScanHeader& header)
{
  return Product(header.storedGrid.size) * static_cast<double>(header.components) <= MostValues;
}

void ExpectPlace(const VoxelGrid& grid)
{
  for (const Vector& corner : { grid.Bounds().low, grid.Bounds().high })
  {
    Expect(std::isfinite(corner[0]) && std::isfinite(corner[1]) && std::isfinite(corner[2]),
      "bounds are finite");
  }
}

void ReadVoxels(const scan::ScanSource& source)
{
  const scan::ScanHeader& header = source.Header();
  const scan::Reordering order(header.WorldGrid());
  ExpectPlace(order.grid);
  Expect(order.grid.Determinant() > 0, "reordered axes are right-handed");
  Expect(header.gradients.empty() || std::ssize(header.gradients) == header.components,
    "each volume has a gradient, or none has");
  if (!IsSmall(header))
  {
    return;
  }
  const VoxelRange all{ {}, order.grid.size };
  Bytes voxels(all.Count() * header.components * SizeOf(header.type));
  scan::ReadReordered(source, order, all, voxels, {});
  if (source.CanReadRows())
  {
    source.ReadRows({ {}, header.storedGrid.size }, voxels);
  }
}

}

void ReadScan(const Path& path)
{
  scan::IsBestReadAsScan(path);
  ReadVoxels(*scan::OpenScan(path, {}));
}

void ReadDicom(const Path& path)
{
  // Starting one takes as long as a hundred inputs.
  static scan::DicomHelper helper;
  scan::IsBestReadAsScan(path);
  const auto source = scan::OpenDicomWith(helper, path, {});
  ReadVoxels(*source);
  for (const scan::Gradient& gradient : source->Header().gradients)
  {
    const double length = Length(gradient.direction);
    Expect(std::isfinite(gradient.bValue) && (length == 0 || std::abs(length - 1) < 1e-6),
      "a b-value is finite, and a direction a unit vector or zero");
  }
}

void ReadStore(const Path& path)
{
  const octree::OmeImage image = octree::ReadOmeImage(path);
  for (std::size_t level = 0; level < image.levels.size(); ++level)
  {
    ExpectPlace(image.levels[level].grid);
    const double chunks = Product(image.levels[level].BrickCounts());
    if (chunks > 64 || chunks * Product(image.arrays[level].chunkShape) > MostValues)
    {
      return;
    }
  }
  const octree::StoreDescription store = octree::DescribeOctreeStore(path);
  const auto volume = octree::OpenOctree(path, { store.channels - 1, store.timePoints - 1 }, {});
  const octree::OctreeHeader& header = volume->Header();
  Expect(header.histogram.counts.empty() ||
      (std::isfinite(header.histogram.low) && std::isfinite(header.histogram.high) &&
        header.histogram.low <= header.histogram.high),
    "a histogram has finite edges in order");
  Expect(
    header.range.IsEmpty() || (std::isfinite(header.range.low) && std::isfinite(header.range.high)),
    "a range is finite");
  for (int level = 0; level < std::ssize(header.levels); ++level)
  {
    const auto [x, y, z] = header.levels[level].BrickCounts();
    Bytes brick(CountOf(header.levels[level].brickSize) * SizeOf(header.type));
    volume->ReadBrick(level, { x - 1, y - 1, z - 1 }, brick);
  }
}

void ReadSurface(const Path& path)
{
  cortex::MayHoldCortex(path);
  const cortex::CortexSurface cortex = cortex::ReadCortex(path, { "", true, true }, {});
  const std::size_t points = cortex.mesh.points.size();
  for (const auto& triangle : cortex.mesh.triangles)
  {
    Expect(std::ranges::max(triangle) < points, "triangles join points that there are");
  }
  for (const std::size_t size : { cortex.pial.size(), cortex.white.size(), cortex.inflated.size(),
         cortex.curvature.size(), cortex.thickness.size(), cortex.sulcalDepth.size(),
         cortex.sides.size(), cortex.parcellation.ofPoints.size() })
  {
    Expect(size == 0 || size == points, "an array has a value for each point, or none");
  }
  for (const std::int32_t parcel : cortex.parcellation.ofPoints)
  {
    Expect(parcel >= -1 && parcel < std::ssize(cortex.parcellation.parcels), "parcels exist");
  }
}

void ReadGradientTable(const Path& path)
{
  for (const Gradient& gradient :
    ReadGradients(CompleteGradientFiles({ path, {} }, {}), 7, WorldFrame, {}))
  {
    Expect(std::isfinite(gradient.bValue) && gradient.bValue >= 0, "b-values are finite");
    Expect(std::abs(Length(gradient.direction) - (gradient.bValue > 0 ? 1 : 0)) < 1e-6,
      "a direction is a unit vector, or zero where the b-value is");
  }
}

void ReadPlan(const Path& path)
{
  const inspection::Plan plan = inspection::Plan::Read(path);
  for (const inspection::Characteristic& one : plan.characteristics)
  {
    Expect(one.lower < one.upper && std::isfinite(one.upper - one.lower + one.nominal.value_or(0)),
      "a tolerance has a finite width");
    Expect(
      std::ranges::all_of(one.faces, [&](std::size_t face) { return face < plan.faces.size(); }),
      "faces exist");
  }
}

void ReadTensors(const Path& path)
{
  if (!IsSmall(scan::OpenScan(path, {})->Header()))
  {
    return;
  }
  const TensorFile file(path, TensorLayout::Automatic, TensorAxes::Automatic, {});
  const VoxelRange all{ {}, file.Grid().size };
  std::vector<float> tensors(6 * all.Count());
  std::vector<float> confidence(file.HasConfidence() ? all.Count() : 0);
  file.Read(all, tensors, confidence, {});
  for (const float value : tensors)
  {
    Expect(std::isfinite(value), "tensors are finite");
  }
}

}
