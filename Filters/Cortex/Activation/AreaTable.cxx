#include "AreaTable.h"

#include "Common/ArrayConversion.h"
#include "Common/Columns.h"
#include "Common/Core/Errors.h"
#include "Cortex/Core/ActivationAreas.h"
#include "Cortex/CortexData.h"

#include <vtkImageData.h>
#include <vtkPointData.h>
#include <vtkTable.h>

#include <algorithm>
#include <limits>
#include <map>

namespace tomotract::cortex
{
namespace
{

struct Area
{
  double peakValue = std::numeric_limits<double>::quiet_NaN();
  /// A map that was clipped has many.
  std::vector<vtkIdType> peakVoxels;
  vtkIdType voxels = 0;
  std::int32_t cluster = 0;
};

/// The center of the voxel that lies nearest to the mean of them all.
Vector MiddleOf(std::span<const vtkIdType> voxels, const VoxelGrid& grid)
{
  const auto positionOf = [&](vtkIdType voxel)
  {
    Vector index{};
    for (int axis = 0; axis < 3; ++axis)
    {
      index[axis] = static_cast<double>(voxel % grid.size[axis]);
      voxel /= grid.size[axis];
    }
    return grid.PositionOf(index);
  };
  Vector sum{};
  for (const vtkIdType voxel : voxels)
  {
    sum = sum + positionOf(voxel);
  }
  const Vector mean = sum * (1 / static_cast<double>(voxels.size()));
  return positionOf(*std::ranges::min_element(
    voxels, {}, [&](vtkIdType voxel) { return Length(positionOf(voxel) - mean); }));
}

std::map<int, Area> AreasOf(vtkDataArray* ids, vtkDataArray* values)
{
  std::map<int, Area> areas;
  for (vtkIdType voxel = 0, count = ids->GetNumberOfTuples(); voxel < count; ++voxel)
  {
    double id = 0;
    ids->GetTuple(voxel, &id);
    if (!(id >= 1 && id <= std::numeric_limits<int>::max()))
    {
      continue;
    }
    double value = 0;
    values->GetTuple(voxel, &value);
    Area& area = areas[static_cast<int>(id)];
    ++area.voxels;
    if (std::isnan(area.peakValue) || std::abs(value) > std::abs(area.peakValue))
    {
      area.peakValue = value;
      area.peakVoxels.assign(1, voxel);
    }
    else if (value == area.peakValue)
    {
      area.peakVoxels.push_back(voxel);
    }
  }
  return areas;
}

void FindClusters(vtkDataArray* ids, const Index& size, std::map<int, Area>& areas)
{
  std::map<double, std::int32_t> places;
  std::vector<bool> isNegative{ false };
  for (const auto& [id, area] : areas)
  {
    places.emplace(id, isNegative.size());
    isNegative.push_back(area.peakValue < 0);
  }
  std::vector<std::int32_t> ofVoxels(ids->GetNumberOfTuples());
  for (vtkIdType voxel = 0; voxel < std::ssize(ofVoxels); ++voxel)
  {
    const double id = ids->GetComponent(voxel, 0);
    ofVoxels[voxel] = id >= 1 ? places[std::trunc(id)] : 0;
  }
  const std::vector<std::int32_t> clusters = ClustersOf(ofVoxels, isNegative, size);
  for (auto& [id, area] : areas)
  {
    area.cluster = clusters[places[id]];
  }
}

}

vtkSmartPointer<vtkTable> AreaTableOf(vtkImageData* map)
{
  vtkDataArray* ids = map->GetPointData()->GetArray(AreaIdName);
  if (!ids || ids->GetNumberOfComponents() != 1 ||
    ids->GetNumberOfTuples() != map->GetNumberOfPoints())
  {
    throw Error("The map has no point array AreaId. Activation Areas adds it.");
  }
  std::map<int, Area> areas = AreasOf(ids, ValuesOf(map, "The map"));
  const VoxelGrid grid = GridOf(map);
  FindClusters(ids, grid.size, areas);
  std::map<std::int32_t, double> clusterVoxels;
  for (const auto& [id, area] : areas)
  {
    clusterVoxels[area.cluster] += static_cast<double>(area.voxels);
  }

  auto table = vtkSmartPointer<vtkTable>::New();
  const auto addColumn = [&](const ArrayLayout& layout)
  {
    auto column = NewArray(layout, areas.size());
    table->AddColumn(column);
    return column;
  };
  const auto numbers = addColumn({ AreaIdName, ScalarType::Int32 });
  const auto peaks = addColumn({ "PeakValue", ScalarType::Float64 });
  const auto positions = addColumn({ "PeakPosition", ScalarType::Float64, 3 });
  const auto counts = addColumn({ "Voxels", ScalarType::Int64 });
  const auto volumes = addColumn({ "Volume", ScalarType::Float64 });
  const auto clusters = addColumn({ "ClusterId", ScalarType::Int32 });
  const auto clusterVolumes = addColumn({ "ClusterVolume", ScalarType::Float64 });
  vtkIdType row = 0;
  for (const auto& [id, area] : areas)
  {
    const auto voxels = static_cast<double>(area.voxels);
    numbers->SetTuple1(row, id);
    peaks->SetTuple1(row, area.peakValue);
    positions->SetTuple(row, MiddleOf(area.peakVoxels, grid).data());
    counts->SetTuple1(row, voxels);
    clusters->SetTuple1(row, area.cluster);
    clusterVolumes->SetTuple1(row, clusterVoxels[area.cluster] * std::abs(grid.Determinant()));
    volumes->SetTuple1(row++, voxels * std::abs(grid.Determinant()));
  }
  auto* regions = vtkStringArray::SafeDownCast(map->GetFieldData()->GetAbstractArray(RegionName));
  AddColumn<std::string>(table->GetRowData(), RegionName, areas,
    [&](const auto& entry) -> std::string
    {
      return regions && entry.first <= regions->GetNumberOfValues()
        ? regions->GetValue(entry.first - 1)
        : "";
    });
  return table;
}

}
