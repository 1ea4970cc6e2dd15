#pragma once

#include "vtkAbstractTubeRepresentation.h"

class vtkStreamtubeMapper;

/// Shows fibers as round tubes, by vtkStreamtubeMapper.
class TOMOTRACTTUBEVIEWS_EXPORT vtkStreamtubesRepresentation : public vtkAbstractTubeRepresentation
{
public:
  static vtkStreamtubesRepresentation* New();
  vtkTypeMacro(vtkStreamtubesRepresentation, vtkAbstractTubeRepresentation);

  void SetTubeRadius(double radius);
  void SetTubeShape(int shape);
  void SetTubeTolerance(double share);
  void SetTubeVoxelDepth(int depth);

protected:
  vtkStreamtubesRepresentation();

private:
  vtkStreamtubeMapper* GetStreamtubes();
};
