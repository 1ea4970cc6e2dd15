#pragma once

#include "vtkInspectionAlgorithm.h"

/// Finds the faces that are simple shapes, and adds the cell array PrimitiveId. Port 1 has a row
/// for each, and port 2 for each pair. FitPrimitives.xml describes the settings.
class TOMOTRACTMETROLOGY_EXPORT vtkFitPrimitives : public vtkInspectionAlgorithm
{
public:
  static vtkFitPrimitives* New();
  vtkTypeMacro(vtkFitPrimitives, vtkInspectionAlgorithm);

  vtkSetMacro(SmallestArea, double);
  vtkSetClampMacro(ParallelAngle, double, 0, 45);
  vtkSetClampMacro(PairedPrimitives, int, 0, 2000);

protected:
  vtkFitPrimitives();

  void Inspect(vtkPointSet*, vtkInformationVector**, vtkInformationVector*) override;

private:
  double SmallestArea = 0;
  double ParallelAngle = 1;
  int PairedPrimitives = 100;
};
