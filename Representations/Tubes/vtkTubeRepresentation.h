#pragma once

#include "TomotractTubeViewsModule.h"

#include "vtkFiberRepresentation.h"

class vtkTubeMapper;

/// Shows fibers with a subclass's vtkTubeMapper. The octree is built just before a frame, so that
/// several changes cost one.
class TOMOTRACTTUBEVIEWS_EXPORT vtkTubeRepresentation : public vtkFiberRepresentation
{
public:
  vtkTypeMacro(vtkTubeRepresentation, vtkFiberRepresentation);

  void SetTubeBackend(int backend);
  void SetTubeShadows(bool shadows);
  void SetTubeMemory(int mebibytes);

  /// Of the last frame.
  const char* GetTubeBackendInUse();
  vtkIdType GetTubeSegments();
  vtkIdType GetTubeBytes();
  double GetTubeVoxelSize();

protected:
  explicit vtkTubeRepresentation(vtkTubeMapper* tubeMapper);

  void PrepareMapper(vtkFibletData* selected, const double selectionColor[3]) override;

private:
  vtkTubeMapper* GetTubes();
};
