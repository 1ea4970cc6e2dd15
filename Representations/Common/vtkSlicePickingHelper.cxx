#include "vtkSlicePickingHelper.h"

#include "Common/Ranks.h"
#include "SlicePicks.h"

#include <vtkAlgorithm.h>
#include <vtkIdTypeArray.h>
#include <vtkObjectFactory.h>
#include <vtkSelection.h>
#include <vtkSelectionNode.h>

using namespace tomotract;

namespace
{

const PickableSlice* SliceIn(vtkAlgorithm* source)
{
  source->UpdatePiece(RankIndex(AllRanks()), RankCount(AllRanks()), 0);
  auto* selection = vtkSelection::SafeDownCast(source->GetOutputDataObject(0));
  auto* ids = vtkIdTypeArray::SafeDownCast(selection && selection->GetNumberOfNodes() == 1
      ? selection->GetNode(0)->GetSelectionList()
      : nullptr);
  return ids && ids->GetNumberOfValues() == 1 ? PickableSlice::Named(ids->GetValue(0)) : nullptr;
}

}

vtkStandardNewMacro(vtkSlicePickingHelper);

void vtkSlicePickingHelper::ComputeIntersection()
{
  const PickableSlice* slice = this->Selection ? SliceIn(this->Selection) : nullptr;
  if (HoldsOnAll(AllRanks(), !slice))
  {
    this->Superclass::ComputeIntersection();
    return;
  }
  std::vector<double> numbers;
  if (const auto hit = slice ? slice->Meet(std::to_array(this->PointA), std::to_array(this->PointB))
                             : std::nullopt)
  {
    numbers.assign(hit->point.begin(), hit->point.end());
    numbers.insert(numbers.end(), hit->normal.begin(), hit->normal.end());
  }
  numbers = FromAll(AllRanks(), numbers);
  numbers.resize(6, std::numeric_limits<double>::quiet_NaN());
  std::copy_n(numbers.begin(), 3, this->Intersection);
  std::copy_n(numbers.begin() + 3, 3, this->IntersectionNormal);
}
