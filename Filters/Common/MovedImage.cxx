#include "MovedImage.h"

#include "Common/Core/Math/Affine.h"

#include <vtkMath.h>
#include <vtkStructuredGrid.h>

#include <algorithm>
#include <limits>

namespace tomotract
{
namespace
{

/// Gives each axis of one point a step across the others, so that a slice has voxels too.
void CompleteSteps(std::array<Vector, 3>& steps, const std::array<int, 3>& size)
{
  for (int axis = 0; axis < 3; ++axis)
  {
    if (size[axis] == 1)
    {
      vtkMath::Cross(
        steps[(axis + 1) % 3].data(), steps[(axis + 2) % 3].data(), steps[axis].data());
      vtkMath::Normalize(steps[axis].data());
    }
  }
}

bool HasSamePoints(vtkStructuredGrid* grid, vtkImageData* image)
{
  const double* spacing = image->GetSpacing();
  const double* bounds = grid->GetBounds();
  const double reach = std::abs(*std::max_element(
    bounds, bounds + 6, [](double a, double b) { return std::abs(a) < std::abs(b); }));
  // The grid's points may be floats.
  const double slack = 1e-3 * *std::min_element(spacing, spacing + 3) +
    8 * std::numeric_limits<float>::epsilon() * reach;
  for (vtkIdType point = 0; point < grid->GetNumberOfPoints(); ++point)
  {
    Vector given;
    Vector even;
    grid->GetPoint(point, given.data());
    image->GetPoint(point, even.data());
    if (!(vtkMath::Distance2BetweenPoints(given.data(), even.data()) <= slack * slack))
    {
      return false;
    }
  }
  return true;
}

}

vtkSmartPointer<vtkImageData> AsImage(vtkDataObject* data)
{
  auto* grid = vtkStructuredGrid::SafeDownCast(data);
  if (!grid || grid->GetNumberOfPoints() == 0)
  {
    return vtkImageData::SafeDownCast(data);
  }
  std::array<int, 3> size{};
  grid->GetDimensions(size.data());
  if (vtkIdType{ size[0] } * size[1] * size[2] != grid->GetNumberOfPoints())
  {
    return nullptr;
  }
  Vector origin;
  grid->GetPoint(0, origin.data());
  std::array<Vector, 3> steps{};
  vtkIdType stride = 1;
  for (int axis = 0; axis < 3; stride *= size[axis++])
  {
    grid->GetPoint(stride * (size[axis] - 1), steps[axis].data());
    for (int row = 0; row < 3; ++row)
    {
      steps[axis][row] = (steps[axis][row] - origin[row]) / std::max(size[axis] - 1, 1);
    }
  }
  CompleteSteps(steps, size);

  Affine axes;
  Vector spacing;
  std::array<double, 9> direction{};
  for (int axis = 0; axis < 3; ++axis)
  {
    spacing[axis] = vtkMath::Normalize(steps[axis].data());
    for (int row = 0; row < 3; ++row)
    {
      axes.rows[row][axis] = direction[3 * row + axis] = steps[axis][row];
    }
  }
  if (!axes.IsInvertible())
  {
    return nullptr;
  }
  auto image = vtkSmartPointer<vtkImageData>::New();
  image->SetDimensions(size.data());
  image->SetOrigin(origin.data());
  image->SetSpacing(spacing.data());
  image->SetDirectionMatrix(direction.data());
  image->CopyAttributes(grid);
  return HasSamePoints(grid, image) ? image : nullptr;
}

}
