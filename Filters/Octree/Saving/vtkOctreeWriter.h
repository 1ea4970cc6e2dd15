#pragma once

#include "vtkVolumeWriter.h"

/// Writes an image or an octree as an OME-Zarr store.
class TOMOTRACTOCTREE_EXPORT vtkOctreeWriter : public vtkVolumeWriter
{
public:
  static vtkOctreeWriter* New();
  vtkTypeMacro(vtkOctreeWriter, vtkVolumeWriter);

  /// With -1 the input must have only one.
  vtkSetMacro(Component, int);
  /// In voxels along each axis.
  vtkSetMacro(BrickSize, int);

protected:
  vtkOctreeWriter() = default;

  void WriteTo(const std::string& path) override;

private:
  int Component = -1;
  int BrickSize = 64;
};
