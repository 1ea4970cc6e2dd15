#pragma once

#include "vtkOctreeAlgorithm.h"

#include <vtkFieldData.h>
#include <vtkNew.h>

#include <string>

/// Opens an OME-Zarr store as an octree. Its time points are the time steps 0, 1, 2 and so on.
class TOMOTRACTOCTREE_EXPORT vtkOctreeReader : public vtkOctreeAlgorithm
{
public:
  static vtkOctreeReader* New();
  vtkTypeMacro(vtkOctreeReader, vtkOctreeAlgorithm);

  /// A relative name starts from the working folder of this moment.
  void SetFileName(const char* name);
  /// Unless this is empty, that label image of the store is opened.
  vtkSetStdStringFromCharMacro(LabelImage);
  /// With -1 it is the first, but a writer gets them all.
  vtkSetMacro(Channel, int);
  /// Reads every voxel of a store that lacks its range and histogram, however large it is.
  vtkSetMacro(ExactRange, bool);

  int CanReadFile(const char* name);
  std::shared_ptr<const tomotract::scan::ScanSource> OpenAllVolumes() override;

protected:
  vtkOctreeReader();

  int RequestInformation(vtkInformation*, vtkInformationVector**, vtkInformationVector*) override;
  int RequestData(vtkInformation*, vtkInformationVector**, vtkInformationVector*) override;
  OctreePointer Produce(double time) override;

private:
  std::string FileName;
  std::string LabelImage;
  /// Of the store that was opened last.
  vtkNew<vtkFieldData> labelFields;
  int Channel = -1;
  bool ExactRange = false;
};
