#include "vtkSelectFibers.h"

#include "Common/PipelineGuard.h"
#include "Fibers/Core/Selection/SelectFibers.h"
#include "Fibers/vtkFibletData.h"
#include "RegionAdapters.h"

#include <vtkObjectFactory.h>
#include <vtkPlane.h>

using namespace tomotract;

vtkStandardNewMacro(vtkSelectFibers);

void vtkSelectFibers::SetRegion(vtkImplicitFunction* region)
{
  if (this->Function != region)
  {
    this->Function = region;
    this->Modified();
  }
}

vtkMTimeType vtkSelectFibers::GetMTime()
{
  return std::max(this->Superclass::GetMTime(), this->Function ? this->Function->GetMTime() : 0);
}

std::vector<std::uint64_t> vtkSelectFibers::Choose(vtkFibletData* input, const Piece&)
{
  if (input->GetNumberOfCells() == 0)
  {
    // An empty selection has no bounds, and so the region has no valid default.
    return {};
  }
  const SelectionRule rule = RuleOfNumber(this->Rule);
  if (auto* plane = vtkPlane::SafeDownCast(this->Function))
  {
    const auto [origin, normal] = PlaceOfPlane(plane);
    return SelectFibersByPlane(*input->GetFibers(), origin, normal, rule, MonitorOf(this));
  }
  return SelectFibers(
    *input->GetFibers(), *RegionOfFunction(this->Function), rule, MonitorOf(this));
}
