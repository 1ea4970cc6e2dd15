#pragma once

#include "vtkTubeRepresentation.h"

class vtkHyperstreamlineMapper;

/// Shows fibers with their tensors, by vtkHyperstreamlineMapper.
class TOMOTRACTTUBEVIEWS_EXPORT vtkHyperstreamlinesRepresentation : public vtkTubeRepresentation
{
public:
  static vtkHyperstreamlinesRepresentation* New();
  vtkTypeMacro(vtkHyperstreamlinesRepresentation, vtkTubeRepresentation);

  void SetTensorScale(double scale);
  void SetTensorColoring(int coloring);
  double GetTensorScaleInUse();

protected:
  vtkHyperstreamlinesRepresentation();

private:
  vtkHyperstreamlineMapper* GetHyperstreamlines();
};
