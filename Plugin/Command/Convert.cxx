#include "Common/Core/Io/NumberText.h"
#include "Fibers/Core/Codec/FibletEncoder.h"
#include "Fibers/Core/Files/TractogramFiles.h"
#include "Interruption.h"
#include "Octree/Core/OctreeFiles.h"
#include "VolumeArguments.h"

namespace tomotract
{
namespace
{

void CheckCall(const ConvertArguments& arguments)
{
  const bool isVolume = NamesVolume(arguments.output);
  if (!isVolume && !FormatOfExtension(arguments.output))
  {
    throw WrongCall(arguments.output + ": the output's name must end in " + TractogramExtensions +
      ", or for a volume in .ome.zarr, " + scan::WritableScanExtensions);
  }
  if (isVolume && arguments.toleranceMm != 0)
  {
    throw WrongCall("--tolerance is for tractograms: a volume is stored without loss");
  }
  if (!isVolume &&
    (arguments.component || arguments.timePoint || !arguments.labelImage.empty() ||
      IsGiven(arguments.layout)))
  {
    throw WrongCall(
      "the options for volumes need an output that is one, such as a .ome.zarr or a .nii");
  }
  if (arguments.brickSize && !NamesStore(arguments.output))
  {
    throw WrongCall("--brick-size needs an output whose name ends in .ome.zarr");
  }
  try
  {
    if (arguments.brickSize)
    {
      octree::CheckBrickSize(*arguments.brickSize);
    }
    if (arguments.toleranceMm != 0)
    {
      CheckTolerance(arguments.toleranceMm);
    }
  }
  catch (const Error& error)
  {
    throw WrongCall(error.what());
  }
}

void ConvertTractogram(const ConvertArguments& arguments, const Monitor& monitor)
{
  if (FormatOfExtension(arguments.output) != TractogramFormat::Fbl)
  {
    if (arguments.toleranceMm != 0)
    {
      monitor.Warn("--tolerance has no effect unless the output is a .fbl");
    }
    WriteFibers(OpenFibers(arguments.input, monitor), arguments.output, 0, monitor);
    return;
  }
  auto fiblets = OpenFiblets(arguments.input, arguments.toleranceMm, {}, monitor);
  const float tolerance = fiblets->Header().tolerance;
  if (static_cast<float>(arguments.toleranceMm) > tolerance)
  {
    monitor.Warn(arguments.input + ": is compressed already, and keeps its tolerance of " +
      NumberText(tolerance));
  }
  WriteFiblets(std::move(fiblets), arguments.output, monitor);
}

}

void Convert(const ConvertArguments& arguments, Console& console)
{
  CheckCall(arguments);
  const auto convert = NamesVolume(arguments.output) ? ConvertVolume : ConvertTractogram;
  RunInterruptibly([&] { convert(arguments, console.MakeMonitor("Converting")); });
}

}
