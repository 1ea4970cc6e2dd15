#include "InputSurfaces.h"

#include "Common/Core/Errors.h"
#include "Common/SurfaceMesh.h"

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
  return surface;
}

Surface ReadOuterSurface(vtkDataObject* data, const std::string& role)
{
  Surface all;
  std::vector<vtkIdType> cellOf;
  for (vtkDataSet* block : vtkCompositeDataSet::GetDataSets(data))
  {
    AppendWound(OutsideOf(block), role, all, cellOf);
  }
  if (all.triangles.empty())
  {
    throw Error(
      role + (all.points.empty() ? " is empty." : " has no faces, only points or lines."));
  }
  return all;
}

}
