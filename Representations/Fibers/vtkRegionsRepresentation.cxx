#include "vtkRegionsRepresentation.h"

#include "Common/Gathering.h"
#include "Common/PipelineGuard.h"
#include "Common/Ranks.h"
#include "DepthBands.h"

#include <vtkActor.h>
#include <vtkCellData.h>
#include <vtkInformationVector.h>
#include <vtkObjectFactory.h>
#include <vtkPolyData.h>
#include <vtkPolyDataMapper.h>
#include <vtkProperty.h>

using namespace tomotract;

vtkStandardNewMacro(vtkRegionsRepresentation);

vtkRegionsRepresentation::vtkRegionsRepresentation()
{
  const vtkNew<vtkPolyDataMapper> mapper;
  mapper->SetInputData(this->wires);
  mapper->SetScalarModeToUseCellFieldData();
  mapper->SelectColorArray("RuleColor");
  this->actor->SetMapper(mapper);
  this->actor->GetProperty()->LightingOff();
  this->actor->PickableOff();
  DrawOnTop(this->actor);
}

vtkRegionsRepresentation::~vtkRegionsRepresentation() = default;

vtkProp3D* vtkRegionsRepresentation::GetProp()
{
  return this->actor;
}

void vtkRegionsRepresentation::SetLineWidth(double pixels)
{
  this->actor->GetProperty()->SetLineWidth(static_cast<float>(pixels));
}

int vtkRegionsRepresentation::RequestData(
  vtkInformation* request, vtkInformationVector** inputs, vtkInformationVector* outputs)
{
  this->wires->Initialize();
  const auto take = [&](vtkDataObject* piece)
  {
    const auto whole = GatherWhole(AllRanks(), piece, GatherOn::FirstRank);
    if (auto* regions = vtkPolyData::SafeDownCast(whole))
    {
      this->wires->SetPoints(regions->GetPoints());
      this->wires->SetLines(regions->GetLines());
      const vtkIdType count = regions->GetNumberOfLines();
      this->wires->GetCellData()->CopyAllocate(regions->GetCellData(), count);
      this->wires->GetCellData()->CopyData(
        regions->GetCellData(), 0, count, regions->GetNumberOfVerts());
    }
  };
  if (vtkDataObject* piece = vtkDataObject::GetData(inputs[0]))
  {
    RunGuarded(this, [&] { take(piece); });
  }
  return this->Superclass::RequestData(request, inputs, outputs);
}

void vtkRegionsRepresentation::UpdateShown(vtkInformation* viewInfo)
{
  this->ShowOutline(
    viewInfo, this->wires->GetNumberOfLines() > 0 ? this->wires->GetBounds() : nullptr);
}
