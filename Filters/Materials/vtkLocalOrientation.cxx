#include "vtkLocalOrientation.h"

#include "Common/ArrayConversion.h"
#include "Common/Core/Grid/VoxelBlock.h"
#include "Common/Core/MonitorPart.h"
#include "Common/MeaningFields.h"
#include "Common/PipelineGuard.h"
#include "Images/Core/Memory.h"
#include "Images/ImageExtents.h"
#include "Materials/Core/ComputedVolume.h"
#include "Materials/Core/Orientation.h"
#include "Octree/Core/MaterialLevels.h"
#include "Octree/ImageGeometry.h"
#include "Octree/OctreeInput.h"
#include "Octree/vtkBrickOctree.h"

#include <vtkDataSetAttributes.h>
#include <vtkInformationVector.h>
#include <vtkObjectFactory.h>
#include <vtkPointData.h>
#include <vtkTable.h>

using namespace tomotract;
using namespace tomotract::materials;

namespace
{

/// The brighter of two classes, or all of a scan that has only one.
vtkSmartPointer<vtkDataArray> FiberMaterialIn(
  const Volume& volume, const VoxelRange& voxels, const Monitor& monitor)
{
  const ValueSummary summary = volume.Summarize(PartOf(monitor, 0, 0.5));
  const double threshold = octree::HasTwoClasses(summary.histogram)
    ? octree::FindMaterialLevels(summary.histogram, summary.range).threshold
    : summary.range.low;
  const auto mask = NewArray({ "FiberMaterial", ScalarType::UInt8 }, voxels.Count());
  const auto mark = [&](const VoxelRange& block, std::span<std::byte> marks)
  {
    std::ranges::transform(ValuesOf(volume, block).Values(), marks.begin(),
      [=](float value) { return std::byte{ value >= threshold }; });
  };
  FillInBlocks(voxels, 1, mark, BytesOf(mask), PartOf(monitor, 0.5, 1));
  return mask;
}

}

vtkStandardNewMacro(vtkLocalOrientation);

vtkLocalOrientation::vtkLocalOrientation()
{
  this->SetNumberOfOutputPorts(2);
}

int vtkLocalOrientation::StepFor(double voxels) const
{
  constexpr double MostSamples = 1 << 24;
  return this->Step > 0 ? this->Step : static_cast<int>(std::ceil(std::cbrt(voxels / MostSamples)));
}

int vtkLocalOrientation::RequestDataObject(
  vtkInformation*, vtkInformationVector**, vtkInformationVector* outputs)
{
  if (!vtkImageData::GetData(outputs))
  {
    outputs->GetInformationObject(0)->Set(vtkDataObject::DATA_OBJECT(), vtkNew<vtkImageData>());
  }
  return 1;
}

int vtkLocalOrientation::RequestInformation(
  vtkInformation* request, vtkInformationVector** inputs, vtkInformationVector* outputs)
{
  if (vtkBrickOctree::SafeDownCast(vtkDataObject::GetData(inputs[0])))
  {
    // The extent depends on the octree's header, which comes with the data.
    const vtkNew<vtkInformation> share;
    octree::RequestShareOfRank(share);
    octree::UpdateInput(this, share);
    const auto tree = octree::FindOctree(vtkDataObject::GetData(inputs[0]));
    const VoxelGrid grid = tree ? tree->Header().levels.front().grid : VoxelGrid{ .size = {} };
    const int step = this->StepFor(static_cast<double>(CountOf(grid.size)));
    scan::DescribeGrid(SampledGrid(grid, std::max(step, 1)), outputs->GetInformationObject(0));
    outputs->GetInformationObject(0)->Set(CAN_PRODUCE_SUB_EXTENT(), 1);
  }
  return this->Superclass::RequestInformation(request, inputs, outputs);
}

void vtkLocalOrientation::Filter(const Volume& volume, vtkTable* table)
{
  vtkInformation* info = this->GetOutputInformation(0);
  const bool isOctree = octree::FindOctree(this->GetInputDataObject(0, 0)) != nullptr;
  const int step = isOctree ? this->StepFor(static_cast<double>(CountOf(volume.Grid().size))) : 1;
  const auto sampled = SampledVolume(volume, step);
  const VoxelRange own = isOctree
    ? scan::RequestedRange(sampled->Grid(), info).value_or(VoxelRange{})
    : this->OwnVoxels();
  scan::RequireMemory(7 * sizeof(float) * static_cast<double>(own.Count()), "The field of tensors");
  const auto tensors = NewArray({ "Tensors", ScalarType::Float32, 6 }, own.Count());
  const Monitor monitor = MonitorOf(this);
  const Tensor mean = FindOrientation(
    volume, this->Scale, step, own, AsValues<float>(BytesOf(tensors)), PartOf(monitor, 0, 0.85));
  const auto material = FiberMaterialIn(*sampled, own, PartOf(monitor, 0.85, 0.95));
  if (isOctree)
  {
    const auto grays = NewArray({ IntensityName, ScalarType::Float32 }, own.Count());
    FillInBlocks(own, sizeof(float), std::bind_front(&Volume::Read, sampled.get()), BytesOf(grays),
      PartOf(monitor, 0.95, 1));
    vtkImageData* output = vtkImageData::GetData(info);
    // The executive has passed on the octree's.
    output->GetFieldData()->Initialize();
    octree::PlaceImage(sampled->Grid(), own, output);
    output->GetPointData()->SetScalars(grays);
    output->GetPointData()->SetTensors(tensors);
    output->GetPointData()->AddArray(material);
  }
  else
  {
    this->AddArray(tensors);
    vtkImageData* output = vtkImageData::GetData(info);
    const bool onPoints = output->GetPointData()->GetTensors() == tensors;
    output->GetAttributes(onPoints ? vtkDataObject::POINT : vtkDataObject::CELL)
      ->AddArray(material);
  }
  constexpr std::array Names{ "XX", "YY", "ZZ", "XY", "YZ", "XZ" };
  for (std::size_t at = 0; table && at < Names.size(); ++at)
  {
    const auto column = NewArray({ Names[at], ScalarType::Float64 }, 1);
    column->SetTuple1(0, mean[at]);
    table->AddColumn(column);
  }
}
