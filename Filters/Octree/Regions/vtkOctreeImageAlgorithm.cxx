#include "vtkOctreeImageAlgorithm.h"

#include "Common/ArrayConversion.h"
#include "Common/MeaningFields.h"
#include "Common/PipelineGuard.h"
#include "Common/SpaceFields.h"
#include "ImageReading.h"
#include "Images/Core/Memory.h"
#include "Images/ImageExtents.h"
#include "Octree/Core/Levels.h"
#include "Octree/ImageGeometry.h"
#include "Octree/OctreeInput.h"
#include "Octree/VoxelArray.h"
#include "Octree/vtkBrickOctree.h"

#include <vtkInformationVector.h>
#include <vtkPointData.h>
#include <vtkUnsignedCharArray.h>

using namespace tomotract;
using namespace tomotract::octree;

namespace
{

/// Throws TooLarge.
void RequireMemoryFor(const ImagePlan& plan, const VoxelRange& part, const OctreeHeader& header)
{
  // The ghost arrays of the points and the cells take a byte each.
  double bytes = static_cast<double>(SizeOf(plan.type)) + (plan.isOblique ? 2 : 0);
  for (int axis = 0; axis < 3; ++axis)
  {
    bytes *= static_cast<double>(part.Size(axis));
  }
  scan::RequireMemory(bytes, header.name);
}

/// Hides the points outside the volume, and the cells that touch them.
void Blank(const std::vector<std::uint8_t>& isOutside, vtkImageData* image)
{
  const std::int64_t width = image->GetDimensions()[0];
  const std::int64_t height = image->GetDimensions()[1];
  std::ranges::transform(isOutside, image->AllocatePointGhostArray()->GetPointer(0),
    [](std::uint8_t outside) { return outside ? vtkDataSetAttributes::HIDDENPOINT : 0; });
  std::uint8_t* cell = image->AllocateCellGhostArray()->GetPointer(0);
  const std::int64_t right = width > 1 ? 1 : 0;
  const std::int64_t up = height > 1 ? 1 : 0;
  for (std::int64_t y = 0; y < height - up; ++y)
  {
    for (std::int64_t x = 0; x < width - right; ++x)
    {
      const std::uint8_t* corner = &isOutside[y * width + x];
      const bool touches =
        corner[0] || corner[right] || corner[up * width] || corner[up * width + right];
      *cell++ = touches ? vtkDataSetAttributes::HIDDENCELL : 0;
    }
  }
}

}

int vtkOctreeImageAlgorithm::FillInputPortInformation(int, vtkInformation* info)
{
  info->Set(INPUT_REQUIRED_DATA_TYPE(), "vtkDataObject");
  return 1;
}

ImagePlan vtkOctreeImageAlgorithm::PlanChosenLevel(const OctreeHeader& header)
{
  if (this->Level < 0 || this->Level >= std::ssize(header.levels))
  {
    throw Error(header.name + ": there is no level " + std::to_string(this->Level) +
      ". Its levels go from 0, the full resolution, to " +
      std::to_string(header.levels.size() - 1) + ".");
  }
  return this->Plan(header, this->Level);
}

int vtkOctreeImageAlgorithm::RequestInformation(
  vtkInformation*, vtkInformationVector** inputs, vtkInformationVector* outputs)
{
  // The extent depends on the octree's header, which comes with the data.
  vtkNew<vtkInformation> request;
  RequestShareOfRank(request);
  UpdateInput(this, request);

  ImagePlan plan{ .grid = { .size = {} } };
  try
  {
    if (const auto octree = FindOctree(vtkDataObject::GetData(inputs[0])))
    {
      plan = this->PlanChosenLevel(octree->Header());
    }
  }
  catch (const Error&) // NOLINT(bugprone-empty-catch)
  {
    // RequestData reports it.
  }
  vtkInformation* info = outputs->GetInformationObject(0);
  scan::DescribeGrid(plan.grid, info);
  info->Set(CAN_PRODUCE_SUB_EXTENT(), 1);
  vtkDataObject::SetPointDataActiveScalarInfo(
    info, NewArray({ IntensityName, plan.type }, 0)->GetDataType(), 1);
  return 1;
}

int vtkOctreeImageAlgorithm::RequestUpdateExtent(
  vtkInformation*, vtkInformationVector** inputs, vtkInformationVector*)
{
  RequestShareOfRank(inputs[0]->GetInformationObject(0));
  return 1;
}

std::string vtkOctreeImageAlgorithm::NameLevelThatFits(const OctreeHeader& header)
{
  for (int level = this->Level + 1; level < std::ssize(header.levels); ++level)
  {
    try
    {
      const ImagePlan plan = this->Plan(header, level);
      RequireMemoryFor(plan, { {}, plan.grid.size }, header);
      return " Level " + std::to_string(level) + " would fit, with " + SizeText(plan.grid.size) +
        " voxels.";
    }
    catch (const Error&)
    {
      continue;
    }
  }
  return {};
}

void vtkOctreeImageAlgorithm::Produce(
  vtkDataObject* input, vtkInformation* info, vtkImageData* output)
{
  const auto octree = FindOctree(input);
  if (!octree)
  {
    // The producer of an empty octree has said why.
    auto* data = vtkBrickOctree::SafeDownCast(input);
    if (!data || data->GetShare().Count() > 0)
    {
      throw Error("The input must come straight from Octree Reader or Build Octree.");
    }
    return;
  }
  const OctreeHeader& header = octree->Header();
  const ImagePlan plan = this->PlanChosenLevel(header);
  SetSpace(output, header.levels.front().grid.space);
  SetMeaning(output->GetFieldData(), header.meaning);
  const std::optional<VoxelRange> part = scan::RequestedRange(plan.grid, info);
  if (!part)
  {
    return;
  }
  try
  {
    RequireMemoryFor(plan, *part, header);
  }
  catch (const scan::TooLarge& error)
  {
    throw Error(std::string(error.what()) + ", for " + SizeText(PartOfGrid(plan.grid, *part).size) +
      " voxels of level " + std::to_string(this->Level) + "." + this->NameLevelThatFits(header));
  }
  const auto intensity = NewArray({ IntensityName, plan.type }, part->Count());
  const std::vector<std::uint8_t> isOutside =
    ReadImage(octree, plan, *part, BytesOf(intensity), MonitorOf(this));
  PlaceImage(plan.grid, *part, output);
  output->GetPointData()->SetScalars(intensity);
  if (plan.isOblique)
  {
    Blank(isOutside, output);
  }
}

int vtkOctreeImageAlgorithm::RequestData(
  vtkInformation*, vtkInformationVector** inputs, vtkInformationVector* outputs)
{
  this->AbortExecute = 0;
  vtkImageData* output = vtkImageData::GetData(outputs);
  output->SetExtent(0, -1, 0, -1, 0, -1);
  // The executive has passed on the octree's field data, which do not describe this image.
  output->GetFieldData()->Initialize();
  RunGuarded(this,
    [&] {
      this->Produce(vtkDataObject::GetData(inputs[0]), outputs->GetInformationObject(0), output);
    });
  // A failure would have the executive add a message of its own.
  return 1;
}
