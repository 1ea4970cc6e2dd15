#pragma once

#include "TomotractFiberViewsModule.h"

#include "vtkPlacedRepresentation.h"

#include <vtkNew.h>

class vtkActor;
class vtkPolyData;

/// Draws the wires of vtkFiberRegions before all else, so that no fiber hides them.
class TOMOTRACTFIBERVIEWS_EXPORT vtkRegionsRepresentation : public vtkPlacedRepresentation
{
public:
  static vtkRegionsRepresentation* New();
  vtkTypeMacro(vtkRegionsRepresentation, vtkPlacedRepresentation);

  void SetLineWidth(double pixels);

protected:
  vtkRegionsRepresentation();
  ~vtkRegionsRepresentation() override;

  vtkProp3D* GetProp() override;
  void UpdateShown(vtkInformation* viewInfo) override;
  void PrepareFrame() override {}
  int RequestData(vtkInformation*, vtkInformationVector**, vtkInformationVector*) override;

private:
  vtkNew<vtkActor> actor;
  vtkNew<vtkPolyData> wires;
};
