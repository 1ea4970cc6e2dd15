#include "ImplicitShape.h"

#include "Common/Core/Errors.h"
#include "PipelineGuard.h"

#include <vtkLinearTransform.h>
#include <vtkMatrix4x4.h>
#include <vtkPVBox.h>
#include <vtkPVCylinder.h>
#include <vtkPlane.h>
#include <vtkSphere.h>

#include <algorithm>
#include <utility>

namespace tomotract
{
namespace
{

/// Takes the world to the space of the function's parameters.
Matrix4 TransformOf(vtkImplicitFunction* function)
{
  Matrix4 toLocal = Translation({});
  if (auto* linear = vtkLinearTransform::SafeDownCast(function->GetTransform()))
  {
    vtkMatrix4x4::DeepCopy(toLocal.data(), linear->GetMatrix());
  }
  else if (function->GetTransform())
  {
    throw Error("The shape's transform is not linear.");
  }
  return toLocal;
}

Vector VectorAt(const double* values)
{
  return { values[0], values[1], values[2] };
}

Shape ShapeOfPlane(vtkPlane* plane)
{
  const Matrix4 toLocal = TransformOf(plane);
  Vector origin = VectorAt(plane->GetOrigin());
  const Vector normal = VectorAt(plane->GetNormal());
  if (Squared(normal) > 0)
  {
    // ParaView's plane has an offset, which shows only in its value.
    origin = origin - normal * (plane->EvaluateFunction(origin.data()) / Squared(normal));
  }
  return PlaneShape(Projected(Inverse(toLocal), origin), Transposed(LinearPart(toLocal)) * normal);
}

Shape ShapeOfSphere(vtkSphere* sphere)
{
  const Matrix4 toLocal = TransformOf(sphere);
  const Matrix3 rows = LinearPart(toLocal);
  const double squaredScale = Squared(rows[0]);
  for (int entry = 0; entry < 9; ++entry)
  {
    const double product = Dot(rows[entry / 3], rows[entry % 3]);
    if (std::abs(product - (entry / 3 == entry % 3 ? squaredScale : 0)) > 1e-9 * squaredScale)
    {
      throw Error("The sphere's transform stretches it. Use a closed surface for an ellipsoid.");
    }
  }
  return SphereShape(Projected(Inverse(toLocal), VectorAt(sphere->GetCenter())),
    sphere->GetRadius() / std::sqrt(squaredScale));
}

Shape ShapeOfBox(vtkBox* box)
{
  // VTK leaves a wrong matrix, and no sign of it, where it cannot invert one.
  if (auto* placed = vtkPVBox::SafeDownCast(box);
      placed && std::count(placed->GetScale(), placed->GetScale() + 3, 0.0) > 0)
  {
    throw Error("The box is flat: one of its lengths is 0.");
  }
  Vector low;
  Vector high;
  box->GetXMin(low.data());
  box->GetXMax(high.data());
  Matrix4 matrix = Product(Translation(low * -1.0), TransformOf(box));
  for (std::size_t entry = 0; entry < 12; ++entry)
  {
    matrix[entry] /= std::max(high[entry / 4] - low[entry / 4], 0.0);
  }
  return BoxShape(matrix);
}

}

Shape ShapeOf(vtkObject* function)
{
  if (auto* plane = vtkPlane::SafeDownCast(function))
  {
    return ShapeOfPlane(plane);
  }
  if (auto* box = vtkBox::SafeDownCast(function))
  {
    return ShapeOfBox(box);
  }
  // Its transform is made of its center and its axis.
  if (auto* cylinder = vtkPVCylinder::SafeDownCast(function))
  {
    return CylinderShape(VectorAt(cylinder->GetCenter()), VectorAt(cylinder->GetOrientedAxis()),
      cylinder->GetRadius());
  }
  auto* sphere = vtkSphere::SafeDownCast(function);
  return sphere ? ShapeOfSphere(sphere) : Shape{};
}

const Shape& WatchedShape::Of(vtkObject* function, vtkObject* owner)
{
  if (const vtkMTimeType now = function ? function->GetMTime() : 0;
      now != std::exchange(this->time, now))
  {
    this->shape = {};
    RunGuarded(owner, [&] { this->shape = ShapeOf(function); });
  }
  return this->shape;
}

}
