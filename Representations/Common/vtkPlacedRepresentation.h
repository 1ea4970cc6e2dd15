#pragma once

#include "TomotractViewsModule.h"

#include <vtkPVDataRepresentation.h>

class vtkProp3D;

/// A representation that draws its data where it is held, with a prop that the user may transform.
class TOMOTRACTVIEWS_EXPORT vtkPlacedRepresentation : public vtkPVDataRepresentation
{
public:
  vtkTypeMacro(vtkPlacedRepresentation, vtkPVDataRepresentation);

  void SetOrientation(double x, double y, double z);
  void SetOrigin(double x, double y, double z);
  void SetPosition(double x, double y, double z);
  void SetScale(double x, double y, double z);
  void SetUserTransform(const double matrix[16]);

protected:
  int FillInputPortInformation(int port, vtkInformation* info) override;

  virtual vtkProp3D* GetProp() = 0;
};
