#include "Octree/Core/Building/Conversion.h"

#include "Common/Core/Errors.h"
#include "Common/Core/MonitorPart.h"
#include "Octree/Core/Levels.h"

#include <bit>
#include <cstring>

namespace tomotract::octree
{
namespace
{

/// A slice must fit in memory; this is 65,536 x 65,536.
constexpr std::int64_t MaxSliceVoxels = std::int64_t{ 1 } << 32;

void CheckComponent(const scan::ScanHeader& scan, const BuildOptions& options)
{
  const std::string choices = "from 0 to " + std::to_string(scan.components - 1);
  if (!options.component && scan.components > 1)
  {
    throw FileError(scan.path,
      "has " + std::to_string(scan.components) +
        " components, and an octree holds one: choose a component " + choices +
        ", or save them all as .nii or .nrrd");
  }
  if (options.component && (*options.component < 0 || *options.component >= scan.components))
  {
    throw FileError(scan.path,
      "has no component " + std::to_string(*options.component) + ", only those " + choices);
  }
}

void PickComponent(std::span<const std::byte> tuples, std::int64_t components,
  std::int64_t component, ScalarType type, std::span<std::byte> values)
{
  VisitScalarType(type,
    [&](auto zero)
    {
      for (std::size_t start = 0; start < values.size(); start += sizeof zero)
      {
        std::memcpy(
          &values[start], &tuples[start * components + component * sizeof zero], sizeof zero);
      }
    });
}

void ReadRows(const scan::ScanSource& source, std::int64_t component, std::int64_t slice,
  std::int64_t first, std::int64_t end, std::span<std::byte> rows)
{
  const scan::ScanHeader& scan = source.Header();
  const std::int64_t width = scan.storedGrid.size[0];
  if (scan.components == 1)
  {
    source.ReadRows({ { 0, first, slice }, { width, end, slice + 1 } }, rows);
    return;
  }
  // One row at a time, since there may be many components.
  const std::size_t rowBytes = width * SizeOf(scan.type);
  Bytes tuples(rowBytes * scan.components);
  for (std::int64_t y = first; y < end; ++y)
  {
    source.ReadRows({ { 0, y, slice }, { width, y + 1, slice + 1 } }, tuples);
    PickComponent(tuples, scan.components, component, scan.type,
      rows.subspan((y - first) * rowBytes, rowBytes));
  }
}

void StreamSlices(
  const scan::ScanSource& source, std::int64_t component, Pyramid& pyramid, const Monitor& monitor)
{
  const scan::ScanHeader& scan = source.Header();
  const Index& size = scan.storedGrid.size;
  const std::size_t sliceBytes = size[0] * size[1] * SizeOf(scan.type);
  std::vector<bool> hasCome(size[2]);
  Bytes picked;
  const auto take = [&](const scan::ScanSlice& slice)
  {
    if (component < slice.firstComponent || component >= slice.firstComponent + slice.components)
    {
      return;
    }
    if (slice.index < 0 || slice.index >= size[2] || hasCome[slice.index] ||
      slice.values.size() != sliceBytes * slice.components)
    {
      throw FileError(scan.path, "has an extra or odd-sized slice " + std::to_string(slice.index));
    }
    hasCome[slice.index] = true;
    if (slice.components > 1)
    {
      picked.resize(sliceBytes);
      PickComponent(
        slice.values, slice.components, component - slice.firstComponent, scan.type, picked);
    }
    pyramid.AddSlice(slice.index, slice.components > 1 ? picked : slice.values);
  };
  source.Read(0, size[2], take, monitor);
  if (const auto gap = std::find(hasCome.begin(), hasCome.end(), false); gap != hasCome.end())
  {
    throw FileError(scan.path, "lacks slice " + std::to_string(gap - hasCome.begin()));
  }
}

}

void CheckBrickSize(std::int64_t brickSize)
{
  if (brickSize < MinBrickSize || brickSize > MaxBrickSize ||
    !std::has_single_bit(static_cast<std::uint64_t>(brickSize)))
  {
    throw Error("the brick size must be a power of two from " + std::to_string(MinBrickSize) +
      " to " + std::to_string(MaxBrickSize) + ", not " + std::to_string(brickSize));
  }
}

OctreeSummary PlanOctree(const scan::ScanHeader& scan, const BuildOptions& options)
{
  CheckBrickSize(options.brickSize);
  scan.Validate();
  CheckComponent(scan, options);
  OctreeSummary octree;
  octree.header.name = scan.path.string();
  octree.header.type = scan.type;
  octree.header.meaning = scan.meaning;
  std::vector<Level>& levels = octree.header.levels;
  const Index brickSize{ options.brickSize, options.brickSize, options.brickSize };
  levels.push_back({ scan.WorldGrid(), brickSize });
  while (std::ranges::max(levels.back().grid.size) > options.brickSize)
  {
    levels.push_back({ HalvedGrid(levels.back().grid), brickSize });
  }
  const Index& size = scan.storedGrid.size;
  if (size[0] * size[1] > MaxSliceVoxels)
  {
    throw FileError(scan.path,
      "has " + SizeText(size) + " voxels, but a slice may have at most " +
        std::to_string(MaxSliceVoxels));
  }
  if (CountBricks(levels) > MaxBricks)
  {
    throw FileError(scan.path,
      "has " + SizeText(size) + " voxels, which make more than " + std::to_string(MaxBricks) +
        " bricks of size " + std::to_string(options.brickSize) + ": choose larger bricks");
  }
  octree.ranges = std::vector<RangeTable>(levels.begin(), levels.end());
  return octree;
}

void ConvertScan(const scan::ScanSource& source, const BuildOptions& options,
  const std::filesystem::path& folder, const BrickSink& sink, OctreeSummary& octree,
  const Monitor& monitor)
{
  std::optional<double> readShare;
  double convertedShare = 0;
  const auto report = [&]
  { monitor.Progress((readShare.value_or(convertedShare) + convertedShare) / 2); };
  const auto reportConverted = [&](double share)
  {
    convertedShare = share;
    report();
  };
  const auto reportRead = [&](double share)
  {
    readShare = share;
    report();
  };
  Pyramid pyramid(octree, options.memoryBytes, folder, sink, reportConverted);
  const std::int64_t component = options.component.value_or(0);
  if (source.CanReadRows())
  {
    // Reading no slice still gives the warnings about the file as a whole.
    source.Read(
      0, 0, [](const scan::ScanSlice&) {}, PartOf(monitor, 0, 0));
    pyramid.AddRows(std::bind_front(ReadRows, std::cref(source), component));
  }
  else
  {
    StreamSlices(source, component, pyramid, { reportRead, monitor.Warn });
    readShare = 1;
  }
  pyramid.Finish();
}

}
