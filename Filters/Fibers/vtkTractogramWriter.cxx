#include "vtkTractogramWriter.h"

#include "Common/Core/NumberText.h"
#include "Common/PipelineGuard.h"
#include "FiberExport.h"
#include "Fibers/Core/Files/FibletStreams.h"
#include "Fibers/Core/Files/TractogramFiles.h"
#include "Fibers/Core/OriginalPoints.h"
#include "PolylineCells.h"
#include "vtkFibletData.h"

#include <vtkErrorCode.h>
#include <vtkInformation.h>
#include <vtkObjectFactory.h>

#include <set>

using namespace tomotract;

namespace
{

std::unique_ptr<FiberSource> OpenOriginals(const std::filesystem::path& file)
{
  try
  {
    // The reader has given this file's warnings.
    return OpenFibers(file, Monitor());
  }
  catch (const Error& error)
  {
    throw OriginalsLost(error.what());
  }
}

void SaveFiblets(vtkFibletData* data, const std::filesystem::path& path, const Monitor& monitor)
{
  if (FormatOfName(path) == TractogramFormat::Fbl)
  {
    WriteFiblets(ExportFiblets(data, monitor), path, monitor);
    return;
  }
  std::string reason;
  if (const std::filesystem::path& file = data->GetProvenance().file; !file.empty())
  {
    const auto placeOf = [data](std::uint64_t fiber)
    { return data->GetProvenance().firstFiber + data->GetFibers()->StoreFiber(fiber); };
    try
    {
      WriteFibers(WithOriginalPoints(ExportFiblets(data, monitor), OpenOriginals(file), placeOf),
        path, 0, monitor);
      return;
    }
    catch (const OriginalsLost& error)
    {
      reason = " The originals cannot be read again from " + file.string() + ": " + error.what();
    }
  }
  WriteFiblets(ExportFiblets(data, monitor), path, monitor);
  if (data->GetNumberOfPoints() > 0)
  {
    monitor.Warn(path.string() + ": it holds decoded points, which are within the tolerance of " +
      NumberText(data->GetStore().Tolerance()) + " of the originals." + reason);
  }
}

void SavePolylines(
  vtkDataSet* data, const std::filesystem::path& path, double tolerance, const Monitor& monitor)
{
  const bool compressed = FormatOfName(path) == TractogramFormat::Fbl;
  const Origin origin = compressed ? ChooseOrigin(data) : Origin{};
  auto fibers =
    ExportPolylines(data, FindPolylines(data, monitor), origin, ExportedArrays::All, monitor);
  if (compressed)
  {
    const EncodingOptions options{ tolerance == 0 ? AutomaticTolerance(data) : tolerance, origin, 0,
      path.string() };
    WriteFiblets(EncodeFibers(std::move(fibers), options), path, monitor);
  }
  else
  {
    WriteFibers(std::move(fibers), path, 0, monitor);
  }
}

}

vtkStandardNewMacro(vtkTractogramWriter);

int vtkTractogramWriter::FillInputPortInformation(int, vtkInformation* info)
{
  info->Set(INPUT_REQUIRED_DATA_TYPE(), "vtkDataSet");
  return 1;
}

void vtkTractogramWriter::WriteData()
{
  Monitor monitor = MonitorOf(this);
  // A second attempt, with decoded points, meets the same warnings.
  std::set<std::string> given;
  monitor.Warn = [&given, warn = monitor.Warn](const std::string& message)
  {
    if (given.insert(message).second)
    {
      warn(message);
    }
  };
  const bool written = RunGuarded(this,
    [&]
    {
      if (auto* fiblets = vtkFibletData::SafeDownCast(this->GetInput()))
      {
        SaveFiblets(fiblets, this->FileName, monitor);
      }
      else
      {
        SavePolylines(
          vtkDataSet::SafeDownCast(this->GetInput()), this->FileName, this->Tolerance, monitor);
      }
    });
  this->SetErrorCode(written ? vtkErrorCode::NoError : vtkErrorCode::UnknownError);
}
