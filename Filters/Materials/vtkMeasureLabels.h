#pragma once

#include "TomotractMaterialsModule.h"
#include "vtkVolumeMeasurement.h"

/// MeasureLabels.xml describes it.
class TOMOTRACTMATERIALS_EXPORT vtkMeasureLabels : public vtkVolumeMeasurement
{
public:
  static vtkMeasureLabels* New();
  vtkTypeMacro(vtkMeasureLabels, vtkVolumeMeasurement);

protected:
  vtkMeasureLabels();

  void Measure(
    const tomotract::Volume& volume, vtkDataObject* input, vtkInformationVector* outputs) override;
};
