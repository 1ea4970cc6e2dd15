#pragma once

#include "TomotractFibersModule.h"

#include <vtkImageAlgorithm.h>

#include <memory>
#include <string>

/// Makes an image of the number of fibers in each voxel, with the point array Density.
class TOMOTRACTFIBERS_EXPORT vtkFiberDensity : public vtkImageAlgorithm
{
public:
  static vtkFiberDensity* New();
  vtkTypeMacro(vtkFiberDensity, vtkImageAlgorithm);

  /// In world units. 0 is automatic.
  vtkSetMacro(Spacing, double);
  /// Takes the grid that the fibers were tracked in, and ignores the spacing.
  vtkSetMacro(UseReferenceGrid, bool);
  /// A cell array whose values are summed. With "None" or no name, fibers are counted.
  vtkSetStdStringFromCharMacro(Weights);

protected:
  vtkFiberDensity();
  ~vtkFiberDensity() override;

  int FillInputPortInformation(int port, vtkInformation* info) override;
  int RequestInformation(vtkInformation*, vtkInformationVector**, vtkInformationVector*) override;
  int RequestUpdateExtent(vtkInformation*, vtkInformationVector**, vtkInformationVector*) override;
  int RequestData(vtkInformation*, vtkInformationVector**, vtkInformationVector*) override;

private:
  struct Plan;
  bool IsWeighted() const { return !this->Weights.empty() && this->Weights != "None"; }
  void Fill(vtkDataObject* input, vtkImageData* output);

  double Spacing = 0;
  bool UseReferenceGrid = false;
  std::string Weights;
  std::unique_ptr<Plan> plan;
};
