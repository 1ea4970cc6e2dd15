#include "vtkVolumeFilter.h"

#include "Common/Core/MonitorPart.h"
#include "Common/ImageGrid.h"
#include "Common/MeaningFields.h"
#include "Common/PipelineGuard.h"
#include "Common/Ranks.h"
#include "Common/WholeInput.h"
#include "Images/Core/Memory.h"
#include "Materials/Core/ComputedVolume.h"
#include "Metrology/InputVolumes.h"
#include "Octree/Core/BrickCache.h"
#include "Octree/Core/OctreeFiles.h"
#include "Octree/vtkBrickOctree.h"

#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkStreamingDemandDrivenPipeline.h>

using namespace tomotract;
using namespace tomotract::materials;

vtkVolumeFilter::vtkVolumeFilter()
{
  GatherInputsOnEveryRank(this, 0);
}

int vtkVolumeFilter::FillInputPortInformation(int port, vtkInformation* info)
{
  info->Set(INPUT_IS_OPTIONAL(), port);
  info->Set(INPUT_REQUIRED_DATA_TYPE(), "vtkDataObject");
  return 1;
}

int vtkVolumeFilter::FillOutputPortInformation(int port, vtkInformation* info)
{
  info->Set(vtkDataObject::DATA_TYPE_NAME(), port == 0 ? "vtkDataSet" : "vtkTable");
  return 1;
}

int vtkVolumeFilter::RequestDataObject(
  vtkInformation*, vtkInformationVector** inputs, vtkInformationVector* outputs)
{
  vtkSmartPointer<vtkDataObject> output = vtkSmartPointer<vtkImageData>::New();
  if (vtkBrickOctree::SafeDownCast(vtkDataObject::GetData(inputs[0])))
  {
    output = vtkSmartPointer<vtkBrickOctree>::New();
  }
  if (vtkDataObject* before = vtkDataObject::GetData(outputs);
      !before || !before->IsA(output->GetClassName()))
  {
    outputs->GetInformationObject(0)->Set(vtkDataObject::DATA_OBJECT(), output);
  }
  return 1;
}

int vtkVolumeFilter::RequestInformation(
  vtkInformation*, vtkInformationVector**, vtkInformationVector* outputs)
{
  // It describes the scan's scalars, and the result's have another type.
  outputs->GetInformationObject(0)->Remove(vtkDataObject::POINT_DATA_VECTOR());
  if (this->GetNumberOfOutputPorts() > 1)
  {
    outputs->GetInformationObject(1)->Remove(vtkStreamingDemandDrivenPipeline::WHOLE_EXTENT());
  }
  return 1;
}

int vtkVolumeFilter::RequestData(
  vtkInformation*, vtkInformationVector** inputs, vtkInformationVector* outputs)
{
  this->whole = vtkDataObject::GetData(inputs[0]);
  this->second = this->GetNumberOfInputPorts() > 1 ? vtkDataObject::GetData(inputs[1]) : nullptr;
  vtkTable* table = this->GetNumberOfOutputPorts() > 1 && RankIndex(AllRanks()) == 0
    ? vtkTable::GetData(outputs, 1)
    : nullptr;
  const auto work = [&]
  {
    this->Filter(*metrology::VolumeOf(this, this->whole), table);
    SetSpace(vtkDataObject::GetData(outputs), SpaceOf(this->whole));
    if (table)
    {
      AddUnitColumn(table, SpaceOf(this->whole));
    }
  };
  if (!RunGuarded(this, work))
  {
    for (int port = 0; port < this->GetNumberOfOutputPorts(); ++port)
    {
      vtkDataObject::GetData(outputs, port)->Initialize();
    }
  }
  return 1;
}

VoxelRange vtkVolumeFilter::OwnVoxels()
{
  auto* all = vtkImageData::SafeDownCast(this->whole);
  auto* piece = vtkImageData::GetData(this->GetInputInformation());
  if (!all || !piece)
  {
    throw Error("The input must be an image. Extract Octree Region gives one.");
  }
  if (piece->GetNumberOfPoints() == 0)
  {
    return {};
  }
  const auto offset = [&](std::ptrdiff_t axis)
  { return std::int64_t{ piece->GetExtent()[2 * axis] } - all->GetExtent()[2 * axis]; };
  const Index first{ offset(0), offset(1), offset(2) };
  return { first, first + GridOf(piece, metrology::ChooseArray(this, all).second).size };
}

void vtkVolumeFilter::AddArray(vtkDataArray* array)
{
  auto* output = vtkImageData::GetData(this->GetOutputInformation(0));
  output->ShallowCopy(vtkDataObject::GetData(this->GetInputInformation()));
  const bool onCells = metrology::ChooseArray(this, vtkImageData::SafeDownCast(this->whole)).second;
  vtkDataSetAttributes* arrays =
    output->GetAttributes(onCells ? vtkDataObject::CELL : vtkDataObject::POINT);
  arrays->AddArray(array);
  arrays->SetActiveAttribute(array->GetName(),
    array->GetNumberOfComponents() == 1 ? vtkDataSetAttributes::SCALARS
                                        : vtkDataSetAttributes::TENSORS);
}

std::unique_ptr<Volume> vtkVolumeFilter::Store(
  const Volume& result, const char* name, double firstShare, double lastShare)
{
  const Monitor monitor = PartOf(MonitorOf(this), firstShare, lastShare);
  vtkInformation* info = this->GetOutputInformation(0);
  if (auto* output = vtkBrickOctree::SafeDownCast(vtkDataObject::GetData(info)))
  {
    const Meaning meaning{ name ? ValueKind::Label : ValueKind::Unknown };
    auto tree = octree::BuildOctree(*ScanOf(result, meaning), {}, monitor);
    output->SetOctree(tree, RankIndex(AllRanks()), RankCount(AllRanks()));
    return octree::VolumeOfOctree(std::move(tree), 0);
  }
  const VoxelRange own = this->OwnVoxels();
  const char* ofScan =
    metrology::ChooseArray(this, vtkImageData::SafeDownCast(this->whole)).first->GetName();
  tomotract::scan::RequireMemory(4 * static_cast<double>(own.Count()), "The result");
  const auto array =
    NewArray({ name ? name : (ofScan ? ofScan : IntensityName), result.Type() }, own.Count());
  FillInBlocks(own, array->GetDataTypeSize(), std::bind_front(&Volume::Read, &result),
    BytesOf(array), monitor);
  this->AddArray(array);
  return SizeOf(own) == result.Grid().size
    ? VolumeInMemory(result.Grid(), result.Type(), array->GetVoidPointer(0))
    : nullptr;
}
