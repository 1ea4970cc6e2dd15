#include "vtkActivationAreas.h"

#include "AreaTable.h"
#include "ChosenValues.h"
#include "Common/ArrayConversion.h"
#include "Common/Core/Io/NumberText.h"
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

vtkStandardNewMacro(vtkActivationAreas);

vtkActivationAreas::vtkActivationAreas()
{
  this->SetNumberOfOutputPorts(2);
  RunWholeOnFirstRank(this);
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
  const auto inUse = [&](double level) { return level < 0 ? DefaultLevel(largest) : level; };
  const std::vector<std::int32_t> ids = Watershed(
    values, GridOf(map).size, inUse(this->Threshold), inUse(this->MergeHeight), MonitorOf(this));
  if (std::ranges::find(ids, 1) == ids.end())
  {
    vtkWarningMacro("The map has no areas: its largest magnitude is "
      << NumberText(largest) << ", and Threshold is " << NumberText(inUse(this->Threshold)) << ".");
  }
  const auto numbers = NewArray({ AreaIdName, ScalarType::Int32 }, ids.size());
  std::ranges::copy(std::as_bytes(std::span(ids)), BytesOf(numbers).begin());
  map->GetPointData()->AddArray(numbers);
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
