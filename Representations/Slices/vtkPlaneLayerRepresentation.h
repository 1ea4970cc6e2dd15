#pragma once

#include "TomotractSliceViewsModule.h"

#include "vtkPlacedRepresentation.h"

#include <memory>

class vtkPlaneView;
class vtkScalarsToColors;

namespace tomotract
{
namespace slices
{
struct Layer;
}
}

/// An image, an octree or a mesh as a layer of a vtkPlaneView. The lowest layer draws them all, on
/// the first rank.
class TOMOTRACTSLICEVIEWS_EXPORT vtkPlaneLayerRepresentation : public vtkPlacedRepresentation
{
public:
  static vtkPlaneLayerRepresentation* New();
  vtkTypeMacro(vtkPlaneLayerRepresentation, vtkPlacedRepresentation);

  void SetVisibility(bool visible) override;
  void SetArrayIdNames(const char*, const char*) override;

  vtkSetMacro(Order, int);
  vtkGetMacro(Order, int);
  vtkSetClampMacro(CacheSize, int, 1, VTK_INT_MAX);
  void SetLookupTable(vtkScalarsToColors* colorMap);
  /// These go to a tomotract::slices::Layer.
  void SetRole(int role);
  void SetComponent(int component);
  void SetInterpolation(int interpolation);
  void SetThreshold(double threshold);
  void SetLabelStyle(int style);
  void SetLabelOpacity(double opacity);
  void SetShowGlyphs(bool shows);
  void SetLineColor(double red, double green, double blue);
  void SetLineWidth(double pixels);
  void SetOpacity(double opacity);

  /// These tell a client what only the server knows. PlaneLayer.xml describes them.
  int GetRoleInUse();
  double GetThresholdInUse();
  const char* GetArrayInUse();
  int GetArrayIsOfCells();
  double* GetFirstWindow() VTK_SIZEHINT(4);
  double* GetVoxelSteps() VTK_SIZEHINT(15);
  double* GetOwnAxes() VTK_SIZEHINT(6);
  const char* GetReading();
  const char* GetVoxelNumber();
  vtkIdType GetBricksRead();

#ifndef __VTK_WRAP__
  /// With its role and threshold settled. It has no data on a client.
  tomotract::slices::Layer Settled();
  /// Whether it has voxels.
  bool IsRaster();
#endif

protected:
  vtkPlaneLayerRepresentation();
  ~vtkPlaneLayerRepresentation() override;

  vtkProp3D* GetProp() override;
  void UpdateShown(vtkInformation* viewInfo) override;
  void PrepareFrame() override;
  int RequestData(vtkInformation*, vtkInformationVector**, vtkInformationVector*) override;
  bool AddToView(vtkView* view) override;
  bool RemoveFromView(vtkView* view) override;

private:
  struct State;

  vtkPlaneView* PlaneView() const;
  /// Follows the data and the choice of its array.
  void ChooseVoxels();

  int Order = 0;
  int CacheSize = 1024;
  std::unique_ptr<State> state;
};
