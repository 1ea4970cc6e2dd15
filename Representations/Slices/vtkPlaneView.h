#pragma once

#include "TomotractSliceViewsModule.h"

#include <vtkPVRenderView.h>

#include <vector>

#ifndef __VTK_WRAP__
#include "PlaneMarks.h"
#endif

class vtkPlaneLayerRepresentation;

namespace tomotract
{
namespace slices
{
struct Layer;
}
}

/// A render view that faces one plane through a crosshair. Whatever moves its camera, that only
/// pans and zooms.
class TOMOTRACTSLICEVIEWS_EXPORT vtkPlaneView : public vtkPVRenderView
{
public:
  static vtkPlaneView* New();
  vtkTypeMacro(vtkPlaneView, vtkPVRenderView);

  void ResetCameraClippingRange() override;

  /// PlaneView.xml describes these.
  void SetPlane(int plane);
  void SetCrosshair(double x, double y, double z);
  void SetXAxis(double x, double y, double z);
  void SetZAxis(double x, double y, double z);
  void SetRadiological(bool isRadiological);
  void SetShowCrosshair(bool shows);
  void SetShowMarks(bool shows);
  void SetShowReadout(bool shows);
  vtkSetMacro(SlabThickness, double);
  const char* GetReadout();

  /// For the proxy, which has gathered it from all processes.
  void Describe(
    bool isAnatomical, const char* unit, double step, const char* readout, const char* notice);
  /// Has a 3D view draw the crosshair, and lends it the layers.
  void ShowIn(vtkPVRenderView* scene);

#ifndef __VTK_WRAP__
  const tomotract::slices::PlaneMarks::Settings& Settings() const
  {
    return this->settings;
  }
  const tomotract::Vector& Position() const
  {
    return this->settings.position;
  }
  tomotract::slices::ScreenAxes Axes() const;
  /// Of all that it shows.
  tomotract::PreciseBox Box() const;
  /// Those that are visible, from the bottom up.
  std::vector<vtkPlaneLayerRepresentation*> Layers();
  std::vector<tomotract::slices::Layer> SettledLayers();

protected:
  vtkPlaneView();
  ~vtkPlaneView() override;

  void Render(bool interactive, bool skipsRendering) override;
  void AboutToRenderOnLocalProcess(bool interactive) override;

private:
  /// From the plane to the farthest thing on either side, and a margin.
  double Reach() const;
  void FacePlane();
  void KeepCrosshairInSight();
  void OnCameraReset();
  void Fit();

  tomotract::slices::PlaneMarks::Settings settings;
  tomotract::slices::PlaneMarks marks;
  double SlabThickness = 0;
  tomotract::Vector lastPosition{};
  /// While the camera has this scale, the user has not zoomed, and it follows the view's shape.
  double fittedScale = 0;
#endif
};
