#pragma once

#include "vtkInspectionAlgorithm.h"

/// Adds the point array Deviation: the signed distance to the second input. Port 1 has its
/// statistics. SurfaceDeviation.xml describes the settings.
class TOMOTRACTMETROLOGY_EXPORT vtkSurfaceDeviation : public vtkInspectionAlgorithm
{
public:
  static vtkSurfaceDeviation* New();
  vtkTypeMacro(vtkSurfaceDeviation, vtkInspectionAlgorithm);

  vtkSetMacro(Align, bool);
  vtkSetMacro(WeightByArea, bool);

protected:
  vtkSurfaceDeviation();

  void Inspect(vtkPointSet*, vtkInformationVector**, vtkInformationVector*) override;

private:
  bool Align = false;
  bool WeightByArea = false;
};
