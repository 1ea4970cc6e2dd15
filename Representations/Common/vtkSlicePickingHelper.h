#pragma once

#include "TomotractViewsModule.h"

#include <vtkPVRayCastPickingHelper.h>

/// Takes the place of ParaView's helper for the P key, and adds the slices of SlicePicks.h.
class TOMOTRACTVIEWS_EXPORT vtkSlicePickingHelper : public vtkPVRayCastPickingHelper
{
public:
  static vtkSlicePickingHelper* New();
  vtkTypeMacro(vtkSlicePickingHelper, vtkPVRayCastPickingHelper);

  /// ParaView calls it by its name, and so finds this one.
  void ComputeIntersection(); // NOLINT(bugprone-derived-method-shadowing-base-method)
};
