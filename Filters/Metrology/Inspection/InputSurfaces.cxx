#include "InputSurfaces.h"

#include "Common/Core/Errors.h"
#include "Common/SurfaceMesh.h"
#include "Metrology/MeshOutput.h"

#include <vtkCellData.h>
#include <vtkCompositeDataSet.h>
#include <vtkPointData.h>
#include <vtkPolyData.h>

namespace tomotract::inspection
{
namespace
{

void WindAsNormals(
  vtkDataSet* data, vtkIdType cell, Index firstPoint, Index triangle, Surface& surface)
{
  Triangle& corners = surface.triangles[triangle];
  Vector normal{};
  if (vtkDataArray* ofCells = data->GetCellData()->GetNormals())
  {
    ofCells->GetTuple(cell, normal.data());
  }
  else if (vtkDataArray* ofPoints = data->GetPointData()->GetNormals())
  {
    for (const Index corner : corners)
    {
      Vector one{};
      ofPoints->GetTuple(corner - firstPoint, one.data());
      normal += one;
    }
  }
  if (Squared(normal) > 0 && Dot(normal, surface.AreaNormal(triangle)) < 0)
  {
    std::swap(corners[1], corners[2]);
  }
}

void AppendWound(
  vtkDataSet* data, const std::string& role, Surface& surface, std::vector<vtkIdType>& cellOf)
{
  const Index firstTriangle = surface.Count();
  const auto firstPoint = static_cast<Index>(surface.points.size());
  if (const std::optional<vtkIdType> cell = AppendFaces(data, role, surface, &cellOf))
  {
    throw Error(role + " has a polygon that cannot be split into triangles, at cell " +
      std::to_string(*cell) + ". It may cross itself.");
  }
  for (Index triangle = firstTriangle; triangle < surface.Count(); ++triangle)
  {
    WindAsNormals(data, cellOf[triangle], firstPoint, triangle, surface);
  }
}

}

Surface ReadSurface(vtkDataSet* data, const std::string& role, std::vector<vtkIdType>* cellOf)
{
  if (!data || data->GetNumberOfPoints() == 0)
  {
    throw Error(role + " is empty.");
  }
  Surface surface;
  std::vector<vtkIdType> unwanted;
  AppendWound(data, role, surface, cellOf ? *cellOf : unwanted);
  if (vtkDataArray* flags = data->GetPointData()->GetArray(metrology::OnBorderName))
  {
    for (vtkIdType point = 0; point < flags->GetNumberOfTuples(); ++point)
    {
      surface.capPoints.push_back(flags->GetComponent(point, 0) != 0);
    }
  }
  surface.isUnblurred = data->GetFieldData()->HasArray("Blur") != 0;
  return surface;
}

Surface ReadOuterSurface(vtkDataObject* data, const std::string& role, std::vector<int>* faceIds)
{
  Surface all;
  std::vector<vtkIdType> cellOf;
  for (vtkDataSet* block : vtkCompositeDataSet::GetDataSets(data))
  {
    const vtkSmartPointer<vtkDataSet> outside = tomotract::OutsideOf(block);
    const Index first = all.Count();
    AppendWound(outside, role, all, cellOf);
    vtkDataArray* ids = outside->GetCellData()->GetArray("FaceId");
    for (Index triangle = first; triangle < all.Count() && ids; ++triangle)
    {
      faceIds->push_back(static_cast<int>(ids->GetComponent(cellOf[triangle], 0)));
    }
  }
  faceIds->resize(faceIds->size() == all.Count() ? all.Count() : 0);
  if (all.triangles.empty())
  {
    throw Error(
      role + (all.points.empty() ? " is empty." : " has no faces, only points or lines."));
  }
  return all;
}

}
