#include "ImageInput.h"

#include "Common/Core/Errors.h"
#include "Common/Core/Grid/VoxelLocator.h"
#include "Common/ImageGrid.h"
#include "Common/VtkVersions.h"

#include <vtkCellType.h>
#include <vtkCompositeDataSet.h>
#include <vtkDataArray.h>
#include <vtkDataSetAttributes.h>
#include <vtkIdList.h>
#include <vtkPointData.h>

#include <algorithm>

namespace tomotract
{
namespace
{

vtkDataArray* FindMaskValues(vtkDataSetAttributes* arrays)
{
  for (int index = -1; index < arrays->GetNumberOfArrays(); ++index)
  {
    vtkDataArray* array = index < 0 ? arrays->GetScalars() : arrays->GetArray(index);
    if (array && array->GetNumberOfComponents() == 1 &&
      array != arrays->GetArray(vtkDataSetAttributes::GhostArrayName()))
    {
      return array;
    }
  }
  return nullptr;
}

}

void RefuseOctrees(vtkDataObject* data, const std::string& role)
{
  for (vtkDataSet* part : vtkCompositeDataSet::GetDataSets(data))
  {
    if (part->IsA("vtkBrickOctree"))
    {
      throw Error(role + " is an octree. Extract Octree Region makes an image of it.");
    }
  }
}

void RefuseMeshOfMask(vtkDataSet* part, const std::string& role)
{
  vtkDataArray* values = part->GetPointData()->GetArray("Intensity");
  if (!values || values->GetNumberOfComponents() != 1 ||
    values->GetNumberOfTuples() < part->GetNumberOfPoints() ||
    !(part->IsA("vtkUnstructuredGrid") || part->IsA("vtkStructuredGrid")))
  {
    return;
  }
  bool hasBackground = false;
  bool hasMask = false;
  const vtkNew<vtkIdList> corners;
  for (vtkIdType cell = 0; cell < part->GetNumberOfCells(); ++cell)
  {
    if (DimensionOfCells(part->GetCellType(cell)) < 3)
    {
      continue;
    }
    part->GetCellPoints(cell, corners);
    const bool isChosen = std::any_of(corners->begin(), corners->end(),
      [values](vtkIdType point) { return std::abs(values->GetComponent(point, 0)) > 0; });
    (isChosen ? hasMask : hasBackground) = true;
    if (hasMask && hasBackground)
    {
      throw Error(role +
        " is a mesh that was made of a mask, and its voxels of 0 would count too. Threshold leaves "
        "them out. To mirror a mask, use Transform with a scale of -1.");
    }
  }
}

vtkImageData* RequireImage(vtkDataObject* data, const std::string& role)
{
  if (auto* image = vtkImageData::SafeDownCast(data))
  {
    return image;
  }
  if (!data)
  {
    throw Error(role + " is not set.");
  }
  if (vtkCompositeDataSet::SafeDownCast(data))
  {
    throw Error(role + " is a group, not an image. Resample To Image makes one.");
  }
  RefuseOctrees(data, role);
  throw Error(
    role + " is a " + data->GetClassName() + ", not an image. Resample To Image makes one.");
}

std::optional<VoxelMask> NonzeroVoxels(vtkImageData* image)
{
  for (const bool ofCells : { false, true })
  {
    vtkDataArray* array =
      FindMaskValues(image->GetAttributes(ofCells ? vtkDataObject::CELL : vtkDataObject::POINT));
    if (!array || image->GetNumberOfPoints() == 0)
    {
      continue;
    }
    VoxelMask mask{ VoxelLocator(GridOf(image, ofCells)), {} };
    mask.isChosen.resize(mask.grid.VoxelCount());
    const vtkIdType count = std::min<vtkIdType>(array->GetNumberOfTuples(), mask.grid.VoxelCount());
    for (vtkIdType voxel = 0; voxel < count; ++voxel)
    {
      mask.isChosen[voxel] = std::abs(array->GetComponent(voxel, 0)) > 0;
    }
    return mask;
  }
  return std::nullopt;
}

}
