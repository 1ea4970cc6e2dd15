#pragma once

#include "Representations/Fibers/Core/FiberPainter.h"

class vtkActor;
class vtkMapper;
class vtkMultiProcessController;
class vtkOpenGLRenderWindow;

namespace tomotract
{

/// All that a vtkAbstractFiberMapper has in one OpenGL context: a painter, and the layer that it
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

  /// These do nothing if the layer has that frame, since depth peeling draws it several times.
  void FillLayer(const FiberFrame& frame);
  /// Fills the first rank's layer with the fibers of all. They all call it, and if one throws, all
  /// do. Of a rank with no fibers, the frame's scene and its kind of color are not used.
  void FillLayerTogether(FiberFrame frame, bool hasFibers, vtkMultiProcessController* ranks);
  void DropLayer();

  /// Draws the layer as part of the renderer's current pass, be it opaque or translucent. It goes
  /// through VTK's state, and so works outside a GlScope.
  void Blend(vtkActor* actor, vtkMapper* mapper) const;

private:
  vtkOpenGLRenderWindow* window;
  std::unique_ptr<FiberPainter> painter;
  FiberLayer layer;
  FiberFrame layerFrame;
  bool showsLayer = false;
};

}
