#pragma once

#include "TomotractMaterialsModule.h"

#include <vtkDataObjectAlgorithm.h>

namespace tomotract
{
class Volume;
}

/// From an image or an octree to a mesh, a table or both, in this order. The first piece has all of
/// it. After an error, every output is empty.
class TOMOTRACTMATERIALS_EXPORT vtkVolumeMeasurement : public vtkDataObjectAlgorithm
{
public:
  vtkAbstractTypeMacro(vtkVolumeMeasurement, vtkDataObjectAlgorithm);

protected:
  vtkVolumeMeasurement();

  /// May throw. `input` has the values of `volume`.
  virtual void Measure(
    const tomotract::Volume& volume, vtkDataObject* input, vtkInformationVector* outputs) = 0;

  int FillInputPortInformation(int port, vtkInformation* info) override;
  int FillOutputPortInformation(int port, vtkInformation* info) override;
  int RequestData(vtkInformation*, vtkInformationVector**, vtkInformationVector*) override;

  bool HasMesh = true;
};
