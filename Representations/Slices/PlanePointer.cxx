#include "PlanePointer.h"

#include "Common/DataFacts.h"
#include "LayerColors.h"
#include "PlaneLinks.h"
#include "SessionWatch.h"
#include "vtkPlaneView.h"
#include "vtkSMPlaneViewProxy.h"

#include <vtkCamera.h>
#include <vtkCommand.h>
#include <vtkRenderWindow.h>
#include <vtkRenderWindowInteractor.h>
#include <vtkSMOutputPort.h>
#include <vtkSMProperty.h>
#include <vtkSMProxySelectionModel.h>
#include <vtkSMTrace.h>
#include <vtkSMTransferFunctionProxy.h>
#include <vtkSMViewLayoutProxy.h>

namespace tomotract::slices
{
namespace
{

/// How far a hand may slip during a click, and how near it must be to take hold of the crosshair.
constexpr int SlackPixels = 4;
constexpr int GripPixels = 10;

void MoveCamera(vtkSMPlaneViewProxy* view, const Vector& shift)
{
  vtkCamera* camera = view->GetActiveCamera();
  Vector focus{};
  Vector eye{};
  camera->GetFocalPoint(focus.data());
  camera->GetPosition(eye.data());
  camera->SetFocalPoint((focus + shift).data());
  camera->SetPosition((eye + shift).data());
  view->SynchronizeCameraProperties();
}

}

PlanePointer::PlanePointer(vtkSMPlaneViewProxy* planeView, vtkRenderWindowInteractor* source)
  : proxy(planeView)
  , interactor(source)
{
  constexpr float BetweenStyleAndWidgets = 0.1F;
  for (const unsigned long event :
    { vtkCommand::LeftButtonPressEvent, vtkCommand::LeftButtonDoubleClickEvent,
      vtkCommand::LeftButtonReleaseEvent, vtkCommand::MiddleButtonPressEvent,
      vtkCommand::MiddleButtonDoubleClickEvent, vtkCommand::MiddleButtonReleaseEvent,
      vtkCommand::RightButtonPressEvent, vtkCommand::RightButtonDoubleClickEvent,
      vtkCommand::RightButtonReleaseEvent, vtkCommand::MouseMoveEvent,
      vtkCommand::MouseWheelForwardEvent, vtkCommand::MouseWheelBackwardEvent })
  {
    this->observers.push_back(
      source->AddObserver(event, this, &PlanePointer::OnEvent, BetweenStyleAndWidgets));
  }
}

PlanePointer::~PlanePointer()
{
  for (const unsigned long observer :
    this->interactor ? this->observers : std::vector<unsigned long>())
  {
    this->interactor->RemoveObserver(observer);
  }
}

vtkPlaneView* PlanePointer::View() const
{
  return vtkPlaneView::SafeDownCast(this->proxy->GetClientSideObject());
}

double PlanePointer::PixelSize() const
{
  return 2 * this->proxy->GetActiveCamera()->GetParallelScale() /
    std::max(this->proxy->GetRenderWindow()->GetSize()[1], 1);
}

Vector PlanePointer::PointUnderMouse() const
{
  const int* size = this->proxy->GetRenderWindow()->GetSize();
  const int* pixel = this->interactor->GetEventPosition();
  const Vector& position = this->View()->Position();
  Vector focus{};
  this->proxy->GetActiveCamera()->GetFocalPoint(focus.data());
  const auto [right, up] = this->View()->Axes();
  const auto along = [&](const Vector& direction, int axis)
  {
    return direction *
      (Dot(focus - position, direction) +
        (pixel[axis] + 0.5 - size[axis] / 2.0) * this->PixelSize());
  };
  return position + along(right, 0) + along(up, 1);
}

vtkSMProxy* PlanePointer::ColorsToWindow() const
{
  vtkSMProxySelectionModel* sources =
    this->proxy->GetSessionProxyManager()->GetSelectionModel("ActiveSources");
  vtkSMProxy* active = sources ? sources->GetCurrentProxy() : nullptr;
  if (auto* port = vtkSMOutputPort::SafeDownCast(active))
  {
    active = port->GetSourceProxy();
  }
  vtkSMProxy* chosen = nullptr;
  for (vtkSMProxy* layer : this->proxy->Layers())
  {
    if (IsRasterLayer(layer) && RoleOfLayer(layer) == Role::Scan &&
      (!chosen || SourcePort::InputOf(chosen).source != active))
    {
      chosen = layer;
    }
  }
  return chosen ? vtkSMPropertyHelper(chosen, "LookupTable").GetAsProxy() : nullptr;
}

void PlanePointer::Draw()
{
  if (!AskForFrame(this->proxy))
  {
    this->interactor->Render();
  }
}

void PlanePointer::SetCrosshair(const Vector& position, bool isTraced)
{
  const auto set = [&]
  {
    const OutsideUndo likeTheCamera;
    vtkSMPropertyHelper(this->proxy, "Crosshair").Set(position.data(), 3);
    this->proxy->GetProperty("Crosshair")->Modified();
    this->proxy->UpdateVTKObjects();
  };
  if (isTraced)
  {
    SM_SCOPED_TRACE(PropertiesModified).arg("proxy", this->proxy);
    set();
  }
  else
  {
    set();
  }
  this->Draw();
}

/// To the right widens the window, and up makes the picture brighter.
void PlanePointer::SetWindow(double right, double up, bool isTraced)
{
  vtkSMProxy* colors = this->ColorsToWindow();
  const auto [low, high] = this->pressedWindow;
  if (!colors || !(low < high))
  {
    return;
  }
  const double level = (low + high) / 2 - up * (high - low);
  const double half = (high - low) / 2 * std::exp2(3 * right);
  const auto set = [&] {
    vtkSMTransferFunctionProxy::RescaleTransferFunction(colors, level - half, level + half, false);
  };
  if (isTraced)
  {
    set();
  }
  else
  {
    const OutsideUndo onTheWay;
    SM_SCOPED_TRACE(BlockTraceItems);
    set();
  }
  if (vtkSMViewLayoutProxy* layout = vtkSMViewLayoutProxy::FindLayout(this->proxy))
  {
    std::ranges::for_each(layout->GetViews(), AskForFrame);
  }
  this->Draw();
}

/// In all planes, and about the crosshair.
void PlanePointer::Zoom(double factor)
{
  const double scale = this->proxy->GetActiveCamera()->GetParallelScale() / factor;
  const double extent = this->View()->Box().Diagonal();
  if (scale < 1e-6 * extent || scale > 100 * extent)
  {
    return;
  }
  for (vtkSMPlaneViewProxy* view : PlanesBeside(this->proxy))
  {
    vtkCamera* camera = view->GetActiveCamera();
    Vector focus{};
    camera->GetFocalPoint(focus.data());
    const double share = 1 - scale / camera->GetParallelScale();
    camera->SetParallelScale(scale);
    MoveCamera(view, (this->View()->Position() - focus) * share);
    AskForFrame(view);
  }
  this->Draw();
}

void PlanePointer::Press(Drag wanted)
{
  this->interactor->GetEventPosition(this->pressed.data());
  this->last = this->pressed;
  this->drag = wanted;
  if (wanted != Drag::Undecided)
  {
    return;
  }
  if (this->interactor->GetShiftKey() != 0)
  {
    this->drag = Drag::Pan;
  }
  else if (this->interactor->GetControlKey() != 0 ||
    Length(this->PointUnderMouse() - this->View()->Position()) < GripPixels * this->PixelSize())
  {
    this->drag = Drag::Crosshair;
  }
  this->pressedWindow = {};
  if (vtkSMProxy* colors = this->ColorsToWindow())
  {
    vtkSMTransferFunctionProxy::GetRange(colors, this->pressedWindow.data());
  }
}

void PlanePointer::Move()
{
  const int* now = this->interactor->GetEventPosition();
  const std::array before = std::exchange(this->last, { now[0], now[1] });
  const std::array moved{ now[0] - this->pressed[0], now[1] - this->pressed[1] };
  if (this->drag == Drag::Undecided && std::abs(moved[0]) + std::abs(moved[1]) > SlackPixels)
  {
    this->drag = Drag::Window;
  }
  const double height = std::max(this->proxy->GetRenderWindow()->GetSize()[1], 1);
  if (this->drag == Drag::Crosshair)
  {
    this->SetCrosshair(this->PointUnderMouse(), false);
  }
  else if (this->drag == Drag::Window)
  {
    this->SetWindow(moved[0] / height, moved[1] / height, false);
  }
  else if (this->drag == Drag::Pan)
  {
    const auto [right, up] = this->View()->Axes();
    MoveCamera(
      this->proxy, (right * (before[0] - now[0]) + up * (before[1] - now[1])) * this->PixelSize());
    this->Draw();
  }
  else if (this->drag == Drag::Zoom)
  {
    this->Zoom(std::exp2(3 * (before[1] - now[1]) / height));
  }
}

void PlanePointer::Release()
{
  const Drag ended = std::exchange(this->drag, Drag::None);
  if (ended == Drag::Undecided || ended == Drag::Crosshair)
  {
    this->SetCrosshair(this->PointUnderMouse(), true);
  }
  else if (ended == Drag::Window)
  {
    const double height = std::max(this->proxy->GetRenderWindow()->GetSize()[1], 1);
    // A trace records only a change.
    this->SetWindow(0, 0, false);
    this->SetWindow((this->last[0] - this->pressed[0]) / height,
      (this->last[1] - this->pressed[1]) / height, true);
  }
}

void PlanePointer::Turn(int notches)
{
  if (this->interactor->GetControlKey() != 0)
  {
    return this->Zoom(std::pow(1.25, notches));
  }
  const PlaneMarks::Settings& settings = this->View()->Settings();
  const Vector axis = settings.orientation.Frame()[Orientation::AxisAcross(settings.plane)];
  const double stride = this->interactor->GetShiftKey() != 0 ? 10 : 1;
  const PreciseBox reach = this->View()->Box().Mapped(
    [&](const Vector& corner) {
      return Vector{ Dot(corner - settings.position, axis) * notches, 0, 0 };
    });
  // It stops at the last slice.
  const double steps = std::clamp(std::floor(reach.high[0] / settings.step), 0.0, stride);
  this->SetCrosshair(settings.position + axis * (steps * notches * settings.step), true);
}

bool PlanePointer::OnEvent(vtkObject*, unsigned long event, void*)
{
  const int mode = this->View()->GetInteractionMode();
  if (mode != vtkPVRenderView::INTERACTION_MODE_2D && mode != vtkPVRenderView::INTERACTION_MODE_3D)
  {
    this->drag = Drag::None;
    return false;
  }
  const bool wasDragging = this->drag != Drag::None;
  switch (event)
  {
    case vtkCommand::MouseMoveEvent:
      this->Move();
      return wasDragging;
    case vtkCommand::LeftButtonPressEvent:
    case vtkCommand::LeftButtonDoubleClickEvent:
      this->Press(Drag::Undecided);
      return true;
    case vtkCommand::MiddleButtonPressEvent:
    case vtkCommand::MiddleButtonDoubleClickEvent:
      this->Press(Drag::Pan);
      return true;
    case vtkCommand::RightButtonPressEvent:
    case vtkCommand::RightButtonDoubleClickEvent:
      this->Press(Drag::Zoom);
      return true;
    case vtkCommand::MouseWheelForwardEvent:
    case vtkCommand::MouseWheelBackwardEvent:
      this->Turn(event == vtkCommand::MouseWheelForwardEvent ? 1 : -1);
      return true;
    default:
      this->Release();
      return wasDragging;
  }
}

}
