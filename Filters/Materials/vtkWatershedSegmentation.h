#pragma once

#include "TomotractMaterialsModule.h"
#include "vtkVolumeFilter.h"

/// WatershedSegmentation.xml describes it.
class TOMOTRACTMATERIALS_EXPORT vtkWatershedSegmentation : public vtkVolumeFilter
{
public:
  static vtkWatershedSegmentation* New();
  vtkTypeMacro(vtkWatershedSegmentation, vtkVolumeFilter);

  void SetMarkersConnection(vtkAlgorithmOutput* port) { this->SetInputConnection(1, port); }
  vtkSetClampMacro(Phase, int, 0, 1);
  vtkSetClampMacro(Flood, int, 0, 1);
  vtkSetClampMacro(MergeHeight, double, 0, VTK_DOUBLE_MAX);

protected:
  vtkWatershedSegmentation();

  void Filter(const tomotract::Volume& scan, vtkTable* table) override;

private:
  int Phase = 0;
  int Flood = 0;
  double MergeHeight = 0;
};
