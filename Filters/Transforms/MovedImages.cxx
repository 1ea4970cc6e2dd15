#include "MovedData.h"

#include "Common/ArrayConversion.h"
#include "Common/Core/Grid/Trilinear.h"
#include "Common/Core/Grid/VoxelBlock.h"
#include "Common/Core/Parallel.h"
#include "Common/ImageGrid.h"
#include "Common/ImageValues.h"
#include "Common/MeaningFields.h"
#include "Common/SpaceFields.h"
#include "Images/Core/Memory.h"
#include "Octree/ImageGeometry.h"
#include "Tensors/FileGrid.h"
#include "Tensors/ScanGradients.h"

#include <vtkCellData.h>
#include <vtkPointData.h>
#include <vtkUnsignedCharArray.h>

namespace tomotract::transforms
{
namespace
{

/// `indices` are in the input's voxels, and NaN outside them.
vtkSmartPointer<vtkDataArray> Resampled(
  vtkDataArray* array, const Index& size, std::span<const Point> indices, bool keepsValues)
{
  ArrayLayout layout = LayoutOf(array).value();
  const std::int64_t width = layout.components;
  vtkSmartPointer<vtkDataArray> result;
  const auto fill = [&]<typename Value>(Value)
  {
    const std::span values(
      static_cast<const Value*>(array->GetVoidPointer(0)), array->GetNumberOfValues());
    layout.type = keepsValues ? layout.type : ScalarType::Float32;
    scan::RequireMemory(
      static_cast<double>(layout.TupleSize() * indices.size()), "The warped scan");
    result = NewArray(layout, indices.size());
    std::ranges::fill(BytesOf(result), std::byte{ 0 });
    void* target = result->GetVoidPointer(0);
    ForEach(indices.size(),
      [&](std::int64_t voxel)
      {
        if (std::isnan(indices[voxel][0]))
        {
          return;
        }
        const Corners corners(size, As<double>(indices[voxel]));
        for (std::int64_t part = 0; part < width; ++part)
        {
          const auto valueAt = [&](std::int64_t place) { return values[place * width + part]; };
          keepsValues
            ? void(static_cast<Value*>(target)[voxel * width + part] = valueAt(corners.Nearest()))
            : void(static_cast<float*>(target)[voxel * width + part] =
                     static_cast<float>(corners.BlendKnown(valueAt)));
        }
      });
  };
  VisitScalarType(layout.type, fill);
  return result;
}

}

void MoveImage(vtkImageData* input, const Affine& affine, vtkImageData* output)
{
  output->ShallowCopy(input);
  VoxelGrid grid = GridOf(input);
  const int* extent = input->GetExtent();
  const Index first{ extent[0], extent[2], extent[4] };
  const ReferenceSpace file = ReferenceSpaceOf(input);
  grid.origin = grid.PositionOf(-As<double>(first));
  octree::PlaceImage(Moved(grid, affine),
    VoxelRange{ first, { extent[1] + 1, extent[3] + 1, extent[5] + 1 } }, output);

  PointMap map;
  map.Append(affine);
  const Matrix3 jacobian = map.JacobianAt({});
  TurnArrays(output->GetPointData(), [&](std::int64_t) { return jacobian; });
  TurnArrays(output->GetCellData(), [&](std::int64_t) { return jacobian; });
  vtkFieldData* fields = output->GetFieldData();
  if (fields->HasArray("FileVoxelToWorld"))
  {
    SetFileGrid(output, Moved(GridOfSpace(file), affine));
  }
  if (vtkDataArray* gradients = fields->GetArray(GradientsFieldName);
      gradients && gradients->GetNumberOfComponents() == 4)
  {
    const auto turned = vtk::TakeSmartPointer(gradients->NewInstance());
    turned->DeepCopy(gradients);
    const Affine turn = affine.NearestOrthogonal();
    for (vtkIdType row = 0; row < turned->GetNumberOfTuples(); ++row)
    {
      const double* own = gradients->GetTuple4(row);
      const Vector way = turn(Vector{ own[0], own[1], own[2] }) - turn(Vector{});
      turned->SetTuple4(row, way[0], way[1], way[2], own[3]);
    }
    fields->AddArray(turned);
  }
}

void WarpImage(vtkImageData* input, const PointMap& map, const VoxelRange& voxels,
  vtkImageData* output, const Monitor& monitor)
{
  if (input->GetFieldData()->HasArray(GradientsFieldName))
  {
    throw Error("A warp turns the gradients of a diffusion scan differently in each voxel. Warp "
                "the result of Fit Tensors.");
  }
  if (input->GetPointData()->GetNumberOfArrays() == 0)
  {
    throw Error("The scan has no values at its points. Cell Data to Point Data makes them.");
  }
  const VoxelGrid grid = map.Grid().value();
  const VoxelLocator from(GridOf(input));
  const Index size{ voxels.Size(0), voxels.Size(1), voxels.Size(2) };
  const auto placeOf = [&](std::int64_t voxel)
  { return grid.PositionOf(As<double>(voxels.first) + As<double>(IndexAt(voxel, size))); };
  scan::RequireMemory(sizeof(Point) * static_cast<double>(voxels.Count()), "The warped scan");
  std::vector<Point> indices(voxels.Count());
  ForEach(indices.size(),
    [&](std::int64_t voxel)
    {
      const Vector index = from.ToIndex(map(placeOf(voxel)));
      indices[voxel] =
        IsWithin(from.Dimensions(), index) ? As<float>(index) : Point{ std::nanf(""), 0, 0 };
    });
  if (size == grid.size &&
    std::ranges::all_of(indices, [](const Point& index) { return std::isnan(index[0]); }))
  {
    throw Error(
      "The warp leads to no voxel of the scan, which must be in the space of the moving one.");
  }
  octree::PlaceImage(grid, voxels, output);
  output->GetFieldData()->ShallowCopy(input->GetFieldData());
  SetFileGrid(output, grid);
  SetTextField(output->GetFieldData(), WarpedFieldName, "yes");
  vtkPointData* arrays = input->GetPointData();
  for (int index = 0; index < arrays->GetNumberOfArrays(); ++index)
  {
    monitor.Progress((index + 1.0) / (arrays->GetNumberOfArrays() + 1));
    if (vtkDataArray* array = arrays->GetArray(index);
        LayoutOf(array) && array != arrays->GetGhostArray())
    {
      // Blending would make p values significant beside zeros, and areas fall below their
      // threshold.
      const bool keepsValues = HoldsLabels(input, array) || arrays->HasArray("AreaId") ||
        MeaningOf(input->GetFieldData(), array->GetName()).kind == ValueKind::P;
      const int added =
        output->GetPointData()->AddArray(Resampled(array, from.Dimensions(), indices, keepsValues));
      if (const int role = arrays->IsArrayAnAttribute(index); role >= 0)
      {
        output->GetPointData()->SetActiveAttribute(added, role);
      }
    }
  }
  TurnArrays(output->GetPointData(),
    [&](std::int64_t voxel)
    {
      const auto [x, y, z] = map.JacobianAt(placeOf(voxel));
      const double volume = Dot(x, Cross(y, z));
      return Transposed(Matrix3{
        Cross(y, z) * (1 / volume), Cross(z, x) * (1 / volume), Cross(x, y) * (1 / volume) });
    });
}

}
