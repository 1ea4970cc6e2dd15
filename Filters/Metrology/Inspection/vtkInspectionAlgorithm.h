#pragma once

#include "TomotractMetrologyModule.h"

#include <vtkPassInputTypeAlgorithm.h>

class vtkPointSet;

/// A filter that gives its input back with more arrays on port 0, and tables or labels on its other
/// ports. The first piece has all of it. After an error, every output is empty.
class TOMOTRACTMETROLOGY_EXPORT vtkInspectionAlgorithm : public vtkPassInputTypeAlgorithm
{
public:
  vtkAbstractTypeMacro(vtkInspectionAlgorithm, vtkPassInputTypeAlgorithm);

  /// In world units. 0 is automatic.
  vtkSetClampMacro(Tolerance, double, 0, VTK_DOUBLE_MAX);

protected:
  vtkInspectionAlgorithm();

  /// `mesh` starts as a shallow copy of the input. May throw.
  virtual void Inspect(
    vtkPointSet* mesh, vtkInformationVector** inputs, vtkInformationVector* outputs) = 0;

  int FillInputPortInformation(int port, vtkInformation* info) override;
  int FillOutputPortInformation(int port, vtkInformation* info) override;
  int RequestDataObject(vtkInformation*, vtkInformationVector**, vtkInformationVector*) override;
  int RequestData(vtkInformation*, vtkInformationVector**, vtkInformationVector*) override;

  double Tolerance = 0;
  /// -1 if it has none.
  int LabelPort = -1;
};
