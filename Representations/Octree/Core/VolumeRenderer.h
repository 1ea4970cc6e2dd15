#pragma once

#include "Common/Core/Monitor.h"
#include "Representations/Engine/FrameBudget.h"
#include "Representations/Octree/Core/RayPass.h"
#include "Representations/Octree/Core/VolumeBackend.h"
#include "Representations/Octree/Core/VolumeStatus.h"

namespace tomotract::octree
{

/// Renders a band of one octree's picture: finds the finest levels that fit the cache, has their
/// tiles loaded, and casts the rays. It lives in one OpenGL context, and works in a GlScope.
///
/// A survey is a picture of few rays. It finds out cheaply what the real one will need.
class VolumeRenderer
{
public:
  VolumeRenderer(const std::shared_ptr<const Octree>& octree, bool onCpu);

  /// A frame starts with these two, and gives the back end the view's depths. They are true if
  /// nothing has changed.
  bool Prepare(const VolumeScene& newScene);
  bool SetBand(const RowBand& rows);

  /// The pixels between the rays of a draft that takes that long.
  int ChooseStride(double seconds);
  /// It waits as long again for its tiles, and then makes do with coarser ones.
  void Draft(int stride, double seconds);

  /// The complete picture takes these three in turn. Each of the last two goes on from its last
  /// call, and gives nothing or false while it is not done.
  void StartAnew();
  /// The half-levels by which the picture must be too coarse, for want of room.
  std::optional<int> ChooseCoarsening(const Deadline& deadline, const Monitor& monitor);
  /// With that many or more.
  bool Refine(int halfLevels, const Deadline& deadline, const Monitor& monitor);
  /// Casts those rays of a complete picture again whose end has moved.
  void FollowDepths(const Monitor& monitor);

  /// For the prepared scene. See Bands.h.
  std::vector<int> BandBorders(int count);
  VolumeBackend& Rays() { return *this->backend; }
  RayImage& Picture() { return this->showsDraft ? this->draft : this->picture; }
  /// The rows that are complete so far, and the draft above them.
  void Blend(bool withDepths, const GlScope& scope);
  VolumeStatus TakeStatus();

private:
  /// The rays of a pass, cast in rounds. After each, the tiles that they wait for are loaded.
  struct Casting
  {
    RayPass pass;
    std::vector<RayGroup> groups;
    std::size_t all = 0;
    /// Of this round.
    std::size_t next = 0;
    RayReports reports{};
  };
  /// How far ChooseCoarsening has come.
  struct Search
  {
    enum class Stage
    {
      Coarser,
      Finer,
      Back,
      Done,
    };
    Stage stage = Stage::Coarser;
    int failed = -1;
  };

  /// The pass for a picture whose rays are `stride` apart, `halfLevels` too coarse.
  RayPass PassFor(const RayCamera& camera, int stride, int halfLevels) const;
  RayPass SurveyFor(int stride, int halfLevels) const;
  Casting Begin(const RayPass& pass, RayImage& image);
  /// Nothing if the round is not over by the deadline.
  std::optional<std::vector<Page>> CastRound(
    Casting& casting, RayImage& image, const Deadline& deadline);
  /// Pins the reported tiles that are resident, and returns those that are missing.
  std::vector<Page> Pin(const std::vector<Page>& pages);

  /// Loads what a survey's rays need, as far as the cache and the time allow.
  TileCache::Outcome Settle(Casting& casting, const Deadline& deadline);
  TileCache::Outcome Settle(const RayPass& pass, const Deadline& deadline);
  /// Reads nothing. It errs towards yes.
  bool MayFit(int halfLevels);
  /// Nothing if that is not known by the deadline.
  std::optional<bool> Fits(int halfLevels, const Deadline& deadline);
  bool IsCoarsest(int halfLevels) const;
  void PlanTrial();
  /// Casts every ray to its end, through the cache a part at a time if need be.
  bool Finish(Casting& casting, RayImage& image, const Deadline& deadline);

  std::unique_ptr<VolumeBackend> backend;
  TileCache cache;
  RayImage survey;
  RayImage draft;
  RayImage picture;
  VolumeScene scene;
  RowBand band;
  bool showsDraft = false;
  /// In half-levels. The last frame's is the first guess for the next.
  int coarsening = 0;
  Search search;
  /// Those that are under way.
  std::optional<Casting> trial;
  std::optional<Casting> growing;
  DraftPace pace;
  /// A bit for each level that rays sampled.
  std::uint32_t levelsSeen = 0;
  /// Of the step that is under way.
  Monitor progress;
  double shareDone = 0;
};

}
