#include "InputVolume.h"

#include "Common/Core/Errors.h"
#include "Common/PipelineGuard.h"
#include "Common/Ranks.h"
#include "ImageScan.h"
#include "Images/Core/CompanionFiles.h"
#include "Images/Core/Reordering.h"
#include "Images/vtkScanReader.h"
#include "Octree/Core/OctreeFiles.h"
#include "Octree/OctreeInput.h"
#include "Octree/vtkOctreeAlgorithm.h"

#include <vtkAlgorithm.h>
#include <vtkAlgorithmOutput.h>
#include <vtkImageData.h>
#include <vtkInformation.h>
#include <vtkInformationVector.h>

#include <algorithm>

namespace tomotract::octree
{
namespace
{

using namespace scan;

/// The file behind a reader, which is quicker to stream than the reader's slabs. It has the file's
/// order of voxels, so it serves an octree only where that is the image's too, or the image is
/// huge.
std::shared_ptr<const ScanSource> FileToStream(vtkAlgorithm* consumer, VolumeUse purpose)
{
  constexpr std::int64_t HugeVoxels = std::int64_t{ 1 } << 28;
  auto file = vtkScanReader::SourceBehind(consumer);
  if (!file || purpose == VolumeUse::ScanFile)
  {
    return file;
  }
  const VoxelGrid grid = file->Header().WorldGrid();
  const bool isInOrder = Reordering(grid).grid.steps == grid.steps;
  return isInOrder || VoxelRange{ {}, grid.size }.Count() > HugeVoxels ? file : nullptr;
}

/// True if the image in memory is all that is left of a scan, as after saving onto its file.
bool OutlivesItsFile(vtkDataObject* input, const InputSlabs& slabs, const ScanSource& file)
{
  auto* image = vtkImageData::SafeDownCast(input);
  if (!image || !std::ranges::equal(std::span(image->GetExtent(), 6), slabs.Whole()))
  {
    return false;
  }
  if (const std::optional<KnownFile>& known = file.Header().file)
  {
    return !IsUnchanged(*known);
  }
  try
  {
    file.Read(0, 1, [](const ScanSlice&) {}, {});
    return false;
  }
  catch (const Error&)
  {
    return true;
  }
}

/// A scan reader leaves tensors in the order and the axes of their file, which an image cannot say.
void RequireNoStoredTensors(vtkAlgorithm* consumer, const InputVolume& volume)
{
  const ScanHeader* file = vtkScanReader::HeaderUpstreamOf(consumer);
  if (file && (file->statesTensors || file->statesMrtrixTensors) && !volume.saving.holdsTensors &&
    file->components >= 6 && file->components == volume.source->Header().components)
  {
    throw FileError(file->path,
      "holds tensors, which would lose their meaning. Open it with Tensor Reader, and save that");
  }
}

InputVolume OpenVolume(vtkAlgorithm* consumer, VolumeUse purpose, InputSlabs& slabs)
{
  vtkDataObject* input = consumer->GetInputDataObject(0, 0);
  if (auto file = FileToStream(consumer, purpose); file && !OutlivesItsFile(input, slabs, *file))
  {
    return { file };
  }
  if (const auto octree = FindOctree(input))
  {
    auto* producer = vtkOctreeAlgorithm::SafeDownCast(ProducerOf(consumer)->GetProducer());
    const auto all =
      producer && purpose != VolumeUse::Octree ? producer->OpenAllVolumes() : nullptr;
    return { all ? all : AsScan(octree) };
  }
  if (vtkImageData::SafeDownCast(input))
  {
    slabs.Load(slabs.Whole()[4]);
  }
  if (!slabs.Image() || slabs.Image()->GetNumberOfPoints() == 0)
  {
    throw Error("The input must be an image or an octree, and not empty.");
  }
  InputVolume volume = VolumeOfImage(consumer, slabs);
  if (purpose == VolumeUse::ScanFile)
  {
    RequireNoStoredTensors(consumer, volume);
    if (const ScanHeader* file = vtkScanReader::HeaderUpstreamOf(consumer))
    {
      volume.saving.madeFrom = *file;
    }
  }
  return volume;
}

}

void RequestVolume(vtkAlgorithm* consumer)
{
  vtkInformation* info = consumer->GetInputInformation();
  vtkImageData::GetData(info) ? InputSlabs::RequestFirst(consumer) : RequestShareOfRank(info);
}

void UseVolume(vtkAlgorithm* consumer, GatherOn where, VolumeUse purpose,
  const std::function<void(const InputVolume&)>& use)
{
  InputSlabs slabs(consumer, where);
  std::exception_ptr failure;
  try
  {
    if (where == GatherOn::EveryRank || RankIndex(AllRanks()) == 0)
    {
      const InputVolume volume = OpenVolume(consumer, purpose, slabs);
      use(volume);
      if (!volume.guess.empty())
      {
        MonitorOf(consumer).Warn(volume.guess);
      }
    }
  }
  catch (const std::exception&)
  {
    failure = std::current_exception();
  }
  slabs.Serve();
  Together(AllRanks(),
    [&]
    {
      if (failure)
      {
        std::rethrow_exception(failure);
      }
    });
}

}
