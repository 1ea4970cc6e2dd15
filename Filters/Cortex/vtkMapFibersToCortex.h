#pragma once

#include "Fibers/Studies/vtkFiberStudy.h"
#include "TomotractCortexModule.h"

/// Adds to the cortex on port 1 the density of the ends of the fibers on port 0.
class TOMOTRACTCORTEX_EXPORT vtkMapFibersToCortex : public vtkFiberStudy
{
public:
  static vtkMapFibersToCortex* New();
  vtkTypeMacro(vtkMapFibersToCortex, vtkFiberStudy);

  vtkSetMacro(SearchRadius, double);
  vtkSetMacro(Smoothing, double);

protected:
  vtkMapFibersToCortex();

  void Study(vtkFibletData* fibers, vtkInformationVector** inputs, vtkInformationVector* outputs,
    vtkMultiProcessController* ranks) override;

private:
  double SearchRadius = 0;
  double Smoothing = 0;
};
