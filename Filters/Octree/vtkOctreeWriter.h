#pragma once

#include "TomotractOctreeModule.h"

#include <vtkDataObjectAlgorithm.h>

#include <string>

/// Writes an image or an octree as an OME-Zarr store. It is no vtkWriter, which would ask for the
/// whole image at once.
class TOMOTRACTOCTREE_EXPORT vtkOctreeWriter : public vtkDataObjectAlgorithm
{
public:
  static vtkOctreeWriter* New();
  vtkTypeMacro(vtkOctreeWriter, vtkDataObjectAlgorithm);

  vtkSetStdStringFromCharMacro(FileName);
  vtkSetMacro(Component, int);
  /// In voxels along each axis.
  vtkSetMacro(BrickSize, int);

  /// Under MPI every rank must call it.
  void Write();

protected:
  vtkOctreeWriter();

  int RequestUpdateExtent(vtkInformation*, vtkInformationVector**, vtkInformationVector*) override;
  int RequestData(vtkInformation*, vtkInformationVector**, vtkInformationVector*) override;

private:
  std::string FileName;
  int Component = 0;
  int BrickSize = 64;
};
