#pragma once

#include "TomotractSliceViewsModule.h"

#include "vtkPlacedRepresentation.h"

#include <memory>

/// Draws the three slices of the planes beside a 3D view, with all their layers. Of its own input
/// it takes only the bounds.
class TOMOTRACTSLICEVIEWS_EXPORT vtkThreePlanesRepresentation : public vtkPlacedRepresentation
{
public:
  static vtkThreePlanesRepresentation* New();
  vtkTypeMacro(vtkThreePlanesRepresentation, vtkPlacedRepresentation);

  void SetArrayIdNames(const char*, const char*) override;
  void SetVisibility(bool visible) override;

protected:
  vtkThreePlanesRepresentation();
  ~vtkThreePlanesRepresentation() override;

  vtkProp3D* GetProp() override;
  void UpdateShown(vtkInformation* viewInfo) override;
  void PrepareFrame() override {}
  int RequestData(vtkInformation*, vtkInformationVector**, vtkInformationVector*) override;
  bool AddToView(vtkView* view) override;
  bool RemoveFromView(vtkView* view) override;

private:
  struct State;
  std::unique_ptr<State> state;
};
