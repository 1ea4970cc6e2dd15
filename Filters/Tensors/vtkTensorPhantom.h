#pragma once

#include "TomotractTensorsModule.h"

#include <vtkImageAlgorithm.h>

/// Makes an image with the point array Tensors, of bundles whose paths are known.
class TOMOTRACTTENSORS_EXPORT vtkTensorPhantom : public vtkImageAlgorithm
{
public:
  static vtkTensorPhantom* New();
  vtkTypeMacro(vtkTensorPhantom, vtkImageAlgorithm);

  /// The number of voxels along each side.
  vtkSetMacro(Resolution, int);

protected:
  vtkTensorPhantom();

  int RequestInformation(vtkInformation*, vtkInformationVector**, vtkInformationVector*) override;
  int RequestData(vtkInformation*, vtkInformationVector**, vtkInformationVector*) override;

private:
  int Resolution = 60;
};
