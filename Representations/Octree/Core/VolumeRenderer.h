#pragma once

#include "Common/Core/Monitor.h"
#include "Representations/Octree/Core/RayPass.h"
#include "Representations/Octree/Core/VolumeBackend.h"
#include "Representations/Octree/Core/VolumeStatus.h"

namespace tomotract::octree
{

struct Detail
{
  /// In half-levels, for want of room.
  int coarsening = 0;
  /// Between rays, in pixels, while the camera moves.
  int stride = 1;
};

/// Renders a band of one octree's picture: finds the finest levels that fit the cache, has their
/// tiles loaded, and casts the rays. It lives in one OpenGL context, and works in a GlScope.
///
/// A survey is a picture of few rays. It finds out cheaply what the real one will need.
class VolumeRenderer
{
public:
  VolumeRenderer(const std::shared_ptr<const Octree>& octree, bool onCpu);

  /// A frame calls these three in turn, and gives the back end the view's depths before the second.
  void Prepare(const VolumeScene& newScene);
  /// The finest that the cache, and while the camera moves the time, allow.
  Detail ChooseDetail(const RowBand& rows, const Monitor& monitor);
  /// With that detail or less. A still frame is complete.
  void Render(const Detail& detail, const Monitor& monitor);

  /// For the prepared scene. See Bands.h.
  std::vector<int> BandBorders(int count);
  VolumeBackend& Rays() { return *this->backend; }
  RayImage& Picture() { return this->picture; }
  VolumeStatus TakeStatus();

private:
  /// The pass for a picture whose rays are `stride` apart, `halfLevels` too coarse.
  RayPass PassFor(const RayCamera& camera, int stride, int halfLevels) const;
  RayPass SurveyFor(int stride, int halfLevels) const;
  std::vector<RayGroup> Begin(const RayPass& pass, RayImage& image);
  RayReports Cast(const RayPass& pass, RayImage& image, const std::vector<RayGroup>& groups);
  void ReportProgress(std::size_t waitingGroups, std::size_t allGroups);
  /// Pins the reported tiles that are resident, and returns those that are missing.
  std::vector<Page> Pin(const std::vector<Page>& pages);

  /// Loads what the survey's rays need, as far as the cache and the time allow.
  TileCache::Outcome Settle(RayPass pass, Clock::time_point deadline);
  /// Reads nothing. It errs towards yes.
  bool MayFit(int halfLevels);
  bool Fits(int halfLevels);
  void ChooseCoarsening();
  /// Casts every ray to its end, through the cache a part at a time if need be.
  void Finish(RayPass pass);
  void ChooseStride();
  void RenderMoving();

  std::unique_ptr<VolumeBackend> backend;
  TileCache cache;
  RayImage survey;
  RayImage picture;
  VolumeScene scene;
  RowBand band;
  /// True if `picture` holds the finished still frame of `scene` and `band`.
  bool isFinished = false;
  /// In half-levels. The last frame's is the first guess for the next.
  int coarsening = 0;
  double secondsPerRay = 0;
  int movingStride = 1;
  /// A bit for each level that rays sampled.
  std::uint32_t levelsSeen = 0;
  /// Of the step that is under way.
  Monitor progress;
  double shareDone = 0;
};

}
