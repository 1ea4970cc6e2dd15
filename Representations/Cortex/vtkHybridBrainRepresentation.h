#pragma once

#include "TomotractCortexViewsModule.h"

#include "FrameCache.h"
#include "vtkPlacedRepresentation.h"

#include <vtkNew.h>
#include <vtkSmartPointer.h>

class vtkBrainProp;
class vtkMultiBlockDataSet;
class vtkScalarsToColors;

/// Shows the output of vtkBrainScene in a render view, with a vtkBrainProp. The scene stays on the
/// rank that holds it: the view gets only its outline.
class TOMOTRACTCORTEXVIEWS_EXPORT vtkHybridBrainRepresentation : public vtkPlacedRepresentation
{
public:
  static vtkHybridBrainRepresentation* New();
  vtkTypeMacro(vtkHybridBrainRepresentation, vtkPlacedRepresentation);

  vtkDataObject* GetRenderedDataObject(int port) override;

  /// HybridBrain.xml describes all of these.
  void SetCortexOpacity(double value);
  void SetParcelSaturation(double value);
  void SetShowLeft(bool value);
  void SetShowRight(bool value);
  void SetSilhouettes(bool value);
  void SetSelectedArea(int value);
  void SetActivationDensity(double value);
  void SetShowLegend(bool value);
  void SetSkipEmptySpace(bool value);
  void SetCutPlane(vtkObject* value);
  void SetCutSphere(vtkObject* value);
  void SetGhostOpacity(double value);
  void SetAnatomyBlend(double value);
  void SetShowPointLight(bool value);
  void SetSurfacePoint(double x, double y, double z);
  void SetLightFalloff(double value);
  void SetShowRuler(bool value);
  void SetRulerTarget(int value);
  void SetShowLabels(bool value);
  void SetLabelDistance(double value);
  void SetLabelFontSize(int value);
  void SetLookupTable(vtkScalarsToColors* colorMap);
  void SetMapScalars(bool value);
  void SetDiffuseColor(double red, double green, double blue);

  double GetRulerLength();
  void SetPickRay(const double ends[6]);
  int GetPickedArea();
  double* GetPickedPoint() VTK_SIZEHINT(4);

protected:
  vtkHybridBrainRepresentation();
  ~vtkHybridBrainRepresentation() override;

  vtkProp3D* GetProp() override;
  void UpdateShown(vtkInformation* viewInfo) override;
  void PrepareFrame() override;
  void OrderProps(vtkRenderer* renderer) override;
  int RequestData(vtkInformation*, vtkInformationVector**, vtkInformationVector*) override;

private:
  vtkNew<vtkBrainProp> prop;
  vtkSmartPointer<vtkMultiBlockDataSet> shown;
  tomotract::FrameCache<vtkSmartPointer<vtkMultiBlockDataSet>> frames;
  double pickRay[6] = {};
  double pickedPoint[4] = {};
};
