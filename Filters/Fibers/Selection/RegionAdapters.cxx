#include "RegionAdapters.h"

#include "Common/Core/Errors.h"
#include "Common/TriangleCells.h"
#include "Common/VtkVersions.h"
#include "Fibers/Core/Selection/MeshRegion.h"
#include "Fibers/Core/Selection/SegmentMath.h"
#include "Fibers/ImageInput.h"
#include "Fibers/vtkFibletData.h"

#include <vtkCellArray.h>
#include <vtkCompositeDataSet.h>
#include <vtkDataSetSurfaceFilter.h>
#include <vtkIdList.h>
#include <vtkLinearTransform.h>
#include <vtkMatrix4x4.h>
#include <vtkPVBox.h>
#include <vtkPlane.h>
#include <vtkPolyData.h>
#include <vtkPolygon.h>
#include <vtkSphere.h>

#include <limits>

namespace tomotract
{
namespace
{

/// A function's transform, which takes the world to the space of its parameters.
class Placement
{
public:
  explicit Placement(vtkImplicitFunction* function)
  {
    if (auto* linear = vtkLinearTransform::SafeDownCast(function->GetTransform()))
    {
      this->toLocal->DeepCopy(linear->GetMatrix());
    }
    else if (function->GetTransform())
    {
      throw Error("The region's transform is not linear.");
    }
  }

  Vector Row(int row) const
  {
    const double* entries = this->toLocal->Element[row];
    return { entries[0], entries[1], entries[2] };
  }

  double Shift(int row) const { return this->toLocal->Element[row][3]; }

  Vector ToWorld(const Vector& local) const
  {
    if (this->toLocal->Determinant() == 0)
    {
      throw Error("The region's transform cannot be inverted.");
    }
    vtkNew<vtkMatrix4x4> toWorld;
    vtkMatrix4x4::Invert(this->toLocal, toWorld);
    double point[4] = { local[0], local[1], local[2], 1 };
    toWorld->MultiplyPoint(point, point);
    return { point[0], point[1], point[2] };
  }

private:
  vtkNew<vtkMatrix4x4> toLocal;
};

std::unique_ptr<Region> RegionOfSphere(vtkSphere* sphere)
{
  const Placement placement(sphere);
  const double squaredScale = Dot(placement.Row(0), placement.Row(0));
  for (int entry = 0; entry < 9; ++entry)
  {
    const double product = Dot(placement.Row(entry / 3), placement.Row(entry % 3));
    if (std::abs(product - (entry / 3 == entry % 3 ? squaredScale : 0)) > 1e-9 * squaredScale)
    {
      throw Error("The sphere's transform stretches it. Use a closed surface for an ellipsoid.");
    }
  }
  Vector center;
  sphere->GetCenter(center.data());
  return MakeSphereRegion(placement.ToWorld(center), sphere->GetRadius() / std::sqrt(squaredScale));
}

std::unique_ptr<Region> RegionOfBox(vtkBox* box)
{
  // VTK leaves a wrong matrix, and no sign of it, where it cannot invert one.
  if (auto* placed = vtkPVBox::SafeDownCast(box);
      placed && std::count(placed->GetScale(), placed->GetScale() + 3, 0.0) > 0)
  {
    throw Error("The box is flat: one of its lengths is 0.");
  }
  const Placement placement(box);
  Vector low;
  Vector high;
  box->GetXMin(low.data());
  box->GetXMax(high.data());
  std::array<double, 12> worldToBox{};
  auto entry = worldToBox.begin();
  for (int axis = 0; axis < 3; ++axis)
  {
    const double length = std::max(high[axis] - low[axis], 0.0);
    for (const double factor : placement.Row(axis))
    {
      *entry++ = factor / length;
    }
    *entry++ = (placement.Shift(axis) - low[axis]) / length;
  }
  return MakeBoxRegion(worldToBox);
}

/// Gathers the polygons and strips of several datasets as triangles.
class TriangleCollector
{
public:
  void Add(vtkPolyData* surface)
  {
    this->firstVertex = std::ssize(this->mesh.points);
    this->pointCount = surface->GetNumberOfPoints();
    if (this->firstVertex + this->pointCount > std::numeric_limits<std::uint32_t>::max())
    {
      throw Error("The surface has more than the limit of 2^32 points.");
    }
    for (vtkIdType point = 0; point < this->pointCount; ++point)
    {
      surface->GetPoint(point, this->mesh.points.emplace_back().data());
    }
    for (vtkIdType cell = 0; cell < surface->GetNumberOfPolys(); ++cell)
    {
      this->LoadCell(surface->GetPolys(), cell);
      this->AddPolygon(surface->GetPoints());
    }
    for (vtkIdType cell = 0; cell < surface->GetNumberOfStrips(); ++cell)
    {
      this->LoadCell(surface->GetStrips(), cell);
      for (vtkIdType corner = 2; corner < this->corners->GetNumberOfIds(); ++corner)
      {
        this->AddTriangle(corner - 2, corner - 1, corner);
      }
    }
  }

  const PreciseMesh& Mesh() const { return this->mesh; }

private:
  void LoadCell(vtkCellArray* cells, vtkIdType cell)
  {
    cells->GetCellAtId(cell, this->corners);
    for (const vtkIdType point : *this->corners)
    {
      if (point < 0 || point >= this->pointCount)
      {
        throw Error(
          "The surface uses a point " + std::to_string(point) + " that it does not have.");
      }
    }
  }

  void AddPolygon(vtkPoints* points)
  {
    const vtkIdType count = this->corners->GetNumberOfIds();
    if (count > 3)
    {
      this->polygon->Initialize(static_cast<int>(count), this->corners->GetPointer(0), points);
      // A fan reaches outside a concave polygon. But it keeps every edge, which cutting ears may
      // not.
      if (CutEars(this->polygon, this->ears) && this->ears->GetNumberOfIds() == 3 * (count - 2))
      {
        for (const vtkIdType* ear = this->ears->begin(); ear != this->ears->end(); ear += 3)
        {
          this->AddTriangle(ear[0], ear[1], ear[2]);
        }
        return;
      }
    }
    for (vtkIdType corner = 2; corner < count; ++corner)
    {
      this->AddTriangle(0, corner - 1, corner);
    }
  }

  void AddTriangle(vtkIdType a, vtkIdType b, vtkIdType c)
  {
    const auto vertex = [this](vtkIdType corner)
    { return static_cast<std::uint32_t>(this->firstVertex + this->corners->GetId(corner)); };
    this->mesh.triangles.push_back({ vertex(a), vertex(b), vertex(c) });
  }

  PreciseMesh mesh;
  vtkIdType firstVertex = 0;
  vtkIdType pointCount = 0;
  vtkNew<vtkIdList> corners;
  vtkNew<vtkIdList> ears;
  vtkNew<vtkPolygon> polygon;
};

}

OrientedPlane PlaceOfPlane(vtkPlane* plane)
{
  Vector origin;
  Vector normal;
  plane->GetOrigin(origin.data());
  plane->GetNormal(normal.data());
  // ParaView's plane has an offset, which shows in its value.
  const double height = plane->EvaluateFunction(origin.data());
  const double squared = Dot(normal, normal);
  const Placement placement(plane);
  Vector worldNormal{};
  for (int axis = 0; axis < 3 && squared != 0; ++axis)
  {
    origin[axis] -= height * normal[axis] / squared;
    for (int column = 0; column < 3; ++column)
    {
      worldNormal[column] += normal[axis] * placement.Row(axis)[column];
    }
  }
  return { placement.ToWorld(origin), worldNormal };
}

std::unique_ptr<Region> RegionOfFunction(vtkImplicitFunction* function)
{
  if (auto* sphere = vtkSphere::SafeDownCast(function))
  {
    return RegionOfSphere(sphere);
  }
  if (auto* box = vtkBox::SafeDownCast(function))
  {
    return RegionOfBox(box);
  }
  if (auto* plane = vtkPlane::SafeDownCast(function))
  {
    const auto [origin, normal] = PlaceOfPlane(plane);
    return MakeHalfSpaceRegion(origin, normal);
  }
  throw Error(std::string("The region is ") + (function ? function->GetClassName() : "missing") +
    ", not a sphere, a box or a plane.");
}

std::unique_ptr<Region> RegionOfSurface(vtkDataObject* surface, const Monitor& monitor)
{
  RefuseOctrees(surface, "The region");
  TriangleCollector collector;
  for (vtkDataSet* part : vtkCompositeDataSet::GetDataSets(surface))
  {
    if (auto* polygons = vtkPolyData::SafeDownCast(part))
    {
      collector.Add(polygons);
    }
    // Fiblets have no polygons, and the filter would decode them all to find that out.
    else if (!vtkFibletData::SafeDownCast(part) && part->GetNumberOfCells() > 0)
    {
      RefuseMeshOfMask(part, "The region");
      // A copy keeps the filter out of the pipeline that the part belongs to.
      const auto copy = vtk::TakeSmartPointer(part->NewInstance());
      copy->ShallowCopy(part);
      vtkNew<vtkDataSetSurfaceFilter> outside;
      outside->SetInputData(copy);
      outside->Update();
      collector.Add(outside->GetOutput());
    }
  }
  return MakeMeshRegion(collector.Mesh(), monitor);
}

}
