#pragma once

#include "TomotractViewsModule.h"

#include <vtkObject.h>

class vtk3DWidgetRepresentation;

/// Has the widget of a region drawn before all else, so that fibers do not bury it.
class TOMOTRACTVIEWS_EXPORT vtkWidgetLift : public vtkObject
{
public:
  static vtkWidgetLift* New();
  vtkTypeMacro(vtkWidgetLift, vtkObject);

  void Lift(vtk3DWidgetRepresentation* widget);
};
