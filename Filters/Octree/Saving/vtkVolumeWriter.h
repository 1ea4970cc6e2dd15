#pragma once

#include "TomotractOctreeModule.h"

#include <vtkDataObjectAlgorithm.h>

#include <string>

/// The base of the writers of an image or an octree. It is no vtkWriter, which would ask for the
/// whole image at once.
class TOMOTRACTOCTREE_EXPORT vtkVolumeWriter : public vtkDataObjectAlgorithm
{
public:
  vtkTypeMacro(vtkVolumeWriter, vtkDataObjectAlgorithm);

  vtkSetStdStringFromCharMacro(FileName);

  /// Under MPI every rank must call it.
  void Write();

protected:
  vtkVolumeWriter();

  /// Called on every rank. What it throws is reported once.
  virtual void WriteTo(const std::string& path) = 0;

  int RequestUpdateExtent(vtkInformation*, vtkInformationVector**, vtkInformationVector*) override;
  int RequestData(vtkInformation*, vtkInformationVector**, vtkInformationVector*) override;

private:
  std::string FileName;
};
