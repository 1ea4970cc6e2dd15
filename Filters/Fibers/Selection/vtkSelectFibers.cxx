#include "vtkSelectFibers.h"

#include "Common/ImplicitShape.h"
#include "Common/PipelineGuard.h"
#include "Fibers/Core/Selection/SelectFibers.h"
#include "Fibers/vtkFibletData.h"

#include <vtkImplicitFunction.h>
#include <vtkObjectFactory.h>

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
  const Shape shape = ShapeOf(this->Function);
  return shape.kind == Shape::Kind::Plane
    ? SelectFibersByPlane(*input->GetFibers(), shape, rule, MonitorOf(this))
    : SelectFibers(*input->GetFibers(), *MakeRegion(shape), rule, MonitorOf(this));
}
