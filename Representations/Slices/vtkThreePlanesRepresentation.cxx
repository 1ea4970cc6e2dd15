#include "vtkThreePlanesRepresentation.h"

#include "Common/Ranks.h"
#include "PlanesInScene.h"
#include "SliceActor.h"
#include "SlicePicks.h"
#include "vtkPlaneView.h"

#include <vtkDataSet.h>
#include <vtkInformationVector.h>
#include <vtkMath.h>
#include <vtkObjectFactory.h>
#include <vtkRenderWindow.h>
#include <vtkRenderer.h>

using namespace tomotract;
using namespace tomotract::slices;

namespace
{

std::vector<SliceActor::Slice> PlanThreeSlices(vtkRenderer* renderer, const PreciseBox& box)
{
  vtkPlaneView* view = PlanesInScene::Of(renderer).Planes();
  if (!view || box.IsEmpty())
  {
    return {};
  }
  const double mostPixels = std::clamp(renderer->GetRenderWindow()->GetSize()[1], 256, 2048);
  std::vector<SliceActor::Slice> slices;
  for (const Plane plane : AllPlanes)
  {
    const ScreenAxes axes = view->Settings().orientation.AxesOf(plane);
    const auto [low, high] = OnScreen(box, {}, axes);
    const double pixel = std::max(high[0] - low[0], high[1] - low[1]) / mostPixels;
    const double height = Dot(view->Position(), axes.ToViewer());
    if (pixel > 0 && height >= low[2] && height <= high[2])
    {
      const auto count = [&](int axis)
      { return static_cast<int>((high[axis] - low[axis]) / pixel); };
      const PixelGrid pixels{ axes.right * (low[0] + pixel / 2) + axes.up * (low[1] + pixel / 2) +
          axes.ToViewer() * height,
        axes.right * pixel, axes.up * pixel, count(0), count(1) };
      slices.push_back({ SceneIn(renderer, pixels, view->SettledLayers()) });
      slices.back().scene.clearsAir = true;
      slices.back().scene.background = {};
    }
  }
  return slices;
}

std::optional<SliceHit> MeetNearest(const SliceActor& actor, const Vector& from, const Vector& to)
{
  std::optional<SliceHit> nearest;
  for (std::size_t index = 0; index < actor.Slices().size(); ++index)
  {
    const PixelGrid& grid = actor.Slices()[index].scene.pixels;
    const auto hit = MeetPlane(from, to, grid.first, Cross(grid.right, grid.up));
    if (hit && actor.Covers(index, hit->point) && Dot(hit->point - from, to - from) > 0 &&
      (!nearest || Squared(hit->point - from) < Squared(nearest->point - from)))
    {
      nearest = hit;
    }
  }
  return nearest;
}

}

struct vtkThreePlanesRepresentation::State
{
  vtkNew<SliceActor> actor;
  std::optional<PickableSlice> pickable;
};

vtkStandardNewMacro(vtkThreePlanesRepresentation);

vtkThreePlanesRepresentation::vtkThreePlanesRepresentation()
  : state(std::make_unique<State>())
{
  SliceActor* actor = this->state->actor;
  actor->Plan = [actor](vtkRenderer* renderer) { return PlanThreeSlices(renderer, actor->box); };
  this->state->pickable.emplace(this, actor,
    [actor](const Vector& from, const Vector& to) { return MeetNearest(*actor, from, to); });
}

vtkThreePlanesRepresentation::~vtkThreePlanesRepresentation() = default;

vtkProp3D* vtkThreePlanesRepresentation::GetProp()
{
  return this->state->actor;
}

void vtkThreePlanesRepresentation::SetVisibility(bool visible)
{
  this->Superclass::SetVisibility(visible);
  this->state->actor->Forget();
}

bool vtkThreePlanesRepresentation::AddToView(vtkView* view)
{
  this->state->pickable->AddTo(view);
  return this->Superclass::AddToView(view);
}

bool vtkThreePlanesRepresentation::RemoveFromView(vtkView* view)
{
  this->state->pickable->RemoveFrom(view);
  return this->Superclass::RemoveFromView(view);
}

void vtkThreePlanesRepresentation::SetArrayIdNames(const char*, const char*)
{
  this->state->pickable->SettleSelection();
}

int vtkThreePlanesRepresentation::RequestData(
  vtkInformation* request, vtkInformationVector** inputs, vtkInformationVector* outputs)
{
  std::vector<double> bounds;
  if (vtkDataSet* data = vtkDataSet::GetData(inputs[0]);
      data && vtkMath::AreBoundsInitialized(data->GetBounds()))
  {
    bounds.assign(data->GetBounds(), data->GetBounds() + 6);
  }
  bounds = FromAll(AllRanks(), bounds);
  PreciseBox& box = this->state->actor->box = {};
  for (std::size_t at = 0; at < bounds.size(); at += 6)
  {
    box.Add(PreciseBox{ { bounds[at], bounds[at + 2], bounds[at + 4] },
      { bounds[at + 1], bounds[at + 3], bounds[at + 5] } });
  }
  return this->Superclass::RequestData(request, inputs, outputs);
}

void vtkThreePlanesRepresentation::UpdateShown(vtkInformation* viewInfo)
{
  SliceActor* actor = this->state->actor;
  this->ShowOutline(viewInfo, actor->box.IsEmpty() ? nullptr : actor->GetBounds());
}
