#include "vtkFrameSteps.h"

#include "ViewBudget.h"

#include <vtkObjectFactory.h>
#include <vtkPVRenderView.h>

vtkStandardNewMacro(vtkFrameSteps);

vtkFrameSteps::vtkFrameSteps() = default;

vtkFrameSteps::~vtkFrameSteps() = default;

void vtkFrameSteps::SetView(vtkPVRenderView* renderView)
{
  this->view = renderView;
  // A proxy sends its properties in no particular order.
  this->SetSeconds(this->stepSeconds);
}

void vtkFrameSteps::SetSeconds(double seconds)
{
  this->stepSeconds = seconds;
  if (this->view)
  {
    tomotract::AllowSteps(this->view->GetRenderer(), seconds);
  }
}

int vtkFrameSteps::GetNeedsAnotherStep()
{
  return this->view && tomotract::NeedsAnotherStep(this->view->GetRenderer()) ? 1 : 0;
}
