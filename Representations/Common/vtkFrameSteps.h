#pragma once

#include "TomotractViewsModule.h"

#include <vtkObject.h>
#include <vtkWeakPointer.h>

class vtkPVRenderView;

/// Lets the GUI reach ViewBudget.h in the process that draws.
class TOMOTRACTVIEWS_EXPORT vtkFrameSteps : public vtkObject
{
public:
  static vtkFrameSteps* New();
  vtkTypeMacro(vtkFrameSteps, vtkObject);

  void SetView(vtkPVRenderView* renderView);
  void SetSeconds(double seconds);
  int GetNeedsAnotherStep();

protected:
  vtkFrameSteps();
  ~vtkFrameSteps() override;

private:
  vtkWeakPointer<vtkPVRenderView> view;
  double stepSeconds = 0;
};
