#include "Common/Core/NumberText.h"
#include "Fibers/Core/Codec/FibletEncoder.h"
#include "Fibers/Core/Files/TractogramFiles.h"
#include "Interruption.h"
#include "Subcommands.h"

namespace tomotract
{
namespace
{

void CheckCall(const ConvertArguments& arguments)
{
  if (!FormatOfExtension(arguments.output))
  {
    throw WrongCall(arguments.output + ": the output's name must end in " + TractogramExtensions);
  }
  try
  {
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
  RunInterruptibly([&] { ConvertTractogram(arguments, console.MakeMonitor("Converting")); });
}

}
