#pragma once

#include "TomotractFiberViewsModule.h"

#include "Representations/Fibers/Core/FiberPainter.h"
#include "SceneCache.h"

#include <vtkMapper.h>

#include <functional>

class vtkMultiProcessController;
class vtkOpenGLRenderWindow;

namespace tomotract
{
class FiberGraphics;
struct FiberCompany;
}

/// Draws vtkFibletData with a subclass's painter. It sees to colors, cuts, picking, opacity and
/// anti-aliasing. The color array, color map and color mode are those of vtkMapper, with the array
/// chosen by name. Opaque mappers of a renderer that can share their buffers draw as one company.
class TOMOTRACTFIBERVIEWS_EXPORT vtkAbstractFiberMapper : public vtkMapper
{
public:
  vtkTypeMacro(vtkAbstractFiberMapper, vtkMapper);

  struct Settings
  {
    tomotract::FiberColoring coloring = tomotract::FiberColoring::Direction;
    tomotract::FiberCut cut;
    tomotract::Backend backend = tomotract::Backend::Automatic;
    bool culling = true;
    bool occlusion = true;
    /// Of still frames.
    bool antialiasing = false;
  };
  /// A change shows in the next frame.
  Settings& GetSettings() { return this->settings; }
  tomotract::PaintRequest ChoosePaint(vtkFibletData* data);
  /// Whether its painter takes a frame's company.
  virtual bool JoinsCompanies() { return false; }
  /// Of the last frame.
  tomotract::Backend GetBackendInUse();

  /// All ranks call these two: when the input may have changed, and before Render in a frame that
  /// is joined. Render then shows all their fibers on the first rank.
  virtual void SurveyInput(vtkMultiProcessController*) {}
  void ShareFrame(vtkRenderer* renderer, vtkActor* actor, vtkMultiProcessController* ranks);

  void Render(vtkRenderer* renderer, vtkActor* actor) override;
  void ReleaseGraphicsResources(vtkWindow* window) override;
  /// The actor's opacity alone decides.
  bool HasOpaqueGeometry() override { return true; }
  bool HasTranslucentPolygonalGeometry() override { return false; }
  bool GetSupportsSelection() override { return true; }

protected:
  vtkAbstractFiberMapper();
  ~vtkAbstractFiberMapper() override;

  int FillInputPortInformation(int port, vtkInformation* info) override;

  virtual std::unique_ptr<tomotract::FiberPainter> MakePainter(vtkOpenGLRenderWindow* window) = 0;
  /// Sets the frame's camera, and whatever else is the subclass's own. False draws nothing.
  virtual bool CompleteFrame(const tomotract::Camera& view, tomotract::FiberFrame& frame) = 0;
  /// What colors the fibers while no array is chosen.
  virtual tomotract::PaintRequest ChoosePlainPaint() { return { this->settings.coloring }; }

  /// Calls `work` with the painter's context current, unless nothing has been drawn.
  void WithPainter(const std::function<void(tomotract::FiberPainter&)>& work);
  /// What the subset and the cut show of the input. A change shows in its address.
  const std::shared_ptr<const tomotract::FibletMask>& GetMask();
  vtkFibletData* GetFibers();

private:
  tomotract::FiberFrame NewFrame();
  /// Without its scene, and so the same on all ranks.
  tomotract::FiberFrame LookFrame(vtkRenderer* renderer, vtkActor* actor);
  tomotract::FiberFrame ColorFrame(vtkRenderer* renderer, vtkActor* actor);
  void DrawColors(vtkRenderer* renderer, vtkActor* actor);
  void DrawIds(vtkRenderer* renderer, vtkActor* actor);

  static tomotract::FiberCompany& CompanyOf(vtkRenderer* renderer, vtkActor* actor);
  static void FormCompanies(vtkRenderer* renderer, std::vector<tomotract::FiberCompany>& companies);
  /// False if none of them has anything to draw.
  static bool FrameOf(
    vtkRenderer* renderer, const tomotract::FiberCompany& company, tomotract::FiberFrame& frame);
  tomotract::FiberGraphics& GraphicsFor(vtkRenderer* renderer);

  Settings settings;
  tomotract::SceneCache scenes;
  /// Its company has the same.
  std::shared_ptr<tomotract::FiberGraphics> graphics;
};
