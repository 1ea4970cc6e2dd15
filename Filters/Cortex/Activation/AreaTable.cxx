#include "AreaTable.h"

#include "Common/ArrayConversion.h"
#include "Common/Core/Errors.h"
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

}

vtkSmartPointer<vtkTable> AreaTableOf(vtkImageData* map)
{
  vtkDataArray* ids = map->GetPointData()->GetArray(AreaIdName);
  if (!ids || ids->GetNumberOfComponents() != 1 ||
    ids->GetNumberOfTuples() != map->GetNumberOfPoints())
  {
    throw Error("The map has no point array AreaId. Activation Areas adds it.");
  }
  const std::map<int, Area> areas = AreasOf(ids, ValuesOf(map, "The map"));
  const VoxelGrid grid = GridOf(map);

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
  vtkIdType row = 0;
  for (const auto& [id, area] : areas)
  {
    const auto voxels = static_cast<double>(area.voxels);
    numbers->SetTuple1(row, id);
    peaks->SetTuple1(row, area.peakValue);
    positions->SetTuple(row, MiddleOf(area.peakVoxels, grid).data());
    counts->SetTuple1(row, voxels);
    volumes->SetTuple1(row++, voxels * std::abs(grid.Determinant()));
  }
  return table;
}

}
