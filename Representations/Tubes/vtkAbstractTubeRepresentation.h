#pragma once

#include "TomotractTubeViewsModule.h"

#include "vtkAbstractFiberRepresentation.h"

class vtkAbstractTubeMapper;

/// Shows fibers with a subclass's vtkAbstractTubeMapper. The octree is built just before a frame,
/// so that several changes cost one.
class TOMOTRACTTUBEVIEWS_EXPORT vtkAbstractTubeRepresentation
  : public vtkAbstractFiberRepresentation
{
public:
  vtkTypeMacro(vtkAbstractTubeRepresentation, vtkAbstractFiberRepresentation);

  void SetTubeBackend(int backend);
  void SetTubeShadows(bool shadows);
  void SetTubeMemory(int mebibytes);

  /// Of the last frame.
  const char* GetTubeBackendInUse();
  vtkIdType GetTubeSegments();
  vtkIdType GetTubeBytes();
  double GetTubeVoxelSize();

protected:
  explicit vtkAbstractTubeRepresentation(vtkAbstractTubeMapper* tubeMapper);

  void PrepareMapper(vtkFibletData* selected, const double selectionColor[3]) override;

private:
  vtkAbstractTubeMapper* GetTubes();
};
