#include "InputSlabs.h"

#include "Common/Ranks.h"
#include "Octree/OctreeInput.h"

#include <vtkAlgorithm.h>
#include <vtkAlgorithmOutput.h>
#include <vtkImageData.h>

namespace tomotract::octree
{
namespace
{

using Pipeline = vtkStreamingDemandDrivenPipeline;
using Extent = InputSlabs::Extent;

constexpr std::int64_t SlabVoxels = std::int64_t{ 1 } << 24;
constexpr int NoSlice = VTK_INT_MAX;

Extent WholeExtentOf(vtkAlgorithm* consumer)
{
  Extent whole{ 0, -1, 0, -1, 0, -1 };
  consumer->GetInputInformation()->Get(Pipeline::WHOLE_EXTENT(), whole.data());
  return whole;
}

/// The points from slice `first` on that are asked for at once. Other filters than those that say
/// so may give a part too, but a different one: a gradient, say, is one-sided at its border.
Extent SlabFrom(vtkAlgorithm* consumer, int first)
{
  Extent slab = WholeExtentOf(consumer);
  vtkAlgorithmOutput* port = ProducerOf(consumer);
  const std::int64_t area = (slab[1] - slab[0] + 1LL) * (slab[3] - slab[2] + 1LL);
  if (area > 0 &&
    port->GetProducer()
      ->GetOutputInformation(port->GetIndex())
      ->Get(vtkAlgorithm::CAN_PRODUCE_SUB_EXTENT()))
  {
    slab[4] = first;
    // Two slices at least, so that there are cells between them.
    const std::int64_t last = first + std::max<std::int64_t>(SlabVoxels / area - 1, 1);
    slab[5] = static_cast<int>(std::min<std::int64_t>(last, slab[5]));
  }
  return slab;
}

void Request(const Extent& extent, vtkInformation* info)
{
  RequestShareOfRank(info);
  info->Set(Pipeline::UPDATE_EXTENT(), extent.data(), 6);
}

int LowestWanted(int own)
{
  return OverRanks(AllRanks(), own, vtkCommunicator::MIN_OP);
}

}

void InputSlabs::RequestFirst(vtkAlgorithm* consumer)
{
  Request(SlabFrom(consumer, WholeExtentOf(consumer)[4]), consumer->GetInputInformation());
}

InputSlabs::InputSlabs(vtkAlgorithm* algorithm, GatherOn holders)
  : consumer(algorithm)
  , where(holders)
  , whole(WholeExtentOf(algorithm))
  , requested(this->whole[4])
{
}

vtkImageData* InputSlabs::Image() const
{
  return vtkImageData::SafeDownCast(this->loaded);
}

void InputSlabs::LoadTogether(int first)
{
  this->loaded = nullptr;
  const Extent slab = SlabFrom(this->consumer, first);
  if (std::exchange(this->requested, first) != first)
  {
    vtkNew<vtkInformation> request;
    Request(slab, request);
    UpdateInput(this->consumer, request);
  }
  this->loaded =
    GatherWhole(AllRanks(), this->consumer->GetInputDataObject(0, 0), this->where, slab.data());
}

void InputSlabs::Load(int first)
{
  for (int next = NoSlice; next != first;)
  {
    next = LowestWanted(first);
    this->LoadTogether(next);
  }
}

void InputSlabs::Serve()
{
  for (int next = LowestWanted(NoSlice); next != NoSlice; next = LowestWanted(NoSlice))
  {
    try
    {
      this->LoadTogether(next);
    }
    catch (const std::exception&)
    {
      // The ranks that wanted the slab have it thrown too.
      continue;
    }
  }
}

}
