#pragma once

#include "vtkFiberImageAlgorithm.h"

#include <string>

/// Makes an image of the number of fibers in each voxel, with the point array Density.
class TOMOTRACTFIBERS_EXPORT vtkFiberDensity : public vtkFiberImageAlgorithm
{
public:
  static vtkFiberDensity* New();
  vtkTypeMacro(vtkFiberDensity, vtkFiberImageAlgorithm);

  /// In world units. 0 is automatic.
  vtkSetMacro(Spacing, double);
  /// Takes the grid that the fibers were tracked in, and ignores the spacing.
  vtkSetMacro(UseReferenceGrid, bool);
  /// A cell array whose values are summed. With "None" or no name, fibers are counted.
  vtkSetStdStringFromCharMacro(Weights);

protected:
  int GetScalarType() const override { return this->IsWeighted() ? VTK_DOUBLE : VTK_UNSIGNED_INT; }
  int GetReduction() const override;
  vtkDataObject* Prepare(vtkDataObject* input) override;
  tomotract::VoxelLocator LayOut(vtkDataObject* input, const vtkBoundingBox& bounds) override;
  vtkSmartPointer<vtkDataArray> Fill(vtkDataObject* input, const tomotract::VoxelLocator& grid,
    const vtkBoundingBox& bounds) override;

private:
  bool IsWeighted() const { return !this->Weights.empty() && this->Weights != "None"; }

  double Spacing = 0;
  bool UseReferenceGrid = false;
  std::string Weights;
};
