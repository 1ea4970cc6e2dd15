#pragma once

#include "Representations/Common/DepthBands.h"
#include "Representations/Fibers/Core/FiberPainter.h"

class vtkActor;
class vtkMapper;
class vtkMultiProcessController;
class vtkOpenGLRenderWindow;

namespace tomotract
{

/// All that a company of fiber mappers has in one OpenGL context: a painter, and the layer that it
/// fills.
class FiberGraphics
{
public:
  /// A renderer has its props release their graphics before it leaves a window.
  FiberGraphics(vtkOpenGLRenderWindow* renderWindow, std::unique_ptr<FiberPainter> fiberPainter)
    : window(renderWindow)
    , painter(std::move(fiberPainter))
  {
  }

  vtkOpenGLRenderWindow* Window() const { return this->window; }
  FiberPainter& Painter() const { return *this->painter; }

  /// These do nothing if the layer has that frame, since depth peeling draws it several times. The
  /// first is false if it needs more steps.
  bool FillLayer(const FiberFrame& frame, const FrameBudget& budget);
  /// Fills the first rank's layer with the fibers of all. They all call it, and if one throws, all
  /// do. Of a rank with no fibers, the frame's scene is not used.
  void FillLayerTogether(const FiberFrame& frame, bool hasFibers, const FrameBudget& budget,
    vtkMultiProcessController* ranks);
  void DropLayer();

  /// Draws the layer as part of the renderer's current pass, be it opaque or translucent. It goes
  /// through VTK's state, and so works outside a GlScope. `lead` is taken from its depths.
  void Blend(vtkActor* actor, vtkMapper* mapper, float lead) const;
  /// The same for a frame of numbers, which leaves the layer as it is.
  void DrawIds(const FiberFrame& frame, vtkMapper* mapper, const DepthBand& band);

private:
  void Blend(const FiberLayer& shown, const Camera::Pixels& viewSize, vtkActor* actor,
    vtkMapper* mapper, float lead, const DepthBand& band) const;

  vtkOpenGLRenderWindow* window;
  std::unique_ptr<FiberPainter> painter;
  FiberLayer layer;
  FiberLayer ids;
  FiberFrame layerFrame;
  Refinement refinement;
  bool showsLayer = false;
};

}
