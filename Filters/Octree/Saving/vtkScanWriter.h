#pragma once

#include "vtkVolumeWriter.h"

/// Writes an image or an octree as NIfTI, NRRD, MGH or TIFF, by the file's name.
class TOMOTRACTOCTREE_EXPORT vtkScanWriter : public vtkVolumeWriter
{
public:
  static vtkScanWriter* New();
  vtkTypeMacro(vtkScanWriter, vtkVolumeWriter);

protected:
  vtkScanWriter() = default;

  void WriteTo(const std::string& path) override;
};
