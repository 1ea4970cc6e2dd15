#pragma once

#include "TomotractMaterialsModule.h"
#include "vtkVolumeMeasurement.h"

/// FindPores.xml describes it.
class TOMOTRACTMATERIALS_EXPORT vtkFindPores : public vtkVolumeMeasurement
{
public:
  static vtkFindPores* New();
  vtkTypeMacro(vtkFindPores, vtkVolumeMeasurement);

protected:
  vtkFindPores();

  void Measure(
    const tomotract::Volume& volume, vtkDataObject* input, vtkInformationVector* outputs) override;
};
