#pragma once

#include "TomotractMetrologyModule.h"

#include <vtkDataObjectAlgorithm.h>

#include <string>

/// Writes a first plan for the model that is its input.
class TOMOTRACTMETROLOGY_EXPORT vtkPlanWriter : public vtkDataObjectAlgorithm
{
public:
  static vtkPlanWriter* New();
  vtkTypeMacro(vtkPlanWriter, vtkDataObjectAlgorithm);

  vtkSetStdStringFromCharMacro(FileName);

  /// Under MPI every rank must call it.
  void Write();

protected:
  vtkPlanWriter();

  int RequestData(vtkInformation*, vtkInformationVector**, vtkInformationVector*) override;

private:
  std::string FileName;
};
