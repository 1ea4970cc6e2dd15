#pragma once

#include "TomotractMaterialsModule.h"
#include "vtkVolumeMeasurement.h"

/// LabelSurfaces.xml describes it.
class TOMOTRACTMATERIALS_EXPORT vtkLabelSurfaces : public vtkVolumeMeasurement
{
public:
  static vtkLabelSurfaces* New();
  vtkTypeMacro(vtkLabelSurfaces, vtkVolumeMeasurement);

protected:
  vtkLabelSurfaces() = default;

  void Measure(
    const tomotract::Volume& volume, vtkDataObject* input, vtkInformationVector* outputs) override;
};
