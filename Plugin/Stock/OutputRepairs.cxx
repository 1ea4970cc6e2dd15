#include "OutputRepairs.h"

#include <vtkCellData.h>
#include <vtkContourFilter.h>
#include <vtkDoubleArray.h>
#include <vtkExtractCells.h>
#include <vtkFloatArray.h>
#include <vtkIdList.h>
#include <vtkImageData.h>
#include <vtkMath.h>
#include <vtkMatrix3x3.h>
#include <vtkPointData.h>
#include <vtkPolyData.h>
#include <vtkPolygon.h>
#include <vtkUnstructuredGrid.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <vector>

namespace tomotract::stock
{
namespace
{

template <typename Change>
void ChangeVectors(vtkDataArray* vectors, Change&& change)
{
  if (!vectors || vectors->GetNumberOfComponents() != 3)
  {
    return;
  }
  for (vtkIdType index = 0; index < vectors->GetNumberOfTuples(); ++index)
  {
    double vector[3];
    vectors->GetTuple(index, vector);
    change(vector);
    vectors->SetTuple(index, vector);
  }
  vectors->Modified();
}

/// A flag for each tuple, or none at all if all are finite.
std::vector<bool> FindNotFinite(vtkDataArray* vectors)
{
  std::vector<bool> flags;
  const auto scan = [&](auto* array)
  {
    const vtkIdType count = array ? array->GetNumberOfValues() : 0;
    const auto* values = array ? array->GetPointer(0) : nullptr;
    for (vtkIdType index = 0; index < count; ++index)
    {
      if (!std::isfinite(values[index]))
      {
        flags.resize(array->GetNumberOfTuples());
        flags[index / array->GetNumberOfComponents()] = true;
      }
    }
  };
  scan(vtkFloatArray::SafeDownCast(vectors));
  scan(vtkDoubleArray::SafeDownCast(vectors));
  return flags;
}

void DropCellsAt(const std::vector<bool>& isBad, vtkPointSet* mesh)
{
  vtkNew<vtkIdList> kept;
  vtkNew<vtkIdList> corners;
  for (vtkIdType cell = 0; cell < mesh->GetNumberOfCells(); ++cell)
  {
    mesh->GetCellPoints(cell, corners);
    if (std::none_of(corners->begin(), corners->end(), [&](vtkIdType id) { return isBad[id]; }))
    {
      kept->InsertNextId(cell);
    }
  }
  const auto whole = vtk::TakeSmartPointer(mesh->NewInstance());
  whole->ShallowCopy(mesh);
  if (auto* surface = vtkPolyData::SafeDownCast(whole))
  {
    vtkNew<vtkPolyData> rest;
    rest->SetPoints(vtk::TakeSmartPointer(vtkPoints::New(mesh->GetPoints()->GetDataType())));
    rest->AllocateCopy(surface);
    rest->GetPointData()->CopyAllocate(surface->GetPointData());
    rest->GetCellData()->CopyAllocate(surface->GetCellData());
    rest->CopyCells(surface, kept);
    rest->Squeeze();
    mesh->ShallowCopy(rest);
  }
  else
  {
    vtkNew<vtkExtractCells> rest;
    rest->SetInputData(whole);
    rest->SetCellList(kept);
    rest->Update();
    mesh->ShallowCopy(rest->GetOutput());
    if (!whole->GetCellData()->HasArray("vtkOriginalCellIds"))
    {
      mesh->GetCellData()->RemoveArray("vtkOriginalCellIds");
    }
  }
  mesh->GetFieldData()->ShallowCopy(whole->GetFieldData());
}

void MendNormals(const std::vector<bool>& isBad, vtkPolyData* surface)
{
  vtkDataArray* normals = surface->GetPointData()->GetNormals();
  std::map<vtkIdType, std::array<double, 3>> sums;
  // Whether the polygons are wound as the sound normals point.
  double agreement = 0;
  vtkNew<vtkIdList> corners;
  for (vtkIdType cell = 0; cell < surface->GetNumberOfPolys(); ++cell)
  {
    surface->GetPolys()->GetCellAtId(cell, corners);
    if (std::none_of(corners->begin(), corners->end(), [&](vtkIdType id) { return isBad[id]; }))
    {
      continue;
    }
    double normal[3];
    vtkPolygon::ComputeNormal(
      surface->GetPoints(), static_cast<int>(corners->GetNumberOfIds()), corners->begin(), normal);
    for (const vtkIdType id : *corners)
    {
      if (isBad[id])
      {
        vtkMath::Add(sums[id].data(), normal, sums[id].data());
      }
      else
      {
        agreement += vtkMath::Dot(normal, normals->GetTuple3(id));
      }
    }
  }
  for (auto& [id, sum] : sums)
  {
    vtkMath::Normalize(sum.data());
    vtkMath::MultiplyScalar(sum.data(), agreement < 0 ? -1.0 : 1.0);
    normals->SetTuple(id, sum.data());
  }
  normals->Modified();
}

}

void MoveIntoPlace(vtkPolyData* surface, vtkImageData* image, vtkContourFilter* maker)
{
  if (!surface || surface->GetNumberOfPoints() == 0)
  {
    return;
  }
  const double* direction = image->GetDirectionMatrix()->GetData();
  ChangeVectors(surface->GetPoints()->GetData(),
    [&](double* point)
    {
      vtkMatrix3x3::MultiplyPoint(direction, point, point);
      vtkMath::Add(point, image->GetOrigin(), point);
    });
  surface->GetPoints()->Modified();
  if (vtkMatrix3x3::Determinant(direction) < 0)
  {
    for (vtkIdType cell = 0; cell < surface->GetNumberOfPolys(); ++cell)
    {
      surface->GetPolys()->ReverseCellAtId(cell);
    }
  }

  // The image's own vectors are in world axes already, and a flat image gets none computed.
  const auto computed = [&](const char* name, bool isAsked)
  {
    return isAsked && image->GetDataDimension() == 3 ? surface->GetPointData()->GetArray(name)
                                                     : nullptr;
  };
  double inverse[9];
  double dual[9];
  vtkMatrix3x3::Invert(direction, inverse);
  vtkMatrix3x3::Transpose(inverse, dual);
  ChangeVectors(computed("Gradients", maker->GetComputeGradients()),
    [&](double* gradient) { vtkMatrix3x3::MultiplyPoint(dual, gradient, gradient); });
  ChangeVectors(computed("Normals", maker->GetComputeNormals()),
    [&](double* normal)
    {
      vtkMatrix3x3::MultiplyPoint(dual, normal, normal);
      vtkMath::Normalize(normal);
    });
}

void KeepFinite(vtkDataObject* data)
{
  auto* mesh = vtkPointSet::SafeDownCast(data);
  auto* surface = vtkPolyData::SafeDownCast(data);
  if ((!surface && !vtkUnstructuredGrid::SafeDownCast(data)) || mesh->GetNumberOfPoints() == 0)
  {
    return;
  }
  if (const auto isBad = FindNotFinite(mesh->GetPoints()->GetData()); !isBad.empty())
  {
    DropCellsAt(isBad, mesh);
  }
  if (const auto isBad = FindNotFinite(mesh->GetPointData()->GetNormals());
      surface && !isBad.empty())
  {
    MendNormals(isBad, surface);
  }
}

}
