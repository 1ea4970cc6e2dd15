#include "SlicePicks.h"

#include <vtkIdTypeArray.h>
#include <vtkInformation.h>
#include <vtkPVDataRepresentation.h>
#include <vtkPVRenderView.h>
#include <vtkSelection.h>
#include <vtkSelectionNode.h>

#include <set>

namespace tomotract
{
namespace
{

constexpr vtkIdType FirstSliceId = vtkIdType{ 1 } << 50;

std::set<const PickableSlice*>& AllSlices()
{
  static auto* const all = new std::set<const PickableSlice*>;
  return *all;
}

}

PickableSlice::PickableSlice(
  vtkPVDataRepresentation* representation, vtkProp* drawing, Meeting meeting)
  : Meet(std::move(meeting))
  , owner(representation)
  , prop(drawing)
{
  AllSlices().insert(this);
}

PickableSlice::~PickableSlice()
{
  AllSlices().erase(this);
}

void PickableSlice::AddTo(vtkView* view) const
{
  if (auto* renderView = vtkPVRenderView::SafeDownCast(view))
  {
    renderView->RegisterPropForHardwareSelection(this->owner, this->prop);
  }
}

void PickableSlice::RemoveFrom(vtkView* view) const
{
  if (auto* renderView = vtkPVRenderView::SafeDownCast(view))
  {
    renderView->UnRegisterPropForHardwareSelection(this->owner, this->prop);
  }
}

void PickableSlice::SettleSelection(bool isWanted) const
{
  auto* view = vtkPVRenderView::SafeDownCast(this->owner->GetView());
  vtkSelection* selection = view ? view->GetLastSelection() : nullptr;
  if (!selection)
  {
    return;
  }
  const int mode = view->GetInteractionMode();
  const bool isPick = isWanted && selection->GetNumberOfNodes() == 1 &&
    mode != vtkPVRenderView::INTERACTION_MODE_SELECTION &&
    mode != vtkPVRenderView::INTERACTION_MODE_POLYGON;
  for (unsigned index = selection->GetNumberOfNodes(); index-- > 0;)
  {
    vtkSelectionNode* node = selection->GetNode(index);
    vtkInformation* facts = node->GetProperties();
    if (facts->Get(vtkSelectionNode::SOURCE()) != this->owner)
    {
      continue;
    }
    if (!isPick || facts->Get(vtkSelectionNode::PIXEL_COUNT()) > 1)
    {
      selection->RemoveNode(index);
      continue;
    }
    const vtkNew<vtkIdTypeArray> id;
    id->InsertNextValue(FirstSliceId + this->owner->GetUniqueIdentifier());
    node->SetSelectionList(id);
    facts->Remove(vtkSelectionNode::PROCESS_ID());
    facts->Remove(vtkSelectionNode::COMPOSITE_INDEX());
  }
}

const PickableSlice* PickableSlice::Named(vtkIdType cellId)
{
  const auto found = std::ranges::find_if(AllSlices(),
    [cellId](const PickableSlice* slice)
    { return FirstSliceId + slice->owner->GetUniqueIdentifier() == cellId; });
  return found == AllSlices().end() ? nullptr : *found;
}

std::optional<SliceHit> MeetPlane(
  const Vector& from, const Vector& to, const Vector& origin, const Vector& normal)
{
  const Vector point = Mix(from, to, Dot(origin - from, normal) / Dot(to - from, normal));
  return IsFinite(point) ? std::optional(SliceHit{ point, Unit(normal) }) : std::nullopt;
}

}
