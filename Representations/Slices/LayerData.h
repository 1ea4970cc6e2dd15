#pragma once

#include "Representations/Slices/Core/Layer.h"

class vtkDataObject;
class vtkScalarsToColors;

/// VTK's data as the slice painter's.
namespace tomotract::slices
{

struct ArrayChoice
{
  /// Empty for the usual one: the tensors, or else the scalars, or else the first.
  std::string name;
  bool isOfCells = false;

  bool operator==(const ArrayChoice&) const = default;
};

struct ChosenVoxels
{
  /// Null if the data is no image or octree, or has no such array.
  std::shared_ptr<const Voxels> voxels;
  ArrayChoice array;
  bool areTensors = false;
  /// In the order of its file, if it still lies as that does.
  VoxelGrid numbering;
};

/// The views that show the same values get the same Voxels, and so share their bricks. Throws
/// Error.
ChosenVoxels VoxelsOf(
  vtkDataObject* data, const ArrayChoice& choice, bool prefersTensors, std::size_t cacheBytes);

/// The faces of all blocks that are no image. Null if there are none. Throws Error.
std::shared_ptr<const OutlinedMesh> OutlinedMeshOf(vtkDataObject* data);

std::shared_ptr<const ColorTable> ColorTableOf(vtkScalarsToColors* map);

}
