#include "CortexData.h"

#include "Common/ArrayConversion.h"
#include "Common/Core/Errors.h"
#include "Common/TriangleCells.h"
#include "Common/VtkVersions.h"

#include <vtkCellArray.h>
#include <vtkIdList.h>
#include <vtkImageData.h>
#include <vtkMatrix4x4.h>
#include <vtkPointData.h>
#include <vtkPolyData.h>
#include <vtkPolygon.h>

#include <algorithm>

namespace tomotract::cortex
{
namespace
{

/// Squares of lengths stay finite in single precision, as Embree needs.
constexpr double Farthest = 1e15;

void AddTriangles(vtkPolyData* surface, bool ofStrips, Mesh& mesh)
{
  vtkCellArray* cells = ofStrips ? surface->GetStrips() : surface->GetPolys();
  vtkNew<vtkIdList> ids;
  vtkNew<vtkIdList> corners;
  vtkNew<vtkPolygon> polygon;
  const auto add = [&](vtkIdType a, vtkIdType b, vtkIdType c)
  {
    mesh.triangles.push_back({ static_cast<std::uint32_t>(ids->GetId(a)),
      static_cast<std::uint32_t>(ids->GetId(b)), static_cast<std::uint32_t>(ids->GetId(c)) });
  };
  for (vtkIdType cell = 0; cell < cells->GetNumberOfCells(); ++cell)
  {
    cells->GetCellAtId(cell, ids);
    const vtkIdType count = ids->GetNumberOfIds();
    if (std::any_of(ids->begin(), ids->end(),
          [&](vtkIdType id) { return id < 0 || id >= std::ssize(mesh.points); }))
    {
      throw Error("A polygon of the surface names a point that it does not have.");
    }
    if (ofStrips || count <= 3)
    {
      for (vtkIdType first = 0; first + 2 < count; ++first)
      {
        add(first + first % 2, first + 1 - first % 2, first + 2);
      }
      continue;
    }
    polygon->Initialize(static_cast<int>(count), ids->GetPointer(0), surface->GetPoints());
    CutEars(polygon, corners);
    for (vtkIdType first = 0; first + 2 < corners->GetNumberOfIds(); first += 3)
    {
      add(corners->GetId(first), corners->GetId(first + 1), corners->GetId(first + 2));
    }
  }
}

}

Mesh MeshOf(vtkPolyData* surface, const char* offsets)
{
  if (surface->GetNumberOfPoints() > INT32_MAX)
  {
    throw Error("The surface has more than 2³¹ points.");
  }
  vtkDataArray* moves = offsets ? PointArray(surface, offsets, 3) : nullptr;
  Mesh mesh;
  mesh.points.resize(surface->GetNumberOfPoints());
  for (vtkIdType index = 0; index < std::ssize(mesh.points); ++index)
  {
    double place[3];
    double move[3] = {};
    surface->GetPoint(index, place);
    if (moves)
    {
      moves->GetTuple(index, move);
    }
    for (int axis = 0; axis < 3; ++axis)
    {
      if (!(std::abs(place[axis] + move[axis]) <= Farthest))
      {
        throw Error(
          "Point " + std::to_string(index) + " of the surface is not finite, or beyond 1e15.");
      }
      mesh.points[index][axis] = static_cast<float>(place[axis] + move[axis]);
    }
  }
  AddTriangles(surface, false, mesh);
  AddTriangles(surface, true, mesh);
  return mesh;
}

vtkDataArray* PointArray(vtkPolyData* surface, const char* name, int components)
{
  vtkDataArray* array = surface->GetPointData()->GetArray(name);
  return array && array->GetNumberOfComponents() == components &&
      array->GetNumberOfTuples() == surface->GetNumberOfPoints()
    ? array
    : nullptr;
}

vtkSmartPointer<vtkDataArray> ArrayOf(const char* name, std::span<const float> values)
{
  auto array = NewArray({ name, ScalarType::Float32 }, values.size());
  std::ranges::copy(std::as_bytes(values), BytesOf(array).begin());
  return array;
}

vtkSmartPointer<vtkDataArray> ArrayOf(const char* name, std::span<const Point> values)
{
  auto array = NewArray({ name, ScalarType::Float32, 3 }, values.size());
  std::ranges::copy(std::as_bytes(values), BytesOf(array).begin());
  return array;
}

VoxelGrid GridOf(vtkImageData* image)
{
  const int* extent = image->GetExtent();
  VoxelGrid grid;
  image->TransformIndexToPhysicalPoint(extent[0], extent[2], extent[4], grid.origin.data());
  for (int axis = 0; axis < 3; ++axis)
  {
    grid.size[axis] = image->GetDimensions()[axis];
    for (int row = 0; row < 3; ++row)
    {
      grid.steps[axis][row] = image->GetIndexToPhysicalMatrix()->GetElement(row, axis);
    }
  }
  if (!grid.IsUsable())
  {
    throw Error("The image's voxels have no volume, or their size is not finite.");
  }
  return grid;
}

vtkDataArray* ValuesOf(vtkImageData* image, const std::string& role)
{
  vtkPointData* arrays = image->GetPointData();
  vtkDataArray* values = arrays->GetScalars() ? arrays->GetScalars() : arrays->GetArray(0);
  if (!values || values->GetNumberOfTuples() != image->GetNumberOfPoints())
  {
    throw Error(role + " has no point array. Cell Data to Point Data makes one.");
  }
  if (values->GetNumberOfComponents() != 1)
  {
    throw Error(role + " has " + std::to_string(values->GetNumberOfComponents()) +
      " values in each voxel. Extract Component takes one of them.");
  }
  return values;
}

Volume VolumeOf(vtkImageData* image, vtkDataArray* values)
{
  Volume volume{ GridOf(image), std::vector<float>(image->GetNumberOfPoints()) };
  if (const std::optional<ArrayLayout> layout = LayoutOf(values);
      layout && values->HasStandardMemoryLayout())
  {
    VisitScalarType(layout->type,
      [&](auto zero)
      {
        std::copy_n(static_cast<const decltype(zero)*>(values->GetVoidPointer(0)),
          volume.values.size(), volume.values.begin());
      });
    return volume;
  }
  for (vtkIdType voxel = 0; voxel < std::ssize(volume.values); ++voxel)
  {
    double value = 0;
    values->GetTuple(voxel, &value);
    volume.values[voxel] = static_cast<float>(value);
  }
  return volume;
}

}
