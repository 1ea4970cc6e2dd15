#include "vtkTractogramReader.h"

#include "Common/Core/Io/InputFile.h"
#include "Common/PipelineGuard.h"
#include "Common/Ranks.h"
#include "Common/SpaceFields.h"
#include "Fibers/Core/Files/InertNames.h"
#include "Fibers/Core/Files/TractogramFiles.h"
#include "Fibers/DerivedArrays.h"
#include "Fibers/vtkFibletData.h"
#include "FibletImport.h"
#include "ScalarArrays.h"

#include <vtkErrorCode.h>
#include <vtkObjectFactory.h>

#include <utility>

using namespace tomotract;

/// The tractogram without its scalar files and derived arrays. The output shares its memory.
struct vtkTractogramReader::Encoded
{
  vtkNew<vtkFibletData> data;
  std::vector<FiberGroup> groups;
  Piece piece;
  std::optional<std::uint64_t> totalFibers;
  vtkTimeStamp time;
};

namespace
{

std::uint64_t CountAllFibers(const std::filesystem::path& path, Monitor monitor)
{
  // The file's warnings have been given.
  monitor.Warn = Monitor().Warn;
  if (FormatOfName(path) == TractogramFormat::Fbl)
  {
    // The last of very many pieces starts near the end, and no block before it is read.
    constexpr std::uint32_t Many = std::numeric_limits<std::uint32_t>::max();
    const auto last = OpenFiblets(path, 0, { Many - 1, Many }, monitor);
    std::uint64_t count = last->Header().firstFiber;
    for (FibletBatch batch; last->Read(batch);)
    {
      count += batch.block->FiberCount();
    }
    return count;
  }
  const auto fibers = OpenFibers(path, monitor);
  std::uint64_t count = 0;
  for (FiberBatch batch; fibers->Read(batch);)
  {
    count += batch.FiberCount();
    monitor.Progress(fibers->Progress());
  }
  return count;
}

/// False, on all ranks, if the file must be read from its start. That also finds the right words
/// for any damage.
bool ImportTckShare(const std::filesystem::path& path, double tolerance, const Piece& piece,
  vtkMultiProcessController* ranks, const Monitor& monitor, vtkFibletData* output)
{
  bool isRead = true;
  Together(ranks,
    [&]
    {
      try
      {
        ImportFiblets(*OpenTckFiblets(path, tolerance, piece, monitor), {}, monitor, output);
      }
      catch (const FileError&)
      {
        isRead = false;
      }
    });
  if (!HoldsOnAll(ranks, isRead))
  {
    output->Initialize();
    return false;
  }
  output->SetFibers(
    output->GetFibers(), { path, SumBefore(ranks, output->GetFibers()->FiberCount()) });
  return true;
}

}

vtkStandardNewMacro(vtkTractogramReader);

vtkTractogramReader::vtkTractogramReader() = default;
vtkTractogramReader::~vtkTractogramReader() = default;

int vtkTractogramReader::CanReadFile(const char* name)
{
  return name && IsTractogram(name) ? 1 : 0;
}

void vtkTractogramReader::SetFileName(const char* name)
{
  const std::string path = AbsolutePath(name ? name : "").string();
  if (path != this->FileName)
  {
    this->FileName = path;
    this->scalarPaths.clear();
    this->Modified();
  }
}

void vtkTractogramReader::AddScalarFile(const char* name)
{
  // An emptied field in the panel arrives as one name of no letters.
  if (name && *name)
  {
    const auto old = this->clearedScalarPaths.find(name);
    this->ScalarFiles.push_back(
      old == this->clearedScalarPaths.end() ? AbsolutePath(name).string() : old->second);
    this->scalarPaths[name] = this->ScalarFiles.back();
    this->ScalarFilesModified();
  }
}

void vtkTractogramReader::ClearScalarFiles()
{
  this->ScalarFiles.clear();
  this->clearedScalarPaths = std::exchange(this->scalarPaths, {});
  this->ScalarFilesModified();
}

bool vtkTractogramReader::IsEncodedCurrent()
{
  return this->encoded && this->encoded->time > this->GetMTime();
}

void vtkTractogramReader::ScalarFilesModified()
{
  const bool wasCurrent = this->IsEncodedCurrent();
  this->Modified();
  if (wasCurrent)
  {
    this->encoded->time.Modified();
  }
}

void vtkTractogramReader::Encode(const Piece& piece)
{
  this->encoded.reset();
  if (this->FileName.empty())
  {
    throw Error("FileName is not set.");
  }
  const Monitor monitor = MonitorOf(this);
  vtkMultiProcessController* ranks = RanksSharing(this->GetOutputInformation(0));
  const std::optional<TractogramFormat> format = FormatOfName(this->FileName);
  auto fresh = std::make_unique<Encoded>();
  const auto importPiece = [&]
  {
    const auto source = WithInertNames(
      OpenFiblets(this->FileName, this->Tolerance, piece, monitor), this->FileName, monitor);
    ImportFiblets(
      *source, format == TractogramFormat::Fbl ? "" : this->FileName, monitor, fresh->data);
    fresh->groups = source->Header().tractogram.groups;
  };
  if (!ranks || format != TractogramFormat::Tck ||
    !ImportTckShare(this->FileName, this->Tolerance, piece, ranks, monitor, fresh->data))
  {
    Together(ranks, importPiece);
  }
  SetSpace(fresh->data, RasMillimeters);
  fresh->piece = piece;
  if (ranks || piece.count == 1)
  {
    fresh->totalFibers =
      OverRanks(ranks, fresh->data->GetFibers()->FiberCount(), vtkCommunicator::SUM_OP);
  }
  fresh->time.Modified();
  this->encoded = std::move(fresh);
}

void vtkTractogramReader::Produce(vtkInformationVector**, const Piece& piece, vtkFibletData* output)
{
  this->SetErrorCode(vtkErrorCode::NoError);
  if (!this->IsEncodedCurrent() || this->encoded->piece.index != piece.index ||
    this->encoded->piece.count != piece.count)
  {
    this->Encode(piece);
  }
  output->ShallowCopy(this->encoded->data);

  const Monitor monitor = MonitorOf(this);
  std::optional<std::uint64_t>& total = this->encoded->totalFibers;
  for (const std::string& name : this->ScalarFiles)
  {
    const std::uint64_t count = total ? *total : CountAllFibers(this->FileName, monitor);
    total = count;
    if (RunGuarded(this, [&] { tomotract::AddScalarFile(name, count, monitor, output); }))
    {
      continue;
    }
    if (this->GetAbortExecute())
    {
      throw Aborted();
    }
    // The fibers show without the array, but must not replace a file that has it.
    this->SetErrorCode(vtkErrorCode::UserError);
  }
  AddDerivedArrays(output, output->GetProvenance().firstFiber, this->encoded->groups);
}
