#pragma once

#include "Representations/Octree/Core/VolumeRenderer.h"

class vtkMultiProcessController;

namespace tomotract::octree
{

/// One octree in one view, drawn by this process alone or by several ranks. Each of those casts the
/// rays of one band of rows, and so reads only the tiles that they meet. The first blends all bands
/// into its view. It lives in one OpenGL context, and works in a GlScope.
class SharedVolume
{
public:
  SharedVolume(const std::shared_ptr<const Octree>& octree, bool onCpu);

  /// All `ranks` call it, and all throw if one fails. The status is that of them all, but only the
  /// first gets the errors.
  VolumeStatus Draw(vtkMultiProcessController* ranks, const VolumeScene& scene,
    const FrameBudget& budget, bool writesDepths, const GlScope& scope, const Monitor& monitor);

  /// Whether the last frame threw because of this rank's OpenGL.
  bool HasGlFailed() const { return this->hasGlFailed; }

private:
  /// Runs `work` on each rank, as Together does.
  void Step(vtkMultiProcessController* ranks, const std::function<void()>& work);
  /// Prepares the renderer with this rank's band. True if nothing has changed on any rank.
  bool Prepare(vtkMultiProcessController* ranks, const VolumeScene& scene);
  void ShareDepths(vtkMultiProcessController* ranks, const GlScope& scope);
  bool Cast(vtkMultiProcessController* ranks, const FrameBudget& budget, bool isSame,
    const Monitor& monitor);
  /// On the first rank.
  std::vector<RayPatch> GatherBands(vtkMultiProcessController* ranks, bool withDepths);

  VolumeRenderer renderer;
  Refinement refinement;
  /// On the first rank, the rays of all.
  RayImage joined{ true };
  /// What the borders were chosen for.
  VolumeScene banded;
  std::vector<int> borders;
  bool hasGlFailed = false;
  /// The last frame did not throw.
  bool hasEnded = false;
};

}
