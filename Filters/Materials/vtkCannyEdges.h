#pragma once

#include "TomotractMaterialsModule.h"
#include "vtkVolumeFilter.h"

/// CannyEdges.xml describes it.
class TOMOTRACTMATERIALS_EXPORT vtkCannyEdges : public vtkVolumeFilter
{
public:
  static vtkCannyEdges* New();
  vtkTypeMacro(vtkCannyEdges, vtkVolumeFilter);

  vtkSetMacro(SmoothingWidth, double);
  vtkSetMacro(UseThresholds, bool);
  vtkSetMacro(LowerThreshold, double);
  vtkSetMacro(UpperThreshold, double);
  vtkSetMacro(InnerEdges, bool);

protected:
  vtkCannyEdges() = default;

  void Filter(const tomotract::Volume& scan, vtkTable* table) override;

private:
  double SmoothingWidth = 0;
  bool UseThresholds = false;
  double LowerThreshold = 0;
  double UpperThreshold = 0;
  bool InnerEdges = false;
};
