#pragma once

#include "Fibers/vtkFibletAlgorithm.h"

/// Adds the cell arrays MeanCurvature and EndpointDistance to fiblets.
class TOMOTRACTFIBERS_EXPORT vtkMeasureFibers : public vtkFibletAlgorithm
{
public:
  static vtkMeasureFibers* New();
  vtkTypeMacro(vtkMeasureFibers, vtkFibletAlgorithm);

  /// The length of the chords between which bends are measured, in world units. 0 is automatic.
  vtkSetMacro(CurvatureScale, double);

protected:
  vtkMeasureFibers();

  int FillInputPortInformation(int port, vtkInformation* info) override;
  void Produce(vtkInformationVector**, const tomotract::Piece&, vtkFibletData*) override;

private:
  double CurvatureScale = 0;
};
