#pragma once

#include "TomotractTensorsModule.h"

#include <vtkDataSetAlgorithm.h>

#include <string>

/// Adds the anisotropy, shape and principal direction of each tensor of a dataset.
class TOMOTRACTTENSORS_EXPORT vtkTensorMeasures : public vtkDataSetAlgorithm
{
public:
  static vtkTensorMeasures* New();
  vtkTypeMacro(vtkTensorMeasures, vtkDataSetAlgorithm);

  /// With no name, the dataset's own tensors are taken.
  void SelectTensors(int, int, int, int association, const char* name);

protected:
  vtkTensorMeasures() = default;

  int RequestData(vtkInformation*, vtkInformationVector**, vtkInformationVector*) override;

private:
  void Produce(vtkDataSet* input, vtkDataSet* output);

  std::string TensorsName;
  bool TensorsAreOfCells = false;
};
