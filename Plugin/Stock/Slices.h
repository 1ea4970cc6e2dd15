#pragma once

class vtkObjectBase;

/// The Slice and Voxel Slice representations, on which the P key finds a point of a scan.
namespace tomotract::stock
{

vtkObjectBase* NewSliceRepresentation();
vtkObjectBase* NewVoxelSliceRepresentation();

}
