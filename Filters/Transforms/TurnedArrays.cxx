#include "MovedData.h"

#include "Common/Core/Parallel.h"
#include "Common/TensorArrays.h"

#include <vtkSmartPointer.h>

#include <set>

namespace tomotract::transforms
{
namespace
{

using Tuple = std::array<double, 9>;

/// By the rotation alone, so that its eigenvalues stay.
Tuple TurnedTensor(const Tensor& tensor, const Matrix3& jacobian, bool isFull)
{
  Affine linear;
  for (int row = 0; row < 3; ++row)
  {
    std::ranges::copy(jacobian[row], linear.rows[row].begin());
  }
  const auto rows =
    (linear.IsInvertible() ? linear.NearestOrthogonal() : PointMap().AsAffine().value()).rows;
  const auto rowAt = [&](int row) { return Vector{ rows[row][0], rows[row][1], rows[row][2] }; };
  const Matrix3 turn{ rowAt(0), rowAt(1), rowAt(2) };
  const auto& [xx, yy, zz, xy, yz, xz] = tensor;
  const auto [x, y, z] =
    turn * Matrix3{ Vector{ xx, xy, xz }, { xy, yy, yz }, { xz, yz, zz } } * Transposed(turn);
  return isFull ? Tuple{ x[0], x[1], x[2], y[0], y[1], y[2], z[0], z[1], z[2] }
                : Tuple{ x[0], y[1], z[2], x[1], y[2], x[2] };
}

}

void TurnArrays(
  vtkDataSetAttributes* arrays, const std::function<Matrix3(std::int64_t)>& jacobianAt)
{
  vtkDataArray* normals = arrays->GetNormals() ? arrays->GetNormals() : arrays->GetArray("Normals");
  std::set<vtkSmartPointer<vtkDataArray>> turning{ normals, arrays->GetVectors(),
    arrays->GetTensors(), arrays->GetArray("Tensors") };
  turning.erase(nullptr);
  for (vtkDataArray* array : turning)
  {
    if (!IsTensorArray(array) && array->GetNumberOfComponents() != 3)
    {
      continue;
    }
    const auto turned = vtk::TakeSmartPointer(array->NewInstance());
    turned->DeepCopy(array);
    ForEach(array->GetNumberOfTuples(),
      [&](vtkIdType at)
      {
        if (IsTensorArray(array))
        {
          if (const Tensor tensor = TensorAt(array, at); tensor != Tensor{})
          {
            turned->SetTuple(
              at, TurnedTensor(tensor, jacobianAt(at), array->GetNumberOfComponents() == 9).data());
          }
          return;
        }
        Vector way{};
        array->GetTuple(at, way.data());
        const auto [x, y, z] = jacobianAt(at);
        const Matrix3 cofactors{ Cross(y, z), Cross(z, x), Cross(x, y) };
        turned->SetTuple(at,
          (array == normals ? Unit(cofactors * way) * std::copysign(1.0, Dot(x, cofactors[0]))
                            : Matrix3{ x, y, z } * way)
            .data());
      });
    arrays->AddArray(turned);
  }
}

}
