#include "CortexData.h"

#include "Common/ArrayConversion.h"
#include "Common/Core/Errors.h"
#include "Common/SpaceFields.h"
#include "Common/SurfaceMesh.h"
#include "Common/TriangleCells.h"

#include <vtkImageData.h>
#include <vtkPointData.h>
#include <vtkPolyData.h>

#include <algorithm>

namespace tomotract::cortex
{
namespace
{

/// Squares of lengths stay finite in single precision, as Embree needs.
constexpr double Farthest = 1e15;

}

Mesh MeshOf(vtkPolyData* surface, const char* offsets)
{
  PreciseMesh precise;
  AppendFaces(surface, "The surface", precise);
  vtkDataArray* moves = offsets ? PointArray(surface, offsets, 3) : nullptr;
  Mesh mesh{ {}, std::move(precise.triangles) };
  mesh.points.reserve(precise.points.size());
  for (const Vector& place : precise.points)
  {
    Vector move{};
    if (moves)
    {
      moves->GetTuple(std::ssize(mesh.points), move.data());
    }
    if (!(Length(place + move) <= Farthest))
    {
      throw Error("Point " + std::to_string(mesh.points.size()) +
        " of the surface is not finite, or beyond 1e15.");
    }
    mesh.points.push_back(As<float>(place + move));
  }
  return mesh;
}

bool IsUnfolded(vtkPolyData* cortex)
{
  return TextField(cortex->GetFieldData(), SurfaceShapeName) == "unfolded";
}

bool HasPlaceInBrain(vtkPolyData* cortex)
{
  return !IsUnfolded(cortex) || PointArray(cortex, ToPialName, 3) ||
    PointArray(cortex, ToWhiteName, 3);
}

void RequirePlaceInBrain(vtkPolyData* cortex)
{
  if (!HasPlaceInBrain(cortex))
  {
    throw Error("The cortex is inflated or flattened, so its points lie nowhere in the brain. Put "
                "its pial or white surface beside its file.");
  }
}

Mesh FoldedMeshOf(vtkPolyData* cortex, const char* offsets)
{
  const char* other = std::string_view(offsets) == ToPialName ? ToWhiteName : ToPialName;
  return MeshOf(cortex, IsUnfolded(cortex) && !PointArray(cortex, offsets, 3) ? other : offsets);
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

FloatVolume VolumeOf(vtkImageData* image, vtkDataArray* values)
{
  FloatVolume volume{ GridOf(image), std::vector<float>(image->GetNumberOfPoints()) };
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
