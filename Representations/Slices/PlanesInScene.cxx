#include "PlanesInScene.h"

#include "RendererPart.h"
#include "SessionWatch.h"
#include "vtkPlaneView.h"

#include <vtkCommand.h>
#include <vtkObjectFactory.h>

namespace tomotract::slices
{

vtkStandardNewMacro(PlanesInScene);

PlanesInScene& PlanesInScene::Of(vtkRenderer* renderer)
{
  return PartOfRenderer<PlanesInScene>(renderer);
}

void PlanesInScene::Attach(vtkRenderer* renderer)
{
  renderer->AddActor(this->crosshair.actor);
  Observe(
    renderer, vtkCommand::StartEvent,
    [this](void*) {
      this->crosshair.actor->SetVisibility(this->planes && this->planes->Settings().showsCrosshair);
    },
    2);
}

vtkPlaneView* PlanesInScene::Planes() const
{
  return this->planes;
}

void PlanesInScene::Follow(vtkPlaneView* view)
{
  this->planes = view;
  const Matrix3 frame = view->Settings().orientation.Frame();
  const PreciseBox reach = OnScreen(view->Box(), view->Position(), { frame[0], frame[1] });
  std::vector<Vector> points;
  for (int axis = 0; axis < 3; ++axis)
  {
    points.push_back(view->Position() + frame[axis] * reach.low[axis]);
    points.push_back(view->Position() + frame[axis] * reach.high[axis]);
  }
  this->crosshair.Set(points);
}

}
