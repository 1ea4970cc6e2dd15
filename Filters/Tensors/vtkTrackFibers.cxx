#include "vtkTrackFibers.h"

#include "Common/Core/Io/NumberText.h"
#include "Common/Core/Math/Sampling.h"
#include "Common/Core/MonitorPart.h"
#include "Common/PipelineGuard.h"
#include "Common/Ranks.h"
#include "Common/SpaceFields.h"
#include "Common/WholeInput.h"
#include "Fibers/Files/HeaderFields.h"
#include "Fibers/ImageInput.h"
#include "Fibers/Measures/MeasuredArrays.h"
#include "Fibers/PolylineCells.h"
#include "FileGrid.h"
#include "Images/Core/Memory.h"
#include "Tensors/Core/Tracking/NoiseMask.h"
#include "TrackingData.h"

#include <vtkImageData.h>
#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkObjectFactory.h>
#include <vtkPointData.h>
#include <vtkStreamingDemandDrivenPipeline.h>

using namespace tomotract;
using Pipeline = vtkStreamingDemandDrivenPipeline;

namespace
{

enum Port
{
  TensorPort,
  SeedPort,
  MaskPort,
  PortCount,
};

/// Drops the seeds at which no fiber may be. Returns the reason if none is left.
std::string KeepUsable(std::vector<Seed>& seeds, const Tracker& tracker)
{
  const std::string count = std::to_string(seeds.size());
  if (seeds.empty())
  {
    return "Seeds has no points, or only voxels of 0.";
  }
  const VoxelLocator& grid = tracker.Field().Grid();
  std::erase_if(seeds,
    [&](const Seed& seed)
    { return grid.VoxelAt(grid.ToIndex(seed.position)) == VoxelLocator::Outside; });
  if (seeds.empty())
  {
    return "All " + count + " seeds are outside the image. Their spaces probably differ.";
  }
  std::erase_if(seeds, [&](const Seed& seed) { return !tracker.FaAt(seed.position); });
  return "All " + count +
    " seeds are below Minimum FA, outside the mask, in noise or where there is no principal "
    "direction.";
}

}

vtkStandardNewMacro(vtkTrackFibers);

vtkTrackFibers::vtkTrackFibers()
{
  this->SetNumberOfInputPorts(PortCount);
  GatherInputsOnEveryRank(this, TensorPort);
}

void vtkTrackFibers::SetSeedsConnection(vtkAlgorithmOutput* seeds)
{
  this->SetInputConnection(SeedPort, seeds);
}

void vtkTrackFibers::SetMaskConnection(vtkAlgorithmOutput* mask)
{
  this->SetInputConnection(MaskPort, mask);
}

int vtkTrackFibers::FillInputPortInformation(int port, vtkInformation* info)
{
  info->Set(INPUT_REQUIRED_DATA_TYPE(), "vtkDataObject");
  info->Set(INPUT_IS_OPTIONAL(), port == TensorPort ? 0 : 1);
  return 1;
}

int vtkTrackFibers::RequestInformation(
  vtkInformation*, vtkInformationVector**, vtkInformationVector* outputs)
{
  outputs->GetInformationObject(0)->Remove(Pipeline::WHOLE_EXTENT());
  outputs->GetInformationObject(0)->Set(CAN_HANDLE_PIECE_REQUEST(), 1);
  return 1;
}

std::string vtkTrackFibers::Produce(
  vtkInformationVector** inputs, int piece, int pieces, vtkPolyData* output)
{
  vtkImageData* image = RequireImage(vtkDataObject::GetData(inputs[TensorPort]), "The input");
  if (image->GetNumberOfPoints() == 0)
  {
    // What failed to make it has said why.
    return {};
  }
  const Monitor monitor = MonitorOf(this);
  const TensorField field = FieldOf(image, PartOf(monitor, 0, 0.03));
  std::optional<VoxelMask> mask;
  vtkDataObject* givenMask = vtkDataObject::GetData(inputs[MaskPort]);
  vtkDataArray* material = image->GetPointData()->GetArray("FiberMaterial");
  if (givenMask)
  {
    RequireSameUnit(image, "Input", givenMask, "Mask");
    mask = MaskOf(givenMask);
  }
  else if (material)
  {
    const vtkNew<vtkImageData> marked;
    marked->CopyStructure(image);
    marked->GetPointData()->SetScalars(material);
    mask = MaskOf(marked);
  }
  else if (this->AvoidNoise)
  {
    mask = VoxelsClearOfNoise(field, BaselinesOf(image), PartOf(monitor, 0.03, 0.05));
  }
  const Origin origin = ChooseOrigin(image);
  const Tracker tracker(field, mask ? &*mask : nullptr,
    { .step = this->StepLength,
      .minimumFa = this->MinimumFA,
      .maximumAngleDegrees = this->MaximumAngle,
      .minimumLength = this->MinimumLength,
      .maximumLength = this->MaximumLength },
    origin);

  std::vector<Seed> seeds;
  std::string whyNone;
  if (vtkDataObject* data = vtkDataObject::GetData(inputs[SeedPort]))
  {
    RequireSameUnit(image, "Input", data, "Seeds");
    seeds = SeedsOf(data);
    whyNone = KeepUsable(seeds, tracker);
  }
  else
  {
    seeds = SeedVoxels(tracker, this->SeedFA, this->SeedStride, PartOf(monitor, 0.05, 0.1));
    // Each of a material's fibers is many voxels thick, and as many seeds would repeat it.
    constexpr std::size_t MostInMaterial = 10000;
    if (material && seeds.size() > MostInMaterial)
    {
      for (std::size_t at = 0; at < MostInMaterial; ++at)
      {
        seeds[at] = seeds[SampledIndex(at, MostInMaterial, seeds.size())];
      }
      seeds.resize(MostInMaterial);
    }
    whyNone = std::string(givenMask ? "No voxel in the mask" : "No voxel") +
      " has a principal direction and an FA of at least " +
      NumberText(std::max(this->SeedFA, this->MinimumFA)) + ".";
  }

  const std::size_t first = seeds.size() * piece / pieces;
  const auto share = std::span(seeds).subspan(first, seeds.size() * (piece + 1) / pieces - first);
  MakePolylines(TrackSeeds(tracker, share, scan::AvailableBytes(), PartOf(monitor, 0.1, 0.95)),
    share, origin, output);
  SetSpace(output, SpaceOf(image));
  TractogramHeader header;
  header.space = ReferenceSpaceOf(image);
  AddHeaderFields(header, output->GetFieldData());
  return seeds.empty() ? whyNone
                       : "Each one ended before its first step, or before the Minimum Length of " +
      NumberText(this->MinimumLength) + ".";
}

int vtkTrackFibers::RequestData(
  vtkInformation*, vtkInformationVector** inputs, vtkInformationVector* outputs)
{
  vtkInformation* info = outputs->GetInformationObject(0);
  const int piece = Pipeline::GetUpdatePiece(info);
  const int pieces = std::max(Pipeline::GetUpdateNumberOfPieces(info), 1);
  vtkMultiProcessController* ranks = RanksSharing(info);
  vtkPolyData* output = vtkPolyData::GetData(info);
  const auto track = [&]
  {
    std::string whyNone;
    Together(ranks, [&] { whyNone = this->Produce(inputs, piece, pieces, output); });
    if (HoldsOnAll(ranks, output->GetNumberOfLines() == 0) && pieces == RankCount(ranks) &&
      piece == 0 && !whyNone.empty())
    {
      MonitorOf(this).Warn("There are no fibers. " + whyNone);
    }
  };
  if (piece >= 0 && piece < pieces && !RunGuarded(this, track))
  {
    output->Initialize();
  }
  return 1;
}
