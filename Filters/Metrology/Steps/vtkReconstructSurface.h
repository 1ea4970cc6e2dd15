#pragma once

#include "TomotractMetrologyModule.h"

#include <vtkPolyDataAlgorithm.h>

/// A mesh through points with normals. ReconstructSurface.xml describes the settings. The first
/// piece has all of it.
class TOMOTRACTMETROLOGY_EXPORT vtkReconstructSurface : public vtkPolyDataAlgorithm
{
public:
  static vtkReconstructSurface* New();
  vtkTypeMacro(vtkReconstructSurface, vtkPolyDataAlgorithm);

  enum Methods
  {
    Poisson = 0,
    SignedDistance = 1,
  };
  vtkSetClampMacro(Method, int, Poisson, SignedDistance);
  vtkSetMacro(CellSize, double);
  vtkSetMacro(Radius, double);

protected:
  vtkReconstructSurface();

  int FillInputPortInformation(int port, vtkInformation* info) override;
  int RequestData(vtkInformation*, vtkInformationVector**, vtkInformationVector*) override;

private:
  int Method = Poisson;
  double CellSize = 0;
  double Radius = 0;
};
