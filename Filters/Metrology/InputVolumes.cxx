#include "InputVolumes.h"

#include "Common/ArrayConversion.h"
#include "Common/Core/Errors.h"
#include "Octree/OctreeInput.h"
#include "Octree/vtkBrickOctree.h"

#include <vtkAlgorithm.h>
#include <vtkCellData.h>
#include <vtkImageData.h>
#include <vtkInformation.h>
#include <vtkMatrix4x4.h>
#include <vtkPointData.h>

namespace tomotract::metrology
{
namespace
{

/// With whether it belongs to the cells.
std::pair<vtkDataArray*, bool> ChooseArray(vtkAlgorithm* consumer, vtkImageData* image)
{
  vtkInformation* choice = consumer->GetInputArrayInformation(0);
  if (const char* name = choice->Get(vtkDataObject::FIELD_NAME()); name && *name != 0)
  {
    const bool onCells =
      choice->Get(vtkDataObject::FIELD_ASSOCIATION()) == vtkDataObject::FIELD_ASSOCIATION_CELLS;
    vtkDataArray* array =
      image->GetAttributes(onCells ? vtkDataObject::CELL : vtkDataObject::POINT)->GetArray(name);
    if (!array)
    {
      throw Error(std::string("The volume has no array named ") + name + ".");
    }
    return { array, onCells };
  }
  for (const bool onCells : { false, true })
  {
    vtkDataSetAttributes* arrays =
      image->GetAttributes(onCells ? vtkDataObject::CELL : vtkDataObject::POINT);
    if (vtkDataArray* array = arrays->GetScalars() ? arrays->GetScalars() : arrays->GetArray(0))
    {
      return { array, onCells };
    }
  }
  throw Error("The volume has no values. A scan that is too large to load needs Build Octree.");
}

VoxelGrid GridOf(vtkImageData* image, bool onCells)
{
  VoxelGrid grid;
  const vtkMatrix4x4* toWorld = image->GetIndexToPhysicalMatrix();
  Vector first{};
  for (int axis = 0; axis < 3; ++axis)
  {
    const int points = image->GetDimensions()[axis];
    const bool isCentered = onCells && points > 1;
    grid.size[axis] = isCentered ? points - 1 : points;
    first[axis] = image->GetExtent()[2 * static_cast<std::size_t>(axis)] + (isCentered ? 0.5 : 0);
    grid.origin[axis] = toWorld->GetElement(axis, 3);
    for (int row = 0; row < 3; ++row)
    {
      grid.steps[axis][row] = toWorld->GetElement(row, axis);
    }
  }
  grid.origin = grid.PositionOf(first);
  return grid;
}

}

std::unique_ptr<Volume> VolumeOf(vtkAlgorithm* consumer, vtkDataObject* data, int level)
{
  if (auto source = octree::FindOctree(data))
  {
    return VolumeOfOctree(std::move(source), level);
  }
  auto* image = vtkImageData::SafeDownCast(data);
  if (!image)
  {
    throw Error(vtkBrickOctree::SafeDownCast(data) ? "The octree is empty."
                                                   : "The volume must be an image or an octree.");
  }
  const auto [array, onCells] = ChooseArray(consumer, image);
  const VoxelGrid grid = GridOf(image, onCells);
  const std::string name = array->GetName() ? array->GetName() : "of the volume";
  if (array->GetNumberOfComponents() != 1)
  {
    throw Error("The array " + name + " has " + std::to_string(array->GetNumberOfComponents()) +
      " components. Choose one with Extract Component.");
  }
  const std::optional<ArrayLayout> layout = LayoutOf(array);
  if (const std::int64_t count = VoxelRange{ {}, grid.size }.Count();
      count <= 0 || array->GetNumberOfTuples() != count || !layout)
  {
    throw Error("The array " + name + " does not hold a number for every voxel.");
  }
  if (!grid.IsUsable())
  {
    throw Error("The volume's spacing or directions give its voxels no size.");
  }
  return VolumeInMemory(grid, layout->type, array->GetVoidPointer(0));
}

}
