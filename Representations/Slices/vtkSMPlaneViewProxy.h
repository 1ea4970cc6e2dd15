#pragma once

#include "TomotractSliceViewsModule.h"

#include <vtkSMRenderViewProxy.h>

#include <memory>
#include <string>
#include <vector>

namespace tomotract
{
namespace slices
{
class PlanePointer;
}
}

/// Gives each kind of data its display, keeps the layers' colors fit for their roles, and gathers
/// the readout.
class TOMOTRACTSLICEVIEWS_EXPORT vtkSMPlaneViewProxy : public vtkSMRenderViewProxy
{
public:
  static vtkSMPlaneViewProxy* New();
  vtkTypeMacro(vtkSMPlaneViewProxy, vtkSMRenderViewProxy);

  const char* GetRepresentationType(vtkSMSourceProxy* producer, int outputPort) override;
  void Update() override;
  void SetupInteractor(vtkRenderWindowInteractor* interactor) override;

#ifndef __VTK_WRAP__
  /// The visible displays of images, octrees, meshes and fibers, from the bottom up.
  std::vector<vtkSMProxy*> Layers();
  /// Puts the crosshair on the voxel in the middle of the lowest layer.
  void CenterCrosshair();
#endif

protected:
  vtkSMPlaneViewProxy();
  ~vtkSMPlaneViewProxy() override;

private:
  void Describe(const std::vector<vtkSMProxy*>& layers);

  std::unique_ptr<tomotract::slices::PlanePointer> pointer;
  std::string lastWarning;
  bool isUpdating = false;
};
