#pragma once

#include "TomotractFiberViewsModule.h"

#include "BackendChoice.h"
#include "SceneCache.h"

#include <vtkMapper.h>

class vtkHardwareSelector;

/// Draws vtkFibletData as lit lines: a back end fills a visibility buffer, which is then shaded.
/// The color array, color map and color mode are those of vtkMapper, with the array chosen by name.
class TOMOTRACTFIBERVIEWS_EXPORT vtkFibletMapper : public vtkMapper
{
public:
  static vtkFibletMapper* New();
  vtkTypeMacro(vtkFibletMapper, vtkMapper);

  struct Settings
  {
    tomotract::BackendKind backend = tomotract::BackendKind::Automatic;
    tomotract::FiberColoring coloring = tomotract::FiberColoring::Direction;
    tomotract::FiberCut cut;
    bool culling = true;
    bool occlusion = true;
    /// Of still frames.
    bool antialiasing = false;
    /// Shades the width of a line as a tube, in the solid color.
    bool tubes = false;
  };
  /// A change shows in the next frame.
  Settings& GetSettings() { return this->settings; }

  /// Of the last frame.
  tomotract::BackendKind GetBackendInUse();
  vtkIdType GetDrawnFiblets();

  void Render(vtkRenderer* renderer, vtkActor* actor) override;
  void ReleaseGraphicsResources(vtkWindow* window) override;
  /// The actor's opacity alone decides.
  bool HasOpaqueGeometry() override { return true; }
  bool HasTranslucentPolygonalGeometry() override { return false; }
  bool GetSupportsSelection() override { return true; }

protected:
  vtkFibletMapper();
  ~vtkFibletMapper() override;

  int FillInputPortInformation(int port, vtkInformation* info) override;

private:
  struct Frame;
  struct Graphics;

  tomotract::PaintRequest ChoosePaint(vtkFibletData* data);
  void DrawColors(vtkRenderer* renderer, vtkActor* actor, vtkFibletData* data);
  void DrawIds(vtkRenderer* renderer, vtkActor* actor, vtkFibletData* data);
  void Draw(vtkRenderer* renderer, vtkActor* actor, Frame frame);

  Settings settings;
  tomotract::SceneCache scenes;
  std::unique_ptr<Graphics> graphics;
};
