#pragma once

#include "vtkInspectionAlgorithm.h"

#include <string>

/// Lays a part on its datums, and checks what a plan lists against the model on the second input.
/// InspectPart.xml describes the outputs.
class TOMOTRACTMETROLOGY_EXPORT vtkInspectPart : public vtkInspectionAlgorithm
{
public:
  static vtkInspectPart* New();
  vtkTypeMacro(vtkInspectPart, vtkInspectionAlgorithm);

  vtkSetStdStringFromCharMacro(PlanFile);

protected:
  vtkInspectPart();

  void Inspect(vtkPointSet*, vtkInformationVector**, vtkInformationVector*) override;

private:
  std::string PlanFile;
};
