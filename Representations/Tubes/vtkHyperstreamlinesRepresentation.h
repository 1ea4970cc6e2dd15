#pragma once

#include "vtkAbstractTubeRepresentation.h"

class vtkHyperstreamlineMapper;

/// Shows fibers with their tensors, by vtkHyperstreamlineMapper.
class TOMOTRACTTUBEVIEWS_EXPORT vtkHyperstreamlinesRepresentation
  : public vtkAbstractTubeRepresentation
{
public:
  static vtkHyperstreamlinesRepresentation* New();
  vtkTypeMacro(vtkHyperstreamlinesRepresentation, vtkAbstractTubeRepresentation);

  void SetTensorScale(double scale);
  void SetTensorColoring(int coloring);
  double GetTensorScaleInUse();

protected:
  vtkHyperstreamlinesRepresentation();

private:
  vtkHyperstreamlineMapper* GetHyperstreamlines();
};
