#include "vtkPlaneView.h"

#include "PlanesInScene.h"
#include "Representations/Slices/Core/Layer.h"
#include "ViewSlab.h"
#include "vtkPlaneLayerRepresentation.h"

#include <vtkCamera.h>
#include <vtkCommand.h>
#include <vtkObjectFactory.h>
#include <vtkRenderWindow.h>
#include <vtkRenderer.h>

using namespace tomotract;
using namespace tomotract::slices;

namespace
{

Vector FocusOf(vtkCamera* camera)
{
  Vector focus{};
  camera->GetFocalPoint(focus.data());
  return focus;
}

double AspectOf(vtkRenderWindow* window)
{
  return static_cast<double>(std::max(window->GetSize()[0], 1)) / std::max(window->GetSize()[1], 1);
}

}

vtkStandardNewMacro(vtkPlaneView);

vtkPlaneView::vtkPlaneView()
  : marks(this->GetNonCompositedRenderer())
{
  // Before the proxy passes the event on.
  this->AddObserver(vtkCommand::ResetCameraEvent, this, &vtkPlaneView::OnCameraReset, 1);
}

vtkPlaneView::~vtkPlaneView() = default;

void vtkPlaneView::SetPlane(int plane)
{
  this->settings.plane = static_cast<Plane>(std::clamp(plane, 0, 2));
}

void vtkPlaneView::SetCrosshair(double x, double y, double z)
{
  if (IsFinite(Vector{ x, y, z }))
  {
    this->settings.position = { x, y, z };
  }
}

void vtkPlaneView::SetXAxis(double x, double y, double z)
{
  this->settings.orientation.xAxis = { x, y, z };
}

void vtkPlaneView::SetZAxis(double x, double y, double z)
{
  this->settings.orientation.zAxis = { x, y, z };
}

void vtkPlaneView::SetRadiological(bool isRadiological)
{
  this->settings.orientation.isRadiological = isRadiological;
}

void vtkPlaneView::SetShowCrosshair(bool shows)
{
  this->settings.showsCrosshair = shows;
}

void vtkPlaneView::SetShowMarks(bool shows)
{
  this->settings.showsMarks = shows;
}

void vtkPlaneView::SetShowReadout(bool shows)
{
  this->settings.showsReadout = shows;
}

const char* vtkPlaneView::GetReadout()
{
  return this->settings.readout.c_str();
}

void vtkPlaneView::Describe(
  bool isAnatomical, const char* unit, double step, const char* readout, const char* notice)
{
  this->settings.orientation.isAnatomical = isAnatomical;
  this->settings.unit = LengthUnit::Named(unit ? unit : "").value_or(LengthUnit{});
  this->settings.step = step;
  this->settings.readout = readout ? readout : "";
  this->settings.notice = notice ? notice : "";
}

void vtkPlaneView::ShowIn(vtkPVRenderView* scene)
{
  PlanesInScene::Of(scene->GetRenderer()).Follow(this);
}

ScreenAxes vtkPlaneView::Axes() const
{
  return this->settings.orientation.AxesOf(this->settings.plane);
}

PreciseBox vtkPlaneView::Box() const
{
  PreciseBox box{ { -1, -1, -1 }, { 1, 1, 1 } };
  if (this->GeometryBounds.IsValid())
  {
    this->GeometryBounds.GetMinPoint(box.low.data());
    this->GeometryBounds.GetMaxPoint(box.high.data());
  }
  return box;
}

std::vector<vtkPlaneLayerRepresentation*> vtkPlaneView::Layers()
{
  std::vector<vtkPlaneLayerRepresentation*> layers;
  for (int index = 0; index < this->GetNumberOfRepresentations(); ++index)
  {
    auto* layer = vtkPlaneLayerRepresentation::SafeDownCast(this->GetRepresentation(index));
    if (layer && layer->GetVisibility())
    {
      layers.push_back(layer);
    }
  }
  std::ranges::stable_sort(layers, {}, &vtkPlaneLayerRepresentation::GetOrder);
  return layers;
}

std::vector<Layer> vtkPlaneView::SettledLayers()
{
  std::vector<Layer> layers;
  std::ranges::transform(
    this->Layers(), std::back_inserter(layers), &vtkPlaneLayerRepresentation::Settled);
  return layers;
}

double vtkPlaneView::Reach() const
{
  const PreciseBox box = this->Box();
  const double reach = box.Diagonal() + Length(this->Position() - box.Middle());
  // In steps, so that the camera stays as it is while the crosshair moves within the plane.
  return std::exp2(std::ceil(std::log2(std::max(reach, 1e-12))));
}

void vtkPlaneView::ResetCameraClippingRange()
{
  const double reach = this->Reach();
  this->GetRenderer()->GetActiveCamera()->SetClippingRange(reach, 3 * reach);
}

void vtkPlaneView::FacePlane()
{
  vtkCamera* camera = this->GetRenderer()->GetActiveCamera();
  const ScreenAxes axes = this->Axes();
  const Vector normal = axes.ToViewer();
  const Vector before = FocusOf(camera);
  const double height = Dot(this->Position() - before, normal);
  const double distance = 2 * this->Reach();
  const Vector focus = std::abs(height) > 1e-12 * distance ? before + normal * height : before;
  camera->SetPosition((focus + normal * distance).data());
  camera->SetFocalPoint(focus.data());
  camera->SetViewUp(axes.up.data());
  camera->ParallelProjectionOn();
}

void vtkPlaneView::KeepCrosshairInSight()
{
  vtkCamera* camera = this->GetRenderer()->GetActiveCamera();
  const auto [right, up] = this->Axes();
  const double halfHeight = camera->GetParallelScale();
  const auto isInSight = [&](const Vector& point)
  {
    const Vector offset = point - FocusOf(camera);
    return std::abs(Dot(offset, up)) <= halfHeight &&
      std::abs(Dot(offset, right)) <= halfHeight * AspectOf(this->GetRenderWindow());
  };
  // A user who has panned away from it is left there.
  if (isInSight(std::exchange(this->lastPosition, this->Position())) &&
    !isInSight(this->Position()) && halfHeight < this->Box().Diagonal() / 4)
  {
    camera->SetFocalPoint(this->Position().data());
  }
}

/// The three planes get one scale.
void vtkPlaneView::Fit()
{
  const PreciseBox box = this->Box();
  double halfHeight = 0;
  for (const Plane plane : AllPlanes)
  {
    const Vector half = OnScreen(box, box.Middle(), this->settings.orientation.AxesOf(plane)).high;
    halfHeight = std::max({ halfHeight, half[1], half[0] / AspectOf(this->GetRenderWindow()) });
  }
  this->fittedScale = halfHeight > 0 ? 1.06 * halfHeight : 1;
  this->GetRenderer()->GetActiveCamera()->SetParallelScale(this->fittedScale);
}

void vtkPlaneView::OnCameraReset()
{
  // Otherwise it was to some part of what is shown.
  const PreciseBox box = this->Box();
  vtkCamera* camera = this->GetRenderer()->GetActiveCamera();
  if (Length(FocusOf(camera) - box.Middle()) <= 1e-6 * box.Diagonal())
  {
    this->Fit();
  }
  this->FacePlane();
}

void vtkPlaneView::Render(bool interactive, bool skipsRendering)
{
  if (this->GetRenderWindow()->GetTileScale()[1] == 1)
  {
    if (this->GetRenderer()->GetActiveCamera()->GetParallelScale() == this->fittedScale)
    {
      this->Fit();
    }
    this->KeepCrosshairInSight();
  }
  this->FacePlane();
  const double thickness = this->SlabThickness > 0
    ? this->SlabThickness
    : std::max(this->settings.step, this->Box().Diagonal() / 150);
  const Vector normal = this->Axes().ToViewer();
  ViewSlab::Of(this->GetRenderer()) = { normal * Dot(this->Position(), normal), normal, thickness };
  this->Superclass::Render(interactive, skipsRendering);
}

void vtkPlaneView::AboutToRenderOnLocalProcess(bool)
{
  Vector background{};
  this->GetRenderer()->GetBackground(background.data());
  this->marks.Update(this->settings, background);
}
