#include "vtkTractogramWriter.h"

#include "Common/Core/Io/NumberText.h"
#include "Common/PipelineGuard.h"
#include "Common/Ranks.h"
#include "DerivedArrays.h"
#include "FiberExport.h"
#include "FiberRelay.h"
#include "Fibers/Core/Files/FibletStreams.h"
#include "Fibers/Core/Files/TractogramFiles.h"
#include "Fibers/Core/OriginalPoints.h"
#include "HeaderFields.h"
#include "PolylineCells.h"
#include "vtkFibletData.h"

#include <vtkErrorCode.h>
#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkObjectFactory.h>

#include <set>

using namespace tomotract;

namespace
{

/// Each rank calls `open` for its own `count` fibers, and the first writes them all.
template <typename Open>
void Save(
  Open&& open, std::uint64_t count, const std::filesystem::path& path, const Monitor& monitor)
{
  using Source = typename decltype(open())::element_type;
  std::unique_ptr<Source> own;
  Together(AllRanks(), [&] { own = open(); });
  RelayFibers<Source>(AllRanks(), std::move(own), count,
    [&](std::unique_ptr<Source> all)
    {
      if constexpr (std::is_same_v<Source, FiberSource>)
      {
        WriteFibers(std::move(all), path, 0, monitor);
      }
      else
      {
        WriteFiblets(std::move(all), path, monitor);
      }
    });
}

/// Nothing if it wrote the file, and else why it could not, which may be empty.
std::optional<std::string> SaveOriginals(
  vtkFibletData* data, const std::filesystem::path& path, const Monitor& monitor)
{
  const std::filesystem::path& file = data->GetProvenance().file;
  if (!HoldsOnAll(AllRanks(), !file.empty()))
  {
    return "";
  }
  const auto placeOf = [data](std::uint64_t fiber)
  { return data->GetProvenance().firstFiber + data->GetFibers()->StoreFiber(fiber); };
  std::string cause = "another rank cannot open it";
  std::unique_ptr<FiberSource> originals;
  try
  {
    // The reader has given this file's warnings.
    originals = OpenFibers(file, Monitor());
  }
  catch (const Error& error)
  {
    cause = error.what();
  }
  try
  {
    if (HoldsOnAll(AllRanks(), originals != nullptr))
    {
      Save([&]
        { return WithOriginalPoints(ExportFiblets(data, monitor), std::move(originals), placeOf); },
        data->GetNumberOfCells(), path, monitor);
      return std::nullopt;
    }
  }
  catch (const OriginalsLost& error)
  {
    cause = error.what();
  }
  return " The originals cannot be read again from " + file.string() + ": " + cause;
}

void SaveFiblets(vtkFibletData* data, const std::filesystem::path& path, const Monitor& monitor)
{
  const bool compressed = FormatOfName(path) == TractogramFormat::Fbl;
  const std::optional<std::string> reason = compressed ? "" : SaveOriginals(data, path, monitor);
  if (!reason)
  {
    return;
  }
  Save([&] { return ExportFiblets(data, monitor); }, data->GetNumberOfCells(), path, monitor);
  const float tolerance = OverRanks(AllRanks(),
    data->GetNumberOfPoints() > 0 ? data->GetStore().Tolerance() : 0, vtkCommunicator::MAX_OP);
  if (!compressed && tolerance > 0 && RankIndex(AllRanks()) == 0)
  {
    monitor.Warn(path.string() + ": it holds decoded points, which are within the tolerance of " +
      NumberText(tolerance) + " of the originals." + *reason);
  }
}

void SavePolylines(
  vtkDataSet* data, const std::filesystem::path& path, double tolerance, const Monitor& monitor)
{
  const bool compressed = FormatOfName(path) == TractogramFormat::Fbl;
  const Origin origin = compressed ? ChooseOrigin(data, AllRanks()) : Origin{};
  std::vector<vtkIdType> cells = FindPolylines(data, monitor, AllRanks());
  const std::uint64_t count = cells.size();
  const auto open = [&]
  { return ExportPolylines(data, std::move(cells), origin, ExportedArrays::All, monitor); };
  if (!compressed)
  {
    Save(open, count, path, monitor);
    return;
  }
  const EncodingOptions options{
    tolerance == 0 ? AutomaticTolerance(data, UsualToleranceShare, AllRanks()) : tolerance, origin,
    0, path.string()
  };
  Save([&] { return EncodeFibers(open(), options); }, count, path, monitor);
}

}

vtkStandardNewMacro(vtkTractogramWriter);

int vtkTractogramWriter::FillInputPortInformation(int, vtkInformation* info)
{
  info->Set(INPUT_REQUIRED_DATA_TYPE(), "vtkDataSet");
  return 1;
}

vtkTypeBool vtkTractogramWriter::ProcessRequest(
  vtkInformation* request, vtkInformationVector** inputs, vtkInformationVector* outputs)
{
  using Pipeline = vtkStreamingDemandDrivenPipeline;
  if (request->Has(Pipeline::REQUEST_UPDATE_EXTENT()))
  {
    vtkInformation* input = inputs[0]->GetInformationObject(0);
    input->Set(Pipeline::UPDATE_PIECE_NUMBER(), RankIndex(AllRanks()));
    input->Set(Pipeline::UPDATE_NUMBER_OF_PIECES(), RankCount(AllRanks()));
  }
  return this->Superclass::ProcessRequest(request, inputs, outputs);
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
      auto* data = vtkDataSet::SafeDownCast(this->GetInput());
      if (AllRanks() &&
        !HoldsOnAll(AllRanks(),
          data->GetNumberOfCells() == 0 || DerivedFiberIds(data) ||
            HeaderFromFields(data->GetFieldData()).groups.empty()))
      {
        throw Error("On several ranks, fibers with groups need their FiberId array to be saved.");
      }
      auto* fiblets = vtkFibletData::SafeDownCast(data);
      if (HoldsOnAll(AllRanks(), fiblets != nullptr))
      {
        SaveFiblets(fiblets, this->FileName, monitor);
      }
      else
      {
        SavePolylines(data, this->FileName, this->Tolerance, monitor);
      }
    });
  this->SetErrorCode(written ? vtkErrorCode::NoError : vtkErrorCode::UnknownError);
}
