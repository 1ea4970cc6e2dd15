#pragma once

#include "Common/Core/Math/Sightlines.h"

#include <vtkProp.h>
#include <vtkSmartPointer.h>

#include <vector>

class vtkPolyData;
class vtkTextActor;

/// Lays out the labels that Metrology/Inspection/PartLabels.h describes, for each frame.
class vtkPartLabelsProp : public vtkProp
{
public:
  static vtkPartLabelsProp* New();
  vtkTypeMacro(vtkPartLabelsProp, vtkProp);

  /// It may be null.
  void SetLabels(vtkPolyData* data);

  int RenderOpaqueGeometry(vtkViewport* viewport) override;
  int RenderOverlay(vtkViewport* viewport) override;
  void ReleaseGraphicsResources(vtkWindow* window) override;

  int FontSize = 14;
  int MostLabels = 20;

protected:
  vtkPartLabelsProp();
  ~vtkPartLabelsProp() override;

private:
  struct Label
  {
    vtkSmartPointer<vtkTextActor> actor;
    std::vector<std::pair<tomotract::Vector, tomotract::Sightlines>> anchors;
  };

  std::vector<Label> Labels;
  std::vector<vtkTextActor*> Shown;
  vtkMTimeType LabelTime = 0;
};
