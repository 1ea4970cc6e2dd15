#include "CropShape.h"

#include "Common/Core/Errors.h"
#include "Representations/Common/ViewState.h"

#include <vtkLinearTransform.h>
#include <vtkPVBox.h>
#include <vtkPVCylinder.h>
#include <vtkPlane.h>

namespace tomotract::octree
{
namespace
{

Matrix4 PlaneMatrix(vtkPlane* plane)
{
  const double* normal = plane->GetNormal();
  if (std::hypot(normal[0], normal[1], normal[2]) == 0)
  {
    throw Error("The plane's normal is zero, so nothing is cropped.");
  }
  // ParaView's plane has an offset, which shows in its value.
  double origin[3] = {};
  Matrix4 matrix{ normal[0], normal[1], normal[2], plane->EvaluateFunction(origin) };
  matrix.back() = 1;
  return matrix;
}

Matrix4 BoxMatrix(vtkPVBox* box)
{
  double low[3];
  double high[3];
  box->GetXMin(low);
  box->GetXMax(high);
  Matrix4 matrix{};
  for (std::size_t axis = 0; axis < 3; ++axis)
  {
    if (box->GetScale()[axis] == 0 || !(high[axis] > low[axis]))
    {
      throw Error("The box is flat, so nothing is cropped.");
    }
    matrix[5 * axis] = 1 / (high[axis] - low[axis]);
    matrix[4 * axis + 3] = -low[axis] * matrix[5 * axis];
  }
  matrix.back() = 1;
  auto* placement = vtkLinearTransform::SafeDownCast(box->GetTransform());
  return placement ? Product(matrix, MatrixOf(placement->GetMatrix())) : matrix;
}

Matrix4 CylinderMatrix(vtkPVCylinder* cylinder)
{
  Vector axis{};
  Vector center{};
  cylinder->GetOrientedAxis(axis.data());
  cylinder->GetCenter(center.data());
  if (Length(axis) == 0 || !(cylinder->GetRadius() > 0))
  {
    throw Error("The cylinder's axis or radius is zero, so nothing is cropped.");
  }
  axis = Unit(axis);
  const Vector across =
    Unit(Cross(axis, std::abs(axis[0]) < 0.5 ? Vector{ 1, 0, 0 } : Vector{ 0, 1, 0 }));
  Matrix4 matrix{};
  auto entry = matrix.begin();
  for (const Vector& direction : { across, axis, Cross(across, axis) })
  {
    const Vector row = direction * (1 / cylinder->GetRadius());
    entry = std::copy(row.begin(), row.end(), entry);
    *entry++ = -Dot(row, center);
  }
  matrix.back() = 1;
  return matrix;
}

}

Crop CropOf(vtkObject* shape)
{
  if (auto* plane = vtkPlane::SafeDownCast(shape))
  {
    return { CropShape::Plane, PlaneMatrix(plane) };
  }
  if (auto* box = vtkPVBox::SafeDownCast(shape))
  {
    return { CropShape::Box, BoxMatrix(box) };
  }
  if (auto* cylinder = vtkPVCylinder::SafeDownCast(shape))
  {
    return { CropShape::Cylinder, CylinderMatrix(cylinder) };
  }
  return {};
}

}
