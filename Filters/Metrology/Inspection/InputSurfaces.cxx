#include "InputSurfaces.h"

#include "Common/Core/Errors.h"
#include "Common/TriangleCells.h"
#include "Common/VtkVersions.h"

#include <vtkCellData.h>
#include <vtkCompositeDataSet.h>
#include <vtkDataSetSurfaceFilter.h>
#include <vtkGenericCell.h>
#include <vtkPointData.h>
#include <vtkPolyData.h>
#include <vtkPolygon.h>

namespace tomotract::inspection
{
namespace
{

/// Squares of coordinates stay finite.
constexpr double LargestCoordinate = 1e100;

void CheckCount(std::size_t count, const std::string& role)
{
  if (count > VTK_INT_MAX)
  {
    throw Error(role + " has more than " + std::to_string(VTK_INT_MAX) + " points or triangles.");
  }
}

class FaceReader
{
public:
  FaceReader(vtkDataSet* given, Surface& target)
    : data(given)
    , surface(target)
  {
  }

  /// False if the cell is a polygon that cannot be split into triangles.
  bool Append(vtkIdType index)
  {
    const int type = this->data->GetCellType(index);
    if (type == VTK_TRIANGLE || type == VTK_QUAD || type == VTK_POLYGON)
    {
      this->data->GetCellPoints(index, this->ids);
      return this->AppendPolygon({ this->ids->begin(), this->ids->end() });
    }
    this->data->GetCell(index, this->cell);
    if (this->cell->GetCellDimension() == 2 && this->cell->GetNumberOfPoints() >= 3 &&
      this->cell->Triangulate(0, this->ids, this->unused))
    {
      for (vtkIdType at = 0; at + 2 < this->ids->GetNumberOfIds(); at += 3)
      {
        this->Add(this->ids->GetId(at), this->ids->GetId(at + 1), this->ids->GetId(at + 2));
      }
    }
    return true;
  }

private:
  void Add(vtkIdType a, vtkIdType b, vtkIdType c)
  {
    this->surface.triangles.push_back(
      { static_cast<Index>(a), static_cast<Index>(b), static_cast<Index>(c) });
  }

  /// Whether the triangles from the first corner all face one way.
  bool IsFan(std::span<const vtkIdType> corners) const
  {
    const std::vector<Vector>& points = this->surface.points;
    Vector sum{};
    for (std::size_t at = 2; at < corners.size(); ++at)
    {
      const Vector& first = points[corners[0]];
      const Vector normal = Cross(points[corners[at - 1]] - first, points[corners[at]] - first);
      if (Dot(normal, sum) < 0)
      {
        return false;
      }
      sum += normal;
    }
    return true;
  }

  bool AppendPolygon(std::span<const vtkIdType> corners)
  {
    if (corners.size() <= 3 || this->IsFan(corners))
    {
      for (std::size_t at = 2; at < corners.size(); ++at)
      {
        this->Add(corners[0], corners[at - 1], corners[at]);
      }
      return true;
    }
    Bounds bounds;
    for (const vtkIdType corner : corners)
    {
      bounds.Add(this->surface.points[corner]);
    }
    const Frame frame(bounds);
    this->polygon->GetPoints()->Reset();
    this->polygon->GetPointIds()->Reset();
    for (const vtkIdType corner : corners)
    {
      this->polygon->GetPointIds()->InsertNextId(this->polygon->GetPoints()->InsertNextPoint(
        frame.ToLocal(this->surface.points[corner]).data()));
    }
    vtkNew<vtkIdList> split;
    const bool isSplit = CutEars(this->polygon, split);
    for (vtkIdType at = 0; at + 2 < split->GetNumberOfIds(); at += 3)
    {
      this->Add(
        corners[split->GetId(at)], corners[split->GetId(at + 1)], corners[split->GetId(at + 2)]);
    }
    return isSplit;
  }

  vtkDataSet* data;
  Surface& surface;
  vtkNew<vtkIdList> ids;
  vtkNew<vtkGenericCell> cell;
  vtkNew<vtkPolygon> polygon;
  vtkNew<vtkPoints> unused;
};

void WindAsNormals(vtkDataSet* data, vtkIdType cell, Index triangle, Surface& surface)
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
      ofPoints->GetTuple(corner, one.data());
      normal += one;
    }
  }
  if (Squared(normal) > 0 && Dot(normal, surface.AreaNormal(triangle)) < 0)
  {
    std::swap(corners[1], corners[2]);
  }
}

}

Surface ReadSurface(vtkDataSet* data, const std::string& role, std::vector<vtkIdType>* cellOf)
{
  if (!data || data->GetNumberOfPoints() == 0)
  {
    throw Error(role + " is empty.");
  }
  CheckCount(data->GetNumberOfPoints(), role);
  Surface surface;
  surface.points.resize(data->GetNumberOfPoints());
  for (vtkIdType index = 0; index < std::ssize(surface.points); ++index)
  {
    Vector& point = surface.points[index];
    data->GetPoint(index, point.data());
    if (!(Length(point) <= LargestCoordinate))
    {
      throw Error(role + " has a coordinate that is not finite, or is beyond 1e100, at point " +
        std::to_string(index) + ".");
    }
  }
  FaceReader reader(data, surface);
  const vtkIdType cellCount = data->GetNumberOfCells();
  for (vtkIdType cell = 0; cell < cellCount; ++cell)
  {
    const Index first = surface.Count();
    if (!reader.Append(cell))
    {
      throw Error(role + " has a polygon that cannot be split into triangles, at cell " +
        std::to_string(cell) + ". It may cross itself.");
    }
    CheckCount(surface.triangles.size(), role);
    for (Index triangle = first; triangle < surface.Count(); ++triangle)
    {
      WindAsNormals(data, cell, triangle, surface);
    }
    if (cellOf)
    {
      cellOf->resize(surface.Count(), cell);
    }
  }
  return surface;
}

Surface ReadOuterSurface(vtkDataObject* data, const std::string& role)
{
  Surface all;
  for (vtkDataSet* block : vtkCompositeDataSet::GetDataSets(data))
  {
    vtkNew<vtkDataSetSurfaceFilter> outer;
    if (block->GetNumberOfCells() > 0 && !vtkPolyData::SafeDownCast(block))
    {
      outer->SetInputData(block);
      outer->Update();
      block = outer->GetOutput();
    }
    if (block->GetNumberOfPoints() == 0)
    {
      continue;
    }
    const Surface one = ReadSurface(block, role);
    const auto first = static_cast<Index>(all.points.size());
    all.points.insert(all.points.end(), one.points.begin(), one.points.end());
    for (const auto& [a, b, c] : one.triangles)
    {
      all.triangles.push_back({ first + a, first + b, first + c });
    }
    CheckCount(std::max(all.points.size(), all.triangles.size()), role);
  }
  if (all.triangles.empty())
  {
    throw Error(
      role + (all.points.empty() ? " is empty." : " has no faces, only points or lines."));
  }
  return all;
}

}
