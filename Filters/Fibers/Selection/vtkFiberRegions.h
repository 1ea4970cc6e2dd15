#pragma once

#include "TomotractFibersModule.h"

#include <vtkPolyDataAlgorithm.h>

/// The regions of all the selections that led to its input, as faces and as wires.
class TOMOTRACTFIBERS_EXPORT vtkFiberRegions : public vtkPolyDataAlgorithm
{
public:
  static vtkFiberRegions* New();
  vtkTypeMacro(vtkFiberRegions, vtkPolyDataAlgorithm);

protected:
  int FillInputPortInformation(int port, vtkInformation* info) override;
  int RequestData(vtkInformation*, vtkInformationVector**, vtkInformationVector*) override;
};
