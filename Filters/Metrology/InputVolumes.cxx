#include "InputVolumes.h"

#include "Common/ArrayConversion.h"
#include "Common/Core/Errors.h"
#include "Common/ImageGrid.h"
#include "Octree/Core/BrickCache.h"
#include "Octree/OctreeInput.h"
#include "Octree/vtkBrickOctree.h"

#include <vtkAlgorithm.h>
#include <vtkCellData.h>
#include <vtkImageData.h>
#include <vtkInformation.h>
#include <vtkPointData.h>

namespace tomotract::metrology
{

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

std::unique_ptr<Volume> VolumeOf(vtkAlgorithm* consumer, vtkDataObject* data, int level)
{
  if (auto source = octree::FindOctree(data))
  {
    return octree::VolumeOfOctree(std::move(source), level);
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
  if (array->GetNumberOfTuples() != VoxelRange{ {}, grid.size }.Count() || !layout)
  {
    throw Error("The array " + name + " does not hold a number for every voxel.");
  }
  return VolumeInMemory(grid, layout->type, array->GetVoidPointer(0));
}

}
