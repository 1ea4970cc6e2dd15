#include "FileGrid.h"

#include "ArrayValues.h"
#include "Common/ArrayConversion.h"
#include "Common/Core/Grid/VoxelLocator.h"
#include "Common/ImageGrid.h"

#include <vtkFieldData.h>

#include <algorithm>

namespace tomotract
{
namespace
{

constexpr const char* FileGridName = "FileVoxelToWorld";

/// From the file's indices to those of `grid`, if that only swaps and reverses axes.
std::optional<Affine> RenumberingOf(vtkDataArray* fileToWorld, const VoxelLocator& grid)
{
  std::array<double, 16> matrix{};
  if (!fileToWorld || fileToWorld->GetNumberOfValues() != std::ssize(matrix))
  {
    return std::nullopt;
  }
  for (vtkIdType index = 0; index < std::ssize(matrix); ++index)
  {
    matrix[index] = fileToWorld->GetVariantValue(index).ToDouble();
  }
  Affine map = grid.WorldToIndex().After(Affine::FromMatrix(matrix));
  for (std::size_t axis = 0; axis < 3; ++axis)
  {
    std::array<double, 4>& row = map.rows[axis];
    double steps = 0;
    for (double& entry : std::span(row).first(3))
    {
      if (!(std::abs(entry - std::round(entry)) < 1e-4))
      {
        return std::nullopt;
      }
      entry = std::round(entry);
      steps += std::abs(entry);
    }
    if (steps != 1)
    {
      return std::nullopt;
    }
    row[3] = row[0] + row[1] + row[2] < 0 ? static_cast<double>(grid.Dimensions()[axis] - 1) : 0;
  }
  return map.IsInvertible() ? std::optional(map) : std::nullopt;
}

}

void SetFileGrid(vtkDataObject* data, const VoxelGrid& fileGrid)
{
  const auto array = NewArray({ FileGridName, ScalarType::Float64, 4 }, 4);
  std::ranges::copy(fileGrid.Matrix(), ValuesOf<double>(array).begin());
  data->GetFieldData()->AddArray(array);
}

void PassFileGrid(vtkDataObject* from, vtkDataObject* to)
{
  if (vtkDataArray* array = from->GetFieldData()->GetArray(FileGridName))
  {
    to->GetFieldData()->AddArray(array);
  }
}

ReferenceSpace ReferenceSpaceOf(vtkImageData* image)
{
  const VoxelLocator grid(GridOf(image));
  const Affine renumbering = RenumberingOf(image->GetFieldData()->GetArray(FileGridName), grid)
                               .value_or(Affine::FromMatrix(VoxelGrid().Matrix()));
  const Affine toWorld = grid.IndexToWorld().After(renumbering);
  ReferenceSpace space;
  for (std::size_t row = 0; row < 3; ++row)
  {
    std::ranges::copy(toWorld.rows[row], &space.voxelToWorld[4 * row]);
    for (std::size_t axis = 0; axis < 3; ++axis)
    {
      if (renumbering.rows[row][axis] != 0)
      {
        space.dimensions[axis] = static_cast<std::uint32_t>(grid.Dimensions()[row]);
      }
    }
  }
  space.voxelToWorld.back() = 1;
  return space;
}

VoxelGrid GridOfSpace(const ReferenceSpace& space)
{
  const auto column = [&](std::size_t at)
  {
    return Vector{ space.voxelToWorld[at], space.voxelToWorld[4 + at], space.voxelToWorld[8 + at] };
  };
  return { As<std::int64_t>(space.dimensions), column(3), { column(0), column(1), column(2) } };
}

}
