#include "vtkWidgetLift.h"

#include "DepthBands.h"

#include <vtk3DWidgetRepresentation.h>
#include <vtkActor.h>
#include <vtkObjectFactory.h>
#include <vtkPropCollection.h>
#include <vtkSphereRepresentation.h>

vtkStandardNewMacro(vtkWidgetLift);

void vtkWidgetLift::Lift(vtk3DWidgetRepresentation* widget)
{
  if (!widget || !widget->GetRepresentation())
  {
    return;
  }
  const vtkNew<vtkPropCollection> parts;
  widget->GetRepresentation()->GetActors(parts);
  // It alone does not list its actors.
  if (auto* sphere = vtkSphereRepresentation::SafeDownCast(widget->GetRepresentation()))
  {
    struct Asker : vtkSphereRepresentation
    {
      using vtkSphereRepresentation::CenterActor;
      using vtkSphereRepresentation::SphereActor;
    };
    parts->AddItem(sphere->*&Asker::SphereActor);
    parts->AddItem(sphere->*&Asker::CenterActor);
  }
  vtkCollectionSimpleIterator place = nullptr;
  parts->InitTraversal(place);
  while (vtkProp* part = parts->GetNextProp(place))
  {
    if (auto* actor = vtkActor::SafeDownCast(part))
    {
      tomotract::DrawOnTop(actor);
    }
  }
}
