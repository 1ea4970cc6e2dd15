#pragma once

#include "TomotractViewsModule.h"

#include <vtkNew.h>
#include <vtkPVDataRepresentation.h>

class vtkPartLabelsProp;
class vtkPolyData;

/// Shows each label of a part at a place that the camera sees, and none over another.
class TOMOTRACTVIEWS_EXPORT vtkPartLabelsRepresentation : public vtkPVDataRepresentation
{
public:
  static vtkPartLabelsRepresentation* New();
  vtkTypeMacro(vtkPartLabelsRepresentation, vtkPVDataRepresentation);

  int ProcessViewRequest(
    vtkInformationRequestKey* request, vtkInformation* inInfo, vtkInformation* outInfo) override;
  void SetVisibility(bool visible) override;
  void SetFontSize(int points);
  void SetMostLabels(int count);

protected:
  vtkPartLabelsRepresentation();
  ~vtkPartLabelsRepresentation() override;

  bool AddToView(vtkView* view) override;
  bool RemoveFromView(vtkView* view) override;
  int FillInputPortInformation(int port, vtkInformation* info) override;
  int RequestData(vtkInformation*, vtkInformationVector**, vtkInformationVector*) override;

private:
  vtkNew<vtkPolyData> Labels;
  vtkNew<vtkPartLabelsProp> Prop;
};
