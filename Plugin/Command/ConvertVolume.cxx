#include "Common/Core/Io/Text.h"
#include "Common/Core/MonitorPart.h"
#include "Images/Core/ScanFiles.h"
#include "Octree/Core/OctreeFiles.h"
#include "Octree/Core/Zarr/OmeLabels.h"
#include "VolumeArguments.h"

namespace tomotract
{
namespace
{

[[noreturn]] void AskForChoice(
  const std::string& path, std::int64_t count, const std::string& things, const std::string& option)
{
  throw FileError(path,
    "has " + std::to_string(count) + " " + things + ", and an octree holds one: choose it with " +
      option + ", or save them all as .nii or .nrrd");
}

std::vector<octree::OpenOptions> VolumesToConvert(const ConvertArguments& arguments)
{
  const std::string& path = arguments.input;
  const octree::StoreDescription store = octree::DescribeOctreeStore(path, arguments.labelImage);
  const std::int64_t channels = arguments.component ? 1 : store.channels;
  const std::int64_t timePoints = arguments.timePoint ? 1 : store.timePoints;
  if (NamesStore(arguments.output) && channels * timePoints > 1)
  {
    channels > 1 ? AskForChoice(path, channels, "channels", "--component")
                 : AskForChoice(path, timePoints, "time points", "--time-point");
  }
  return octree::ListVolumes(path, store,
    { arguments.component, arguments.timePoint, arguments.labelImage },
    "choose a channel with --component or a time with --time-point");
}

std::unique_ptr<scan::ScanSource> OpenStore(
  const ConvertArguments& arguments, const Monitor& monitor)
{
  auto source = octree::OpenStoreAsScan(arguments.input, VolumesToConvert(arguments), monitor);
  for (const std::string& name :
    octree::ReadStoreLabels(arguments.input, arguments.labelImage, monitor).images)
  {
    monitor.Warn(arguments.input + ": its label image " + Quote(name) +
      " is a volume of its own, which --label-image converts");
  }
  return source;
}

std::unique_ptr<scan::ScanSource> OpenPlainScan(
  const ConvertArguments& arguments, const Monitor& monitor)
{
  if (arguments.timePoint)
  {
    throw WrongCall("--time-point is for OME-Zarr; --component chooses a volume of a series");
  }
  if (!arguments.labelImage.empty())
  {
    throw WrongCall("--label-image is for OME-Zarr");
  }
  auto source = scan::OpenScan(arguments.input, monitor, arguments.layout);
  if (const std::int64_t count = source->Header().components;
      count > 1 && !arguments.component && NamesStore(arguments.output))
  {
    AskForChoice(arguments.input, count, "components", "--component");
  }
  return source;
}

}

void ConvertVolume(const ConvertArguments& arguments, const Monitor& monitor)
{
  const bool isStore = IsReadAsStore(arguments.input, arguments.layout);
  auto source = (isStore ? OpenStore : OpenPlainScan)(arguments, PartOf(monitor, 0, 0));
  // A store is opened at its chosen channel.
  const std::optional<std::int64_t> component = isStore ? std::nullopt : arguments.component;
  if (!NamesStore(arguments.output))
  {
    scan::WriteScan(std::move(source), arguments.output, { .component = component }, monitor);
    return;
  }
  octree::BuildOptions options{ .component = component };
  options.brickSize = arguments.brickSize.value_or(options.brickSize);
  octree::WriteOctree(*source, arguments.output, options, monitor);
}

}
