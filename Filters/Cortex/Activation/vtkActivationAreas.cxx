#include "vtkActivationAreas.h"

#include "AreaTable.h"
#include "ChosenValues.h"
#include "Common/ArrayConversion.h"
#include "Common/Columns.h"
#include "Common/Core/Grid/LeastSpacing.h"
#include "Common/Core/Io/NumberText.h"
#include "Common/ImageValues.h"
#include "Common/MeaningFields.h"
#include "Common/PipelineGuard.h"
#include "Common/SpaceFields.h"
#include "Common/WholeInput.h"
#include "Cortex/Core/ActivationAreas.h"
#include "Cortex/CortexData.h"

#include <vtkImageData.h>
#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkObjectFactory.h>
#include <vtkPointData.h>
#include <vtkStreamingDemandDrivenPipeline.h>
#include <vtkTable.h>

#include <algorithm>

using namespace tomotract;
using namespace tomotract::cortex;

namespace
{

vtkDataArray* NumberColumn(vtkTable* table, const char* column)
{
  return vtkDataArray::SafeDownCast(table->GetColumnByName(column));
}

/// The others keep their order.
void DropSmallClusters(vtkImageData* map, double leastVolume, std::span<std::int32_t> ids)
{
  const auto table = AreaTableOf(map);
  std::vector<std::int32_t> renumbered{ 0 };
  for (std::int32_t row = 0, count = 0; row < table->GetNumberOfRows(); ++row)
  {
    // A file has its spacing in single precision.
    const double volume = NumberColumn(table, "ClusterVolume")->GetComponent(row, 0) * (1 + 1e-6);
    renumbered.push_back(volume >= leastVolume ? ++count : 0);
  }
  std::ranges::transform(ids, ids.begin(), [&](std::int32_t id) { return renumbered[id]; });
}

void NameRegions(vtkImageData* map, vtkDataObject* image)
{
  RequireSameUnit(map, "the map", image, "Atlas");
  const LabelVolume atlas = LabelsOfImage(image, "Atlas");
  // A peak may lie just beside the gray matter that an atlas covers.
  const LabelSearch search(atlas, 1.5 * LeastSpacing(atlas.grid));
  const auto table = AreaTableOf(map);
  std::vector<std::string> names;
  vtkIdType outside = 0;
  for (vtkIdType row = 0; row < table->GetNumberOfRows(); ++row)
  {
    Vector peak{};
    NumberColumn(table, "PeakPosition")->GetTuple(row, peak.data());
    const std::int32_t label = search.LabelNear(peak);
    names.push_back(label == 0 ? "" : atlas.NameOf(label));
    outside +=
      search.Locator().VoxelAt(search.Locator().ToIndex(peak)) == VoxelLocator::Outside ? 1 : 0;
  }
  const PreciseBox own = GridOf(map).Bounds();
  const PreciseBox other = atlas.grid.Bounds();
  if (2 * outside > std::ssize(names))
  {
    throw Error("Most peaks lie outside Atlas, which seems to be in another space. It reaches " +
      BoxText(other) + ", and the map " + BoxText(own) + ". Apply Transform can move it.");
  }
  AddColumn<std::string>(map->GetFieldData(), RegionName, names);
}

}

vtkStandardNewMacro(vtkActivationAreas);

vtkActivationAreas::vtkActivationAreas()
{
  this->SetNumberOfInputPorts(2);
  this->SetNumberOfOutputPorts(2);
  RunWholeOnFirstRank(this);
}

int vtkActivationAreas::FillInputPortInformation(int port, vtkInformation* info)
{
  info->Set(INPUT_REQUIRED_DATA_TYPE(), port == 0 ? "vtkImageData" : "vtkDataObject");
  info->Set(INPUT_IS_OPTIONAL(), port);
  return 1;
}

int vtkActivationAreas::FillOutputPortInformation(int port, vtkInformation* info)
{
  info->Set(vtkDataObject::DATA_TYPE_NAME(), port == 0 ? "vtkImageData" : "vtkTable");
  return 1;
}

int vtkActivationAreas::RequestInformation(
  vtkInformation*, vtkInformationVector**, vtkInformationVector* outputs)
{
  outputs->GetInformationObject(1)->Remove(vtkStreamingDemandDrivenPipeline::WHOLE_EXTENT());
  return 1;
}

void vtkActivationAreas::AddAreaIds(vtkImageData* map)
{
  if (std::isnan(this->Threshold) || std::isnan(this->MergeHeight))
  {
    throw Error("Threshold and Merge Height must be numbers.");
  }
  vtkDataArray* array = ValuesOf(map, "The map");
  // In double precision, since rounding would move values across the threshold and make plateaus.
  std::vector<double> values(map->GetNumberOfPoints());
  double largest = 0;
  for (vtkIdType voxel = 0; voxel < std::ssize(values); ++voxel)
  {
    array->GetTuple(voxel, &values[voxel]);
    largest = std::isfinite(values[voxel]) ? std::max(largest, std::abs(values[voxel])) : largest;
  }
  if (MeaningOf(map->GetFieldData(), array->GetName()).kind == ValueKind::P)
  {
    throw Error("The map holds p values, whose peaks are the least significant places. Use its "
                "statistic, or -log10 of it from a Calculator.");
  }
  const double threshold = this->Threshold < 0 ? ThresholdOfImage(map, array) : this->Threshold;
  if (std::isnan(threshold))
  {
    throw Error(
      "The map's values fill the range from 0 to 1, as p values do, so no Threshold "
      "follows from them. Set one, such as 0.95 for 1 - p. For p, use -log10 of it from a "
      "Calculator.");
  }
  const std::vector<std::int32_t> ids = Watershed(values, GridOf(map).size, threshold,
    this->MergeHeight < 0 ? DefaultMergeHeight(largest) : this->MergeHeight, MonitorOf(this));
  const auto numbers = NewArray({ AreaIdName, ScalarType::Int32 }, ids.size());
  const std::span kept(static_cast<std::int32_t*>(numbers->GetVoidPointer(0)), ids.size());
  std::ranges::copy(ids, kept.begin());
  map->GetPointData()->AddArray(numbers);
  map->GetFieldData()->RemoveArray(RegionName);
  AddColumn<double>(map->GetFieldData(), ThresholdName, std::array{ threshold });
  if (this->SmallestCluster > 0)
  {
    DropSmallClusters(map, this->SmallestCluster, kept);
  }
  if (std::ranges::find(kept, 1) == kept.end())
  {
    vtkWarningMacro("The map has no areas: its largest magnitude is "
      << NumberText(largest) << ", and Threshold is " << NumberText(threshold) << "."
      << (largest >= threshold && largest > 0 ? " All clusters are under Smallest Cluster." : ""));
  }
}

int vtkActivationAreas::RequestData(
  vtkInformation*, vtkInformationVector** inputs, vtkInformationVector* outputs)
{
  vtkImageData* map = vtkImageData::GetData(outputs, 0);
  vtkTable* table = vtkTable::GetData(outputs, 1);
  const auto findAreas = [&]
  {
    map->ShallowCopy(WithChosenScalars(this, vtkImageData::GetData(inputs[0]), "The map"));
    if (const char* name = map->GetPointData()->GetScalars()->GetName();
        name && std::string_view(name) == AreaIdName)
    {
      throw Error("The areas would replace the array that they are found in. Choose other Scalars "
                  "than AreaId.");
    }
    this->AddAreaIds(map);
    if (vtkDataObject* atlas = vtkDataObject::GetData(inputs[1]))
    {
      NameRegions(map, atlas);
    }
    table->ShallowCopy(AreaTableOf(map));
    AddUnitColumn(table, SpaceOf(map));
  };
  if (!RunGuarded(this, findAreas))
  {
    map->Initialize();
    table->Initialize();
  }
  return 1;
}
