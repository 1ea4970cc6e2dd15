#include "SurfaceMesh.h"

#include "Common/Core/Errors.h"
#include "VtkVersions.h"

#include <vtkDataSetSurfaceFilter.h>
#include <vtkGenericCell.h>
#include <vtkPolyData.h>

#include <algorithm>

namespace tomotract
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
  FaceReader(vtkDataSet* given, PreciseMesh& target)
    : data(given)
    , mesh(target)
    , first(std::ssize(target.points) - given->GetNumberOfPoints())
  {
  }

  /// False if the cell is a polygon that cannot be split into triangles.
  bool Append(vtkIdType index)
  {
    const int type = this->data->GetCellType(index);
    this->data->GetCellPoints(index, this->ids);
    if (std::any_of(this->ids->begin(), this->ids->end(),
          [this](vtkIdType id)
          { return id < 0 || id >= std::ssize(this->mesh.points) - this->first; }))
    {
      throw Error("A cell of the surface names a point that it does not have.");
    }
    if (type == VTK_TRIANGLE || type == VTK_QUAD || type == VTK_POLYGON)
    {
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
    const auto vertex = [this](vtkIdType id) { return static_cast<VertexId>(this->first + id); };
    this->mesh.triangles.push_back({ vertex(a), vertex(b), vertex(c) });
  }

  Vector Offset(vtkIdType from, vtkIdType to) const
  {
    return this->mesh.points[this->first + to] - this->mesh.points[this->first + from];
  }

  /// Whether the triangles from the first corner all face one way.
  bool IsFan(std::span<const vtkIdType> corners) const
  {
    Vector sum{};
    for (std::size_t at = 2; at < corners.size(); ++at)
    {
      const Vector normal =
        Cross(this->Offset(corners[0], corners[at - 1]), this->Offset(corners[0], corners[at]));
      if (Dot(normal, sum) < 0)
      {
        return false;
      }
      sum += normal;
    }
    return true;
  }

  bool AppendEars(std::span<const vtkIdType> corners)
  {
    // VTK's tolerances suit a polygon of size 1 near the origin.
    double size = 0;
    for (const vtkIdType corner : corners)
    {
      size = std::max(size, Length(this->Offset(corners[0], corner)));
    }
    this->polygon->GetPoints()->Reset();
    this->polygon->GetPointIds()->Reset();
    for (const vtkIdType corner : corners)
    {
      this->polygon->GetPointIds()->InsertNextId(this->polygon->GetPoints()->InsertNextPoint(
        (this->Offset(corners[0], corner) * (1 / size)).data()));
    }
    vtkNew<vtkIdList> ears;
    if (!CutEars(this->polygon, ears))
    {
      return false;
    }
    for (const vtkIdType* ear = ears->begin(); ear != ears->end(); ear += 3)
    {
      this->Add(corners[ear[0]], corners[ear[1]], corners[ear[2]]);
    }
    return true;
  }

  bool AppendPolygon(std::span<const vtkIdType> corners)
  {
    const bool isFan = corners.size() <= 3 || this->IsFan(corners);
    const bool isSplit = isFan || this->AppendEars(corners);
    // A fan keeps every edge of a polygon that has no ears.
    if (isFan || !isSplit)
    {
      for (std::size_t at = 2; at < corners.size(); ++at)
      {
        this->Add(corners[0], corners[at - 1], corners[at]);
      }
    }
    return isSplit;
  }

  vtkDataSet* data;
  PreciseMesh& mesh;
  vtkIdType first;
  vtkNew<vtkIdList> ids;
  vtkNew<vtkGenericCell> cell;
  vtkNew<vtkPolygon> polygon;
  vtkNew<vtkPoints> unused;
};

}

std::optional<vtkIdType> AppendFaces(
  vtkDataSet* data, const std::string& role, PreciseMesh& mesh, std::vector<vtkIdType>* cellOf)
{
  const vtkIdType pointCount = data->GetNumberOfPoints();
  CheckCount(mesh.points.size() + pointCount, role);
  for (vtkIdType index = 0; index < pointCount; ++index)
  {
    data->GetPoint(index, mesh.points.emplace_back().data());
    if (!(Length(mesh.points.back()) <= LargestCoordinate))
    {
      throw Error(role + " has a coordinate that is not finite, or is beyond 1e100, at point " +
        std::to_string(index) + ".");
    }
  }
  FaceReader reader(data, mesh);
  std::optional<vtkIdType> tangled;
  for (vtkIdType cell = 0, count = data->GetNumberOfCells(); cell < count; ++cell)
  {
    if (!reader.Append(cell) && !tangled)
    {
      tangled = cell;
    }
    CheckCount(mesh.triangles.size(), role);
    if (cellOf)
    {
      cellOf->resize(mesh.triangles.size(), cell);
    }
  }
  return tangled;
}

vtkSmartPointer<vtkDataSet> OutsideOf(vtkDataSet* data)
{
  if (vtkPolyData::SafeDownCast(data) || data->GetNumberOfCells() == 0)
  {
    return data;
  }
  // A copy keeps the filter out of the pipeline that the data belongs to.
  const auto copy = vtk::TakeSmartPointer(data->NewInstance());
  copy->ShallowCopy(data);
  vtkNew<vtkDataSetSurfaceFilter> outside;
  outside->SetInputData(copy);
  outside->Update();
  return outside->GetOutput();
}

}
