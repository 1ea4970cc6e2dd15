#include "BrainView.h"

#include "BrainDisplay.h"
#include "Common/VtkVersions.h"

#include <pqDataRepresentation.h>
#include <pqOutputPort.h>
#include <pqUndoStack.h>
#include <pqView.h>
#include <vtkBoundingBox.h>
#include <vtkCamera.h>
#include <vtkMath.h>
#include <vtkMatrix4x4.h>
#include <vtkNew.h>
#include <vtkPVDataInformation.h>
#include <vtkSMOutputPort.h>
#include <vtkSMProperty.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMProxyListDomain.h>
#include <vtkSMRenderViewProxy.h>
#include <vtkTransform.h>
#include <vtkVector.h>

#include <algorithm>
#include <cmath>
#include <string_view>

namespace tomotract::gui
{
namespace
{

constexpr double UsualDegrees = 30;

vtkSMRenderViewProxy* ViewOf(pqDataRepresentation* display)
{
  return vtkSMRenderViewProxy::SafeDownCast(display->getView()->getProxy());
}

double Slope(double viewDegrees)
{
  return std::tan(vtkMath::RadiansFromDegrees(viewDegrees / 2));
}

vtkSmartPointer<vtkTransform> DataToWorld(pqDataRepresentation* display)
{
  const auto read = [&](const char* property, double absent)
  {
    vtkVector3d value(absent);
    if (display->getProxy()->GetProperty(property))
    {
      vtkSMPropertyHelper(display->getProxy(), property).Get(value.GetData(), 3);
    }
    return value;
  };
  const vtkVector3d origin = read("Origin", 0);
  const vtkVector3d degrees = read("Orientation", 0);
  auto transform = vtkSmartPointer<vtkTransform>::New();
  transform->Translate((read("Position", 0) + origin).GetData());
  transform->RotateZ(degrees[2]);
  transform->RotateX(degrees[0]);
  transform->RotateY(degrees[1]);
  transform->Scale(read("Scale", 1).GetData());
  transform->Translate((-origin).GetData());
  return transform;
}

struct Ball
{
  vtkVector3d Center;
  double Radius;
};

/// Around the cortex's bounds, in the world. An empty scene gives the camera's focal point.
Ball BallAround(pqDataRepresentation* display)
{
  // The scene's images reach farther.
  const vtkBoundingBox box(display->getOutputPortFromInput()
                             ->getOutputPortProxy()
                             ->GetSubsetDataInformation("/Root/Cortex", "Hierarchy")
                             ->GetBounds());
  if (!box.IsValid())
  {
    return { vtkVector3d(ViewOf(display)->GetActiveCamera()->GetFocalPoint()), 0 };
  }
  const auto toWorld = DataToWorld(display);
  const vtkVector3d low(toWorld->TransformDoublePoint(box.GetMinPoint()));
  const vtkVector3d high(toWorld->TransformDoublePoint(box.GetMaxPoint()));
  return { 0.5 * (low + high), 0.5 * (high - low).Norm() };
}

Pick PickAlong(pqDataRepresentation* display, const vtkVector3d& from, const vtkVector3d& to)
{
  const pqScopedUndoExclude noUndo;
  vtkSMProxy* proxy = display->getProxy();
  const double ray[] = { from[0], from[1], from[2], to[0], to[1], to[2] };
  vtkSMPropertyHelper(proxy, "PickRay").Set(ray, 6);
  proxy->UpdateVTKObjects();
  proxy->GetProperty("PickedArea")->GetParent()->UpdatePropertyInformation();

  Pick pick;
  pick.Area = vtkSMPropertyHelper(proxy, "PickedArea").GetAsInt();
  const auto point = vtkSMPropertyHelper(proxy, "PickedPoint").GetDoubleArray();
  if (point.size() == 4 && point[3] != 0)
  {
    pick.Point = { point[0], point[1], point[2] };
  }
  return pick;
}

/// A point over the brain's center, as high toward `outward` as the surface that is shown there.
/// The rays are several, because one could fall between the hemispheres.
vtkVector3d TopOfBrain(pqDataRepresentation* display, const Ball& ball, const vtkVector3d& outward)
{
  vtkVector3d across;
  vtkVector3d up;
  vtkMath::Perpendiculars(outward.GetData(), across.GetData(), up.GetData(), 0);
  const auto toWorld = DataToWorld(display);
  std::optional<double> height;
  for (const vtkVector3d& side : { across + up, across - up, up - across, -across - up })
  {
    const vtkVector3d middle = ball.Center + 0.15 * ball.Radius * side;
    const Pick pick =
      PickAlong(display, middle + ball.Radius * outward, middle - ball.Radius * outward);
    if (pick.Point)
    {
      const vtkVector3d hit(toWorld->TransformDoublePoint(pick.Point->data()));
      height = std::max(height.value_or(-ball.Radius), (hit - ball.Center).Dot(outward));
    }
  }
  return ball.Center + height.value_or(0) * outward;
}

/// The properties of a shape that opens the brain toward the camera.
Values PlaceFor(pqDataRepresentation* display, Cut cut)
{
  const auto list = [](const vtkVector3d& v) { return std::vector{ v[0], v[1], v[2] }; };
  const Ball ball = BallAround(display);
  const vtkVector3d outward =
    -vtkVector3d(ViewOf(display)->GetActiveCamera()->GetDirectionOfProjection());
  // About 30 mm of an adult's brain, which is to the bottom of most folds.
  const double reach = ball.Radius / 4;
  if (cut == Cut::Sphere)
  {
    return { { "Center", list(TopOfBrain(display, ball, outward)) }, { "Radius", { reach } } };
  }
  // People read sagittal, coronal and axial sections more easily than oblique ones.
  const auto axis = std::max(
    { 0, 1, 2 }, [&](int a, int b) { return std::abs(outward[a]) < std::abs(outward[b]); });
  vtkVector3d normal(0.0);
  normal[axis] = std::copysign(1.0, outward[axis]);
  return { { "Origin", list(TopOfBrain(display, ball, normal) - reach * normal) },
    { "Normal", list(normal) } };
}

vtkSMProperty* PropertyOf(pqDataRepresentation* display, Cut cut)
{
  return display->getProxy()->GetProperty(cut == Cut::Plane ? "CutPlane" : "CutSphere");
}

bool IsShape(vtkSMProxy* proxy)
{
  return proxy && std::string_view(proxy->GetXMLLabel()) != "None";
}

}

Pick PickAt(pqDataRepresentation* display, double x, double y)
{
  const QSize size = display->getView()->getSize();
  vtkNew<vtkMatrix4x4> viewToWorld;
  vtkMatrix4x4::Invert(ViewOf(display)->GetActiveCamera()->GetCompositeProjectionTransformMatrix(
                         static_cast<double>(size.width()) / size.height(), -1, 1),
    viewToWorld);
  const auto at = [&](double depth)
  {
    double point[] = { 2 * x - 1, 2 * y - 1, depth, 1 };
    viewToWorld->MultiplyPoint(point, point);
    return (1 / point[3]) * vtkVector3d(point);
  };
  return PickAlong(display, at(-1), at(1));
}

double PerspectiveDegrees(pqDataRepresentation* display)
{
  vtkCamera* camera = ViewOf(display)->GetActiveCamera();
  return camera->GetParallelProjection() ? 0 : camera->GetViewAngle();
}

void SetPerspectiveDegrees(pqDataRepresentation* display, double degrees)
{
  vtkSMRenderViewProxy* view = ViewOf(display);
  view->SynchronizeCameraProperties();
  vtkCamera* camera = view->GetActiveCamera();
  const vtkVector3d eye(camera->GetPosition());
  const vtkVector3d forward(camera->GetDirectionOfProjection());
  const Ball ball = BallAround(display);

  double depth = (ball.Center - eye).Dot(forward);
  double halfHeight = camera->GetParallelScale();
  if (!camera->GetParallelProjection())
  {
    // A center behind the camera has no size on screen.
    depth = depth > 0 ? depth : camera->GetDistance();
    halfHeight = depth * Slope(camera->GetViewAngle());
  }
  const bool parallel = degrees == 0;
  const double angle = parallel ? UsualDegrees : degrees;
  // Parallel projection too clips what is behind the camera.
  const double distance = std::max(halfHeight / Slope(angle), parallel ? 2 * ball.Radius : 0);
  const vtkVector3d focus = eye + depth * forward;

  const pqScopedUndoExclude noUndo;
  vtkSMPropertyHelper(view, "CameraFocalPoint").Set(focus.GetData(), 3);
  vtkSMPropertyHelper(view, "CameraPosition").Set((focus - distance * forward).GetData(), 3);
  vtkSMPropertyHelper(view, "CameraViewAngle").Set(angle);
  vtkSMPropertyHelper(view, "CameraParallelScale").Set(halfHeight);
  vtkSMPropertyHelper(view, "CameraParallelProjection").Set(parallel);
  view->UpdateVTKObjects();
  display->renderViewEventually();
}

bool HasCut(pqDataRepresentation* display, Cut cut)
{
  return IsShape(vtkSMPropertyHelper(PropertyOf(display, cut)).GetAsProxy());
}

void SetCut(pqDataRepresentation* display, Cut cut, bool on)
{
  vtkSMProperty* property = PropertyOf(display, cut);
  auto* choices = property->FindDomain<vtkSMProxyListDomain>();
  for (unsigned int index = 0; index < choices->GetNumberOfProxies(); ++index)
  {
    vtkSMProxy* choice = choices->GetProxy(index);
    if (IsShape(choice) != on)
    {
      continue;
    }
    // Before the edit, or a trace would record the picks too.
    const Values place = on ? PlaceFor(display, cut) : Values();
    Edit(display, cut == Cut::Plane ? "Cut Plane" : "Cut Sphere",
      [&]
      {
        Write(choice, place);
        choice->UpdateVTKObjects();
        vtkSMPropertyHelper(property).Set(choice);
      });
    return;
  }
}

}
