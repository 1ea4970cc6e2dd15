#pragma once

#include "TomotractMaterialsModule.h"

#include <vtkDataObjectAlgorithm.h>

#include <memory>

namespace tomotract
{
class Volume;
struct VoxelRange;
}

/// Gives an image for an image and an octree for an octree, and perhaps a table on port 1. Every
/// rank gets the whole input, and keeps its own piece of the result. After an error, every output
/// is empty.
class TOMOTRACTMATERIALS_EXPORT vtkVolumeFilter : public vtkDataObjectAlgorithm
{
public:
  vtkAbstractTypeMacro(vtkVolumeFilter, vtkDataObjectAlgorithm);

protected:
  vtkVolumeFilter();

  /// May throw. `table` is null without a port 1, and on all ranks but the first.
  virtual void Filter(const tomotract::Volume& scan, class vtkTable* table) = 0;

  /// Of port 1, whole. Null if nothing is connected.
  vtkDataObject* SecondInput() const { return this->second; }

  /// Fills port 0, within those shares of the progress. Labels have a `name`, and grays take
  /// the place of the scan's. Gives the stored values, or null if this rank has only some of them.
  std::unique_ptr<tomotract::Volume> Store(
    const tomotract::Volume& result, const char* name, double firstShare, double lastShare);

  /// The voxels of this rank's piece of an image.
  tomotract::VoxelRange OwnVoxels();
  /// Adds one for those to the image.
  void AddArray(class vtkDataArray* array);

  int FillInputPortInformation(int port, vtkInformation* info) override;
  int FillOutputPortInformation(int port, vtkInformation* info) override;
  int RequestDataObject(vtkInformation*, vtkInformationVector**, vtkInformationVector*) override;
  int RequestInformation(vtkInformation*, vtkInformationVector**, vtkInformationVector*) override;
  int RequestData(vtkInformation*, vtkInformationVector**, vtkInformationVector*) override;

private:
  /// While it runs.
  vtkDataObject* whole = nullptr;
  vtkDataObject* second = nullptr;
};
