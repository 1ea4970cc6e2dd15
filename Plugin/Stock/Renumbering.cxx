#include "Renumbering.h"

#include "Common/Core/Errors.h"

#include <vtkCellData.h>
#include <vtkIdList.h>
#include <vtkImageData.h>
#include <vtkMatrix3x3.h>
#include <vtkPointData.h>

#include <algorithm>
#include <cmath>

namespace tomotract::stock
{
namespace
{

/// The axis of an image that runs along one of the world's.
struct AxisSource
{
  std::size_t axis = 0;
  bool isReversed = false;
};
using AxisSources = std::array<AxisSource, 3>;

AxisSources FindAxisSources(vtkImageData* image)
{
  AxisSources sources;
  for (std::size_t world = 0; world < 3; ++world)
  {
    const double* row = image->GetDirectionMatrix()->GetData() + 3 * world;
    const auto isZero = [](double entry) { return std::abs(entry) < 1e-7; };
    if (std::count_if(row, row + 3, isZero) != 2)
    {
      throw Error("This format cannot hold the rotation of an oblique image. Save it as .nii, "
                  ".nrrd or .vti, or apply Resample To Image first.");
    }
    const double* entry = std::find_if_not(row, row + 3, isZero);
    sources[world] = { static_cast<std::size_t>(entry - row), *entry < 0 };
  }
  return sources;
}

/// `size` is that of `from`.
void CopyRenumbered(vtkDataSetAttributes* from, const std::array<vtkIdType, 3>& size,
  const AxisSources& sources, vtkDataSetAttributes* to)
{
  if (from->GetNumberOfArrays() == 0)
  {
    return;
  }
  const std::array<vtkIdType, 3> strides{ 1, size[0], size[0] * size[1] };
  const vtkIdType count = strides[2] * size[2];
  vtkNew<vtkIdList> order;
  order->SetNumberOfIds(count);
  for (vtkIdType place = 0; place < count; ++place)
  {
    vtkIdType id = 0;
    vtkIdType rest = place;
    for (const auto& [axis, isReversed] : sources)
    {
      const vtkIdType index = rest % size[axis];
      id += strides[axis] * (isReversed ? size[axis] - 1 - index : index);
      rest /= size[axis];
    }
    order->SetId(place, id);
  }
  to->CopyAllOn();
  to->CopyAllocate(from, count);
  to->CopyData(from, order);
}

}

vtkSmartPointer<vtkImageData> Renumbered(vtkImageData* image, Extent& whole)
{
  const AxisSources sources = FindAxisSources(image);
  RequireRoom(1024.0 * static_cast<double>(image->GetActualMemorySize()) +
      8.0 * static_cast<double>(image->GetNumberOfPoints()),
    "The renumbered voxels", "Save them as .nii, .nrrd or .vti.");
  const Extent before = whole;
  const int* piece = image->GetExtent();
  Extent extent{};
  std::array<int, 3> firstVoxel{};
  std::array<double, 3> spacing{};
  std::array<vtkIdType, 3> points{};
  std::array<vtkIdType, 3> cells{};
  for (std::size_t world = 0; world < 3; ++world)
  {
    const auto [axis, isReversed] = sources[world];
    const int low = before[2 * axis];
    const int high = before[2 * axis + 1];
    whole[2 * world] = 0;
    whole[2 * world + 1] = high - low;
    extent[2 * world] = isReversed ? high - piece[2 * axis + 1] : piece[2 * axis] - low;
    extent[2 * world + 1] = isReversed ? high - piece[2 * axis] : piece[2 * axis + 1] - low;
    firstVoxel[axis] = isReversed ? high : low;
    spacing[world] = image->GetSpacing()[axis];
    points[axis] = image->GetDimensions()[axis];
    cells[axis] = std::max<vtkIdType>(points[axis] - 1, 1);
  }
  double origin[3];
  image->TransformIndexToPhysicalPoint(firstVoxel.data(), origin);
  auto result = vtkSmartPointer<vtkImageData>::New();
  result->SetExtent(extent.data());
  result->SetOrigin(origin);
  result->SetSpacing(spacing.data());
  CopyRenumbered(image->GetPointData(), points, sources, result->GetPointData());
  CopyRenumbered(image->GetCellData(), cells, sources, result->GetCellData());
  result->GetFieldData()->ShallowCopy(image->GetFieldData());
  return result;
}

}
