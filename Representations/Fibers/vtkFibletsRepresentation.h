#pragma once

#include "TomotractFiberViewsModule.h"

#include <vtkNew.h>
#include <vtkPVDataRepresentation.h>
#include <vtkSmartPointer.h>

#include <map>

class vtkActor;
class vtkFibletData;
class vtkFibletMapper;
class vtkScalarsToColors;

/// Shows fiblets in a render view, and compresses other lines to do so. The fiblets stay on the
/// rank that holds them: the view gets only their outline.
class TOMOTRACTFIBERVIEWS_EXPORT vtkFibletsRepresentation : public vtkPVDataRepresentation
{
public:
  static vtkFibletsRepresentation* New();
  vtkTypeMacro(vtkFibletsRepresentation, vtkPVDataRepresentation);

  int ProcessViewRequest(
    vtkInformationRequestKey* request, vtkInformation* inInfo, vtkInformation* outInfo) override;
  vtkDataObject* GetRenderedDataObject(int port) override;
  void SetVisibility(bool visible) override;

  /// These go to vtkFibletMapper.
  void SetFiberBackend(int backend);
  void SetFiberColoring(int coloring);
  void SetFiberCulling(bool culling);
  void SetFiberAmbientOcclusion(bool occlusion);
  void SetLookupTable(vtkScalarsToColors* colorMap);
  void SetMapScalars(bool map);
  const char* GetFiberBackendInUse();
  vtkIdType GetDrawnFiblets();

  /// These go to the actor and its property.
  void SetAmbient(double share);
  void SetDiffuse(double share);
  void SetFiberShine(double share);
  void SetDiffuseColor(double red, double green, double blue);
  void SetLineWidth(double pixels);
  void SetOrientation(double x, double y, double z);
  void SetOrigin(double x, double y, double z);
  void SetPosition(double x, double y, double z);
  void SetScale(double x, double y, double z);
  void SetUserTransform(const double matrix[16]);

protected:
  vtkFibletsRepresentation();
  ~vtkFibletsRepresentation() override;

  int FillInputPortInformation(int port, vtkInformation* info) override;
  int RequestData(vtkInformation*, vtkInformationVector**, vtkInformationVector*) override;
  bool AddToView(vtkView* view) override;
  bool RemoveFromView(vtkView* view) override;

private:
  void ChooseColorArray();

  vtkNew<vtkActor> actor;
  vtkNew<vtkFibletMapper> mapper;
  /// By cache key. A view that caches an animation skips our update for a frame that it has seen.
  std::map<double, vtkSmartPointer<vtkFibletData>> frames;
};
