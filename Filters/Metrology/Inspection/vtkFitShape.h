#pragma once

#include "vtkInspectionAlgorithm.h"

/// Fits one shape to all points or to one face, and adds the point array Residual. Port 1 has its
/// row.
class TOMOTRACTMETROLOGY_EXPORT vtkFitShape : public vtkInspectionAlgorithm
{
public:
  static vtkFitShape* New();
  vtkTypeMacro(vtkFitShape, vtkInspectionAlgorithm);

  /// The number of an inspection::Kind, or 5 for the simplest that fits.
  vtkSetClampMacro(Shape, int, 0, 5);
  vtkSetMacro(AtPoint, bool);
  vtkSetVector3Macro(Point, double);

protected:
  vtkFitShape();

  void Inspect(vtkPointSet*, vtkInformationVector**, vtkInformationVector*) override;

private:
  int Shape = 0;
  bool AtPoint = false;
  double Point[3] = {};
};
