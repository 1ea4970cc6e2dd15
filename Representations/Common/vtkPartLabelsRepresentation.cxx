#include "vtkPartLabelsRepresentation.h"

#include "vtkPartLabelsProp.h"

#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkObjectFactory.h>
#include <vtkPVRenderView.h>
#include <vtkPolyData.h>
#include <vtkRenderer.h>

vtkStandardNewMacro(vtkPartLabelsRepresentation);

vtkPartLabelsRepresentation::vtkPartLabelsRepresentation() = default;
vtkPartLabelsRepresentation::~vtkPartLabelsRepresentation() = default;

void vtkPartLabelsRepresentation::SetVisibility(bool visible)
{
  this->Prop->SetVisibility(visible);
  this->Superclass::SetVisibility(visible);
}

void vtkPartLabelsRepresentation::SetFontSize(int points)
{
  this->Prop->FontSize = points;
}

void vtkPartLabelsRepresentation::SetMostLabels(int count)
{
  this->Prop->MostLabels = count;
}

bool vtkPartLabelsRepresentation::AddToView(vtkView* view)
{
  auto* renderView = vtkPVRenderView::SafeDownCast(view);
  if (renderView)
  {
    renderView->GetNonCompositedRenderer()->AddViewProp(this->Prop);
  }
  return renderView && this->Superclass::AddToView(view);
}

bool vtkPartLabelsRepresentation::RemoveFromView(vtkView* view)
{
  auto* renderView = vtkPVRenderView::SafeDownCast(view);
  if (renderView)
  {
    renderView->GetNonCompositedRenderer()->RemoveViewProp(this->Prop);
  }
  return renderView && this->Superclass::RemoveFromView(view);
}

int vtkPartLabelsRepresentation::FillInputPortInformation(int, vtkInformation* info)
{
  info->Set(INPUT_REQUIRED_DATA_TYPE(), "vtkPolyData");
  // A client has no input.
  info->Set(INPUT_IS_OPTIONAL(), 1);
  return 1;
}

int vtkPartLabelsRepresentation::RequestData(
  vtkInformation* request, vtkInformationVector** inputs, vtkInformationVector* outputs)
{
  this->Labels->Initialize();
  if (vtkPolyData* input = vtkPolyData::GetData(inputs[0]))
  {
    this->Labels->ShallowCopy(input);
  }
  return this->Superclass::RequestData(request, inputs, outputs);
}

int vtkPartLabelsRepresentation::ProcessViewRequest(
  vtkInformationRequestKey* request, vtkInformation* inInfo, vtkInformation* outInfo)
{
  if (!this->Superclass::ProcessViewRequest(request, inInfo, outInfo))
  {
    return 0;
  }
  if (request == vtkPVView::REQUEST_UPDATE())
  {
    vtkPVRenderView::SetPiece(inInfo, this, this->Labels);
    vtkPVRenderView::SetDeliverToAllProcesses(inInfo, this, true);
  }
  else if (request == vtkPVView::REQUEST_RENDER())
  {
    this->Prop->SetLabels(vtkPolyData::SafeDownCast(vtkPVView::GetDeliveredPiece(inInfo, this)));
  }
  return 1;
}
