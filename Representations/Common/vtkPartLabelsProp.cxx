#include "vtkPartLabelsProp.h"

#include <vtkCamera.h>
#include <vtkCoordinate.h>
#include <vtkObjectFactory.h>
#include <vtkPointData.h>
#include <vtkPolyData.h>
#include <vtkRenderer.h>
#include <vtkStringArray.h>
#include <vtkTextActor.h>
#include <vtkTextProperty.h>
#include <vtkTypeUInt64Array.h>

#include <bit>
#include <numeric>

using namespace tomotract;

namespace
{

/// In the order of the verdicts: none, passes, fails.
constexpr double LabelColors[3][3] = { { 0.15, 0.17, 0.2 }, { 0.05, 0.42, 0.2 },
  { 0.75, 0.1, 0.1 } };

/// The three that are nearest to a direction.
Sightlines SightlinesAround(const Vector& way)
{
  std::array<int, SightlineCount> bits{};
  std::iota(bits.begin(), bits.end(), 0);
  std::ranges::partial_sort(
    bits, bits.begin() + 3, std::greater(), [&](int bit) { return Dot(SightlineAt(bit), way); });
  return Sightlines{ 1 } << bits[0] | Sightlines{ 1 } << bits[1] | Sightlines{ 1 } << bits[2];
}

vtkSmartPointer<vtkTextActor> NewLabelActor(const std::string& text, int verdict)
{
  auto actor = vtkSmartPointer<vtkTextActor>::New();
  actor->SetInput((" " + text + " ").c_str());
  actor->GetPositionCoordinate()->SetCoordinateSystemToWorld();
  vtkTextProperty* style = actor->GetTextProperty();
  style->SetJustificationToCentered();
  style->SetVerticalJustificationToCentered();
  style->SetBackgroundColor(LabelColors[std::clamp(verdict, 0, 2)]);
  style->SetBackgroundOpacity(0.85);
  return actor;
}

}

vtkStandardNewMacro(vtkPartLabelsProp);

vtkPartLabelsProp::vtkPartLabelsProp()
{
  this->PickableOff();
  this->UseBoundsOff();
}

vtkPartLabelsProp::~vtkPartLabelsProp() = default;

void vtkPartLabelsProp::SetLabels(vtkPolyData* data)
{
  if (data && data->GetMTime() == this->LabelTime)
  {
    return;
  }
  this->LabelTime = data ? data->GetMTime() : 0;
  this->Shown.clear();
  this->Labels.clear();
  vtkPointData* arrays = data ? data->GetPointData() : nullptr;
  auto* texts = arrays ? vtkStringArray::SafeDownCast(arrays->GetAbstractArray("Label")) : nullptr;
  if (!texts || !arrays->GetArray("LabelId") || !arrays->GetArray("Verdict") ||
    !arrays->GetArray("Sightlines"))
  {
    return;
  }
  vtkDataArray* ids = arrays->GetArray("LabelId");
  for (vtkIdType point = 0; point < data->GetNumberOfPoints(); ++point)
  {
    if (point == 0 || ids->GetTuple1(point) != ids->GetTuple1(point - 1))
    {
      this->Labels.push_back({ NewLabelActor(texts->GetValue(point),
                                 static_cast<int>(arrays->GetArray("Verdict")->GetTuple1(point))),
        {} });
    }
    auto& [place, sightlines] = this->Labels.back().anchors.emplace_back();
    data->GetPoint(point, place.data());
    sightlines = arrays->GetArray("Sightlines")->GetVariantValue(point).ToTypeUInt64();
  }
}

int vtkPartLabelsProp::RenderOpaqueGeometry(vtkViewport* viewport)
{
  auto* renderer = static_cast<vtkRenderer*>(viewport);
  vtkCamera* camera = renderer->GetActiveCamera();
  Vector eye{};
  Vector ahead{};
  camera->GetPosition(eye.data());
  camera->GetDirectionOfProjection(ahead.data());
  // The center and the size of each, in pixels.
  std::vector<std::array<double, 4>> taken;
  this->Shown.clear();
  for (const auto& [actor, anchors] : this->Labels)
  {
    if (anchors.empty() || std::ssize(this->Shown) >= this->MostLabels)
    {
      continue;
    }
    const Sightlines needed =
      SightlinesAround(camera->GetParallelProjection() ? -ahead : Unit(eye - anchors[0].first));
    std::vector<Vector> seen;
    Vector middle{};
    for (const auto& [place, sightlines] : anchors)
    {
      // Two of the three will do, since a bore is seen from few directions.
      if (std::popcount(sightlines & needed) >= 2 &&
        (camera->GetParallelProjection() || Dot(place - eye, ahead) > 0))
      {
        middle += seen.emplace_back(place);
      }
    }
    std::ranges::sort(seen, {},
      [&, count = static_cast<double>(seen.size())](const Vector& place)
      { return Squared(place * count - middle); });
    actor->GetTextProperty()->SetFontSize(this->FontSize);
    for (const Vector& place : seen)
    {
      actor->GetPositionCoordinate()->SetValue(place.data());
      const double* pixel =
        actor->GetPositionCoordinate()->GetComputedDoubleViewportValue(viewport);
      std::array<double, 4> box{ pixel[0], pixel[1] };
      actor->GetSize(viewport, &box[2]);
      const auto overlaps = [&](const std::array<double, 4>& other)
      {
        return std::abs(box[0] - other[0]) < (box[2] + other[2]) / 2 + 2 &&
          std::abs(box[1] - other[1]) < (box[3] + other[3]) / 2 + 2;
      };
      if (std::ranges::none_of(taken, overlaps))
      {
        taken.push_back(box);
        this->Shown.push_back(actor);
        actor->RenderOpaqueGeometry(viewport);
        break;
      }
    }
  }
  return 0;
}

int vtkPartLabelsProp::RenderOverlay(vtkViewport* viewport)
{
  std::ranges::for_each(this->Shown, [&](vtkTextActor* actor) { actor->RenderOverlay(viewport); });
  return static_cast<int>(this->Shown.size());
}

void vtkPartLabelsProp::ReleaseGraphicsResources(vtkWindow* window)
{
  std::ranges::for_each(
    this->Labels, [&](const Label& label) { label.actor->ReleaseGraphicsResources(window); });
}
