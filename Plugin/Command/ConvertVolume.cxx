#include "Common/Core/MonitorPart.h"
#include "Images/Core/ScanFiles.h"
#include "Octree/Core/OctreeFiles.h"
#include "VolumeArguments.h"

namespace tomotract
{
namespace
{

std::int64_t Chosen(const std::optional<std::int64_t>& choice, std::int64_t count,
  const std::string& path, const std::string& things, const std::string& option)
{
  if (!choice && count > 1)
  {
    throw FileError(path,
      "has " + std::to_string(count) + " " + things + ", and an octree holds one: choose it with " +
        option);
  }
  return choice.value_or(0);
}

std::unique_ptr<scan::ScanSource> OpenStore(
  const ConvertArguments& arguments, octree::BuildOptions& options, const Monitor& monitor)
{
  const std::string& path = arguments.input;
  const octree::StoreDescription store = octree::DescribeOctreeStore(path);
  options.unit = store.unit;
  // The conversion finds the exact statistics anyway.
  const octree::OpenOptions choice{ .channel = Chosen(arguments.component, store.channels, path,
                                      "channels", "--component"),
    .timePoint = Chosen(arguments.timePoint, store.timePoints, path, "time points", "--time-point"),
    .exactStatisticsBytes = 0 };
  return octree::AsScan(octree::OpenOctree(path, choice, monitor));
}

std::unique_ptr<scan::ScanSource> OpenPlainScan(
  const ConvertArguments& arguments, octree::BuildOptions& options, const Monitor& monitor)
{
  if (arguments.timePoint)
  {
    throw WrongCall("--time-point is for OME-Zarr; --component chooses a volume of a series");
  }
  auto source = scan::OpenScan(arguments.input, monitor, arguments.layout);
  options.component = Chosen(
    arguments.component, source->Header().components, arguments.input, "components", "--component");
  return source;
}

}

void ConvertVolume(const ConvertArguments& arguments, const Monitor& monitor)
{
  octree::BuildOptions options;
  options.brickSize = arguments.brickSize.value_or(options.brickSize);
  const auto open = IsReadAsStore(arguments.input, arguments.layout) ? OpenStore : OpenPlainScan;
  const auto source = open(arguments, options, PartOf(monitor, 0, 0));
  octree::WriteOctree(*source, arguments.output, options, monitor);
}

}
