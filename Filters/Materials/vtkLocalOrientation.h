#pragma once

#include "TomotractMaterialsModule.h"
#include "vtkVolumeFilter.h"

/// LocalOrientation.xml describes it.
class TOMOTRACTMATERIALS_EXPORT vtkLocalOrientation : public vtkVolumeFilter
{
public:
  static vtkLocalOrientation* New();
  vtkTypeMacro(vtkLocalOrientation, vtkVolumeFilter);

  vtkSetClampMacro(Scale, double, 0, VTK_DOUBLE_MAX);
  vtkSetClampMacro(Step, int, 0, 1024);

protected:
  vtkLocalOrientation();

  void Filter(const tomotract::Volume& scan, vtkTable* table) override;
  int RequestDataObject(vtkInformation*, vtkInformationVector**, vtkInformationVector*) override;
  int RequestInformation(vtkInformation*, vtkInformationVector**, vtkInformationVector*) override;

private:
  /// For an octree with that many voxels.
  int StepFor(double voxels) const;

  int Step = 0;
  double Scale = 0;
};
