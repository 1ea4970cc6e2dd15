#include "AreaTable.h"

#include "Common/ArrayConversion.h"
#include "Common/Core/Errors.h"
#include "CortexData.h"

#include <vtkImageData.h>
#include <vtkPointData.h>
#include <vtkTable.h>

#include <limits>
#include <map>

namespace tomotract::cortex
{
namespace
{

struct Area
{
  double peakValue = std::numeric_limits<double>::quiet_NaN();
  vtkIdType peakVoxel = 0;
  vtkIdType voxels = 0;
};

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
      area.peakVoxel = voxel;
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
  const scan::VoxelGrid grid = GridOf(map);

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
    scan::Vector index{};
    vtkIdType rest = area.peakVoxel;
    for (int axis = 0; axis < 3; ++axis)
    {
      index[axis] = static_cast<double>(rest % grid.size[axis]);
      rest /= grid.size[axis];
    }
    const auto voxels = static_cast<double>(area.voxels);
    numbers->SetTuple1(row, id);
    peaks->SetTuple1(row, area.peakValue);
    positions->SetTuple(row, grid.PositionOf(index).data());
    counts->SetTuple1(row, voxels);
    volumes->SetTuple1(row++, voxels * std::abs(grid.Determinant()));
  }
  return table;
}

}
