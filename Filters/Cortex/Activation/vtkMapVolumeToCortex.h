#pragma once

#include "TomotractCortexModule.h"

#include <vtkPolyDataAlgorithm.h>

#include <string>

/// Adds to a cortex the mean of the image on port 1 between its white and pial surfaces. The first
/// piece has all of it.
class TOMOTRACTCORTEX_EXPORT vtkMapVolumeToCortex : public vtkPolyDataAlgorithm
{
public:
  static vtkMapVolumeToCortex* New();
  vtkTypeMacro(vtkMapVolumeToCortex, vtkPolyDataAlgorithm);

  /// If it is empty, the new array has the name of the volume's.
  vtkSetStdStringFromCharMacro(ResultArrayName);
  vtkSetMacro(Threshold, double);

protected:
  vtkMapVolumeToCortex();

  int FillInputPortInformation(int port, vtkInformation* info) override;
  int RequestData(vtkInformation*, vtkInformationVector**, vtkInformationVector*) override;

private:
  std::string ResultArrayName;
  double Threshold = -1;
};
