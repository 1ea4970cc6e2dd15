#include "MovedData.h"

#include "Common/ArrayConversion.h"
#include "Common/Core/Errors.h"
#include "Tensors/ScanGradients.h"

#include <vtkImageData.h>
#include <vtkPointData.h>

namespace tomotract::transforms
{
namespace
{

/// Their first coefficient is a mean, and the others are as often below zero as above.
bool LooksLikeHarmonics(vtkDataArray* values)
{
  const int count = values->GetNumberOfComponents();
  if (std::ranges::count(std::array{ 15, 28, 45, 66, 91, 120, 153 }, count) == 0)
  {
    return false;
  }
  // Of the first and of all others: how much lies below zero, and above.
  std::array<std::array<double, 2>, 2> sums{};
  const vtkIdType step = values->GetNumberOfTuples() / 20011 + 1;
  for (vtkIdType voxel = 0; voxel < values->GetNumberOfTuples(); voxel += step)
  {
    for (int part = 0; part < count; ++part)
    {
      const double value = values->GetComponent(voxel, part);
      sums[part > 0 ? 1 : 0][value > 0 ? 1 : 0] += std::isfinite(value) ? std::abs(value) : 0;
    }
  }
  return sums[0][0] < 0.02 * sums[0][1] && sums[1][0] > 0.2 * sums[1][1];
}

}

vtkSmartPointer<vtkImageData> WithDirections(vtkImageData* image, const scan::ScanHeader* file)
{
  vtkDataArray* values = image->GetPointData()->GetScalars();
  const int volumes =
    values && !image->GetPointData()->GetTensors() ? values->GetNumberOfComponents() : 1;
  if (volumes == 6)
  {
    throw Error("The scan has six volumes, as tensors do, which would not be turned. Open it with "
                "Tensor Reader, or apply Extract Component.");
  }
  auto copy = vtkSmartPointer<vtkImageData>::New();
  copy->ShallowCopy(image);
  if (volumes < 7 || image->GetFieldData()->HasArray(GradientsFieldName))
  {
    return copy;
  }
  try
  {
    const auto table = NewArray({ GradientsFieldName, ScalarType::Float64, 4 }, volumes);
    vtkIdType row = 0;
    for (const Gradient& one : GradientsOf(image, volumes, {}, file, {}, {}).gradients)
    {
      const auto [x, y, z] = one.direction;
      table->SetTuple4(row++, x, y, z, one.bValue);
    }
    if (row == volumes)
    {
      copy->GetFieldData()->AddArray(table);
    }
  }
  catch (const Error&)
  {
    if (LooksLikeHarmonics(values))
    {
      throw Error("The " + std::to_string(volumes) +
        " volumes seem to be spherical harmonics, which would not be turned. Track first and move "
        "the fibers, or apply Extract Component.");
    }
  }
  return copy;
}

}
