#pragma once

#include "TomotractMaterialsModule.h"
#include "vtkVolumeFilter.h"

/// Denoise.xml describes it.
class TOMOTRACTMATERIALS_EXPORT vtkDenoise : public vtkVolumeFilter
{
public:
  static vtkDenoise* New();
  vtkTypeMacro(vtkDenoise, vtkVolumeFilter);

  vtkSetClampMacro(Method, int, 0, 3);
  vtkSetClampMacro(Strength, double, 0, 5);

protected:
  vtkDenoise() = default;

  void Filter(const tomotract::Volume& scan, vtkTable* table) override;

private:
  int Method = 0;
  double Strength = 1;
};
