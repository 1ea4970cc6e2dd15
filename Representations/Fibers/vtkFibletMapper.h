#pragma once

#include "BackendChoice.h"
#include "vtkFiberMapper.h"

/// Draws fiblets as lit lines: a back end fills a visibility buffer, which is then shaded.
class TOMOTRACTFIBERVIEWS_EXPORT vtkFibletMapper : public vtkFiberMapper
{
public:
  static vtkFibletMapper* New();
  vtkTypeMacro(vtkFibletMapper, vtkFiberMapper);

  void SetBackend(tomotract::BackendKind kind);
  void SetCulling(bool isOn);
  /// Shades the width of a line as a tube, in the solid color.
  void ShadeAsTubes() { this->tubes = true; }

  /// Of the last frame.
  tomotract::BackendKind GetBackendInUse();
  vtkIdType GetDrawnFiblets();

protected:
  std::unique_ptr<tomotract::FiberPainter> MakePainter(vtkOpenGLRenderWindow* window) override;
  bool CompleteFrame(vtkRenderer* renderer, vtkActor* actor, tomotract::FiberFrame& frame) override;

private:
  struct Painter;

  tomotract::BackendKind backend = tomotract::BackendKind::Automatic;
  bool culling = true;
  bool tubes = false;
};
