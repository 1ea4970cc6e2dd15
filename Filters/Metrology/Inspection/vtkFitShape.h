#pragma once

#include "vtkInspectionAlgorithm.h"

/// Fits one shape to all points, and adds the point array Residual. Port 1 has its row.
class TOMOTRACTMETROLOGY_EXPORT vtkFitShape : public vtkInspectionAlgorithm
{
public:
  static vtkFitShape* New();
  vtkTypeMacro(vtkFitShape, vtkInspectionAlgorithm);

  /// The number of an inspection::Kind.
  vtkSetClampMacro(Shape, int, 0, 4);

protected:
  vtkFitShape();

  void Inspect(vtkPointSet*, vtkInformationVector**, vtkInformationVector*) override;

private:
  int Shape = 0;
};
