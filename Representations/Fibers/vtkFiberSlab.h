#pragma once

#include "TomotractFiberViewsModule.h"

#include <vtkPVPlane.h>

/// A plane with a thickness, as the shape of a cut.
class TOMOTRACTFIBERVIEWS_EXPORT vtkFiberSlab : public vtkPVPlane
{
public:
  static vtkFiberSlab* New();
  vtkTypeMacro(vtkFiberSlab, vtkPVPlane);

  vtkSetMacro(Thickness, double);
  vtkGetMacro(Thickness, double);

private:
  double Thickness = 1;
};
