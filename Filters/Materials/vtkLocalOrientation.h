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

protected:
  vtkLocalOrientation();

  void Filter(const tomotract::Volume& scan, vtkTable* table) override;

private:
  double Scale = 0;
};
