#pragma once

#include "Common/Core/Math/Vector.h"

#include <vtkWeakPointer.h>

#include <vector>

class vtkObject;
class vtkPlaneView;
class vtkRenderWindowInteractor;
class vtkSMPlaneViewProxy;
class vtkSMProxy;

namespace tomotract::slices
{

/// The mouse in a plane view. Widgets come before it, and so do ParaView's tools for selecting.
class PlanePointer
{
public:
  PlanePointer(vtkSMPlaneViewProxy* planeView, vtkRenderWindowInteractor* source);
  ~PlanePointer();
  PlanePointer(const PlanePointer&) = delete;
  PlanePointer& operator=(const PlanePointer&) = delete;

private:
  enum class Drag
  {
    None,
    /// The left button is down, and has not yet moved.
    Undecided,
    Crosshair,
    Window,
    Pan,
    Zoom,
  };

  /// True if it has taken the event.
  bool OnEvent(vtkObject*, unsigned long event, void*);
  void Press(Drag wanted);
  void Move();
  void Release();
  void Turn(int notches);

  vtkPlaneView* View() const;
  double PixelSize() const;
  Vector PointUnderMouse() const;
  /// The color map of the active scan, or else of the uppermost. It may be null.
  vtkSMProxy* ColorsToWindow() const;

  /// Only the end of a drag is traced.
  void SetCrosshair(const Vector& position, bool isTraced);
  void SetWindow(double right, double up, bool isTraced);
  void Zoom(double factor);
  void Draw();

  vtkSMPlaneViewProxy* proxy;
  vtkWeakPointer<vtkRenderWindowInteractor> interactor;
  std::vector<unsigned long> observers;
  Drag drag = Drag::None;
  std::array<int, 2> pressed{};
  std::array<int, 2> last{};
  std::array<double, 2> pressedWindow{};
};

}
