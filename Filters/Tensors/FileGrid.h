#pragma once

#include "Common/Core/Grid/VoxelGrid.h"
#include "Fibers/Core/FiberSource.h"

class vtkDataObject;
class vtkImageData;

/// Readers renumber a scan's voxels, and note the file's own axes in the field FileVoxelToWorld.
/// Other programs take a map or a tractogram together with its scan only if it has those axes.
namespace tomotract
{

void SetFileGrid(vtkDataObject* data, const VoxelGrid& fileGrid);

void PassFileGrid(vtkDataObject* from, vtkDataObject* to);

/// The voxels of `image`, numbered along the axes of its file if they still are its axes.
ReferenceSpace ReferenceSpaceOf(vtkImageData* image);
VoxelGrid GridOfSpace(const ReferenceSpace& space);

}
