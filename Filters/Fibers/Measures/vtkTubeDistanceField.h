#pragma once

#include "vtkFiberImageAlgorithm.h"

/// Makes an image of the signed distance to tubes around fiblets or polylines, with the point array
/// Distance.
class TOMOTRACTFIBERS_EXPORT vtkTubeDistanceField : public vtkFiberImageAlgorithm
{
public:
  static vtkTubeDistanceField* New();
  vtkTypeMacro(vtkTubeDistanceField, vtkFiberImageAlgorithm);

  /// In world units. 0 is automatic.
  vtkSetMacro(Radius, double);
  vtkSetMacro(Spacing, double);
  /// Greater distances become this one. 0 is no limit.
  vtkSetMacro(MaximumDistance, double);

protected:
  int GetScalarType() const override { return VTK_FLOAT; }
  int GetReduction() const override;
  tomotract::VoxelLocator LayOut(vtkDataObject* input, const vtkBoundingBox& bounds) override;
  vtkSmartPointer<vtkDataArray> Fill(vtkDataObject* input, const tomotract::VoxelLocator& grid,
    const vtkBoundingBox& bounds) override;

private:
  double RadiusIn(const vtkBoundingBox& bounds) const;

  double Radius = 0;
  double Spacing = 0;
  double MaximumDistance = 0;
};
