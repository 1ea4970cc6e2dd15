#pragma once

#include "TomotractFibersModule.h"

#include <vtkImageAlgorithm.h>
#include <vtkSmartPointer.h>

#include <memory>

class vtkBoundingBox;
class vtkDataArray;
class vtkDataSet;

namespace tomotract
{
class VoxelLocator;
}

/// The base of filters that make an image whose grid depends on the fibers. Under MPI each rank
/// fills all of it from its own fibers, and keeps its part of their combination.
class TOMOTRACTFIBERS_EXPORT vtkFiberImageAlgorithm : public vtkImageAlgorithm
{
public:
  vtkAbstractTypeMacro(vtkFiberImageAlgorithm, vtkImageAlgorithm);

protected:
  vtkFiberImageAlgorithm();
  ~vtkFiberImageAlgorithm() override;

  virtual int GetScalarType() const = 0;
  /// The vtkCommunicator operation that combines the ranks' values.
  virtual int GetReduction() const = 0;
  /// What it works on in place of its input. All ranks call it, and may throw, together.
  virtual vtkDataObject* Prepare(vtkDataObject* input) { return input; }
  /// `bounds` are those of all ranks and time steps. Both may throw.
  virtual tomotract::VoxelLocator LayOut(vtkDataObject* input, const vtkBoundingBox& bounds) = 0;
  virtual vtkSmartPointer<vtkDataArray> Fill(
    vtkDataObject* input, const tomotract::VoxelLocator& grid, const vtkBoundingBox& bounds) = 0;
  /// Throws Error if the fibers are not within the bounds that the image was laid out for.
  static void RequireWithinPlan(vtkDataSet* fibers, const vtkBoundingBox& bounds);

  int FillInputPortInformation(int port, vtkInformation* info) override;
  int RequestInformation(vtkInformation*, vtkInformationVector**, vtkInformationVector*) override;
  int RequestUpdateExtent(vtkInformation*, vtkInformationVector**, vtkInformationVector*) override;
  int RequestData(vtkInformation*, vtkInformationVector**, vtkInformationVector*) override;

private:
  /// Updates the input, and gives its bounds over all time steps.
  vtkBoundingBox SurveyInput(vtkInformation* input);

  struct Plan;
  std::unique_ptr<Plan> plan;
};
