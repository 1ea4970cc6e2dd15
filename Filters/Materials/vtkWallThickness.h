#pragma once

#include "TomotractMaterialsModule.h"
#include "vtkInspectionAlgorithm.h"

/// WallThickness.xml describes it.
class TOMOTRACTMATERIALS_EXPORT vtkWallThickness : public vtkInspectionAlgorithm
{
public:
  static vtkWallThickness* New();
  vtkTypeMacro(vtkWallThickness, vtkInspectionAlgorithm);

  vtkSetClampMacro(Method, int, 0, 1);

protected:
  vtkWallThickness();

  void Inspect(vtkPointSet* mesh, vtkInformationVector**, vtkInformationVector* outputs) override;

private:
  int Method = 0;
};
