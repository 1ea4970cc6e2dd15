#pragma once

#include "Common/ImplicitShape.h"
#include "Representations/Engine/BackendChoice.h"
#include "TomotractOctreeViewsModule.h"

#include "Representations/Octree/Core/VolumeScene.h"
#include "Representations/Octree/Core/VolumeStatus.h"
#include "VolumeLook.h"

#include <vtkNew.h>
#include <vtkProp3D.h>

#include <functional>

class vtkMultiProcessController;
class vtkTextActor;

/// Draws an octree as a volume.
///
/// It is drawn after all else, and its rays end at opaque geometry. Depth peeling cannot split its
/// rays, so where the view has translucent geometry it is drawn before that, and hides what lies
/// behind the place where half the light is gone.
class TOMOTRACTOCTREEVIEWS_EXPORT vtkOctreeProp : public vtkProp3D
{
public:
  static vtkOctreeProp* New();
  vtkTypeMacro(vtkOctreeProp, vtkProp3D);

  struct Settings
  {
    tomotract::Backend backend = tomotract::Backend::Automatic;
    tomotract::octree::VolumeLook look;
    /// Its camera, classification, crop, lights and motion are filled in for each frame.
    tomotract::octree::VolumeScene scene;
    vtkSmartPointer<vtkObject> cropShape;
    bool cropKeepsInside = true;
    bool showsLevel = false;
    /// Gets the finished share of a still frame that takes long.
    std::function<void(double)> reportProgress = [](double) {};
  };
  Settings& GetSettings() { return this->settings; }

  /// Null draws nothing. The cache lasts as long as the octree stays the same. Where several
  /// ranks draw a frame each for itself, only the one that is `first` draws it.
  void SetOctree(std::shared_ptr<const tomotract::octree::Octree> shown, bool first);
  const tomotract::octree::VolumeStatus& GetStatus() const { return this->status; }

  /// Automatic before the first frame.
  tomotract::Backend GetBackendInUse() const;

  using vtkProp3D::GetBounds;
  double* GetBounds() override;
  int RenderOpaqueGeometry(vtkViewport* viewport) override;
  int RenderVolumetricGeometry(vtkViewport* viewport) override;
  int RenderOverlay(vtkViewport* viewport) override;
  void ReleaseGraphicsResources(vtkWindow* window) override;

protected:
  vtkOctreeProp();
  ~vtkOctreeProp() override;

private:
  struct Graphics;

  void DropGraphics();
  void UpdateClassification();
  tomotract::Monitor Warnings();
  void FillInScene(vtkRenderer* renderer);
  void MakeGraphics(vtkRenderer* renderer);
  void Draw(vtkRenderer* renderer, bool writesDepths);
  void DrawGuarded(vtkViewport* viewport, bool writesDepths);
  void Report();

  Settings settings;
  std::shared_ptr<const tomotract::octree::Octree> octree;
  std::unique_ptr<Graphics> graphics;
  tomotract::octree::VolumeStatus status;
  vtkNew<vtkTextActor> label;
  tomotract::octree::VolumeLook classifiedLook;
  vtkMTimeType classifiedTime = 0;
  tomotract::WatchedShape cropShape;
  std::size_t warnedCacheBytes = 0;
  std::string lastFailure;
  tomotract::BackendChoice choice{ "the volume", { tomotract::Backend::ComputeShader } };
  bool isFirst = true;
  bool isDrawn = false;
};
