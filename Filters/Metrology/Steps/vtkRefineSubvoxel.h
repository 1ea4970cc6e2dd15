#pragma once

#include "TomotractMetrologyModule.h"

#include <vtkPointSetAlgorithm.h>

/// Moves the points of its first input onto the edges of its second, an image or an octree.
/// RefineSubvoxel.xml describes the settings.
class TOMOTRACTMETROLOGY_EXPORT vtkRefineSubvoxel : public vtkPointSetAlgorithm
{
public:
  static vtkRefineSubvoxel* New();
  vtkTypeMacro(vtkRefineSubvoxel, vtkPointSetAlgorithm);

  vtkSetMacro(SearchDistance, double);
  vtkSetMacro(Level, int);

protected:
  vtkRefineSubvoxel();

  int FillInputPortInformation(int port, vtkInformation* info) override;
  int RequestDataObject(vtkInformation*, vtkInformationVector**, vtkInformationVector*) override;
  int RequestData(vtkInformation*, vtkInformationVector**, vtkInformationVector*) override;

private:
  double SearchDistance = 0;
  int Level = 0;
};
