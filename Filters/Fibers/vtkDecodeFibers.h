#pragma once

#include "TomotractFibersModule.h"

#include <vtkPolyDataAlgorithm.h>

/// Turns fiblets into polylines, in order and with their arrays.
class TOMOTRACTFIBERS_EXPORT vtkDecodeFibers : public vtkPolyDataAlgorithm
{
public:
  static vtkDecodeFibers* New();
  vtkTypeMacro(vtkDecodeFibers, vtkPolyDataAlgorithm);

protected:
  int FillInputPortInformation(int port, vtkInformation* info) override;
  int RequestData(vtkInformation*, vtkInformationVector**, vtkInformationVector*) override;
};
