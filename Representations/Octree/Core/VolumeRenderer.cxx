#include "Representations/Octree/Core/VolumeRenderer.h"

#include "Common/Core/Errors.h"
#include "Common/Core/MonitorPart.h"
#include "Representations/Engine/GlDriver.h"
#include "Representations/Octree/Core/Bands.h"

#include <bit>

namespace tomotract::octree
{
namespace
{

/// A tile covers at least 16 pixels each way, so a survey misses only slivers.
constexpr int SurveyStride = 8;
constexpr int MaxCoarsening = 80;
constexpr int MaxStride = 24;
/// What stands in for missing tiles while the camera moves is this many times as coarse.
constexpr int StandInFactor = 4;
constexpr auto Never = Clock::time_point::max() - std::chrono::hours(1);

/// For casting a moving frame's rays, and again for waiting for its tiles.
std::chrono::milliseconds MovingBudget()
{
  return std::chrono::milliseconds(IsSoftwareGl() ? 50 : 20);
}

}

VolumeRenderer::VolumeRenderer(const std::shared_ptr<const Octree>& octree, bool onCpu)
  : backend((onCpu ? MakeCpuRays : MakeComputeRays)(octree->Header().type))
  , cache(octree, this->backend->Tiles())
  , survey(onCpu)
  , picture(onCpu)
{
}

RayPass VolumeRenderer::PassFor(const RayCamera& camera, int stride, int halfLevels) const
{
  const TileLayout& layout = this->cache.Layout();
  // A coarser level has weaker gradients, and what they show would vanish while the camera moves.
  const double byStride = this->scene.classification->usesGradient ? 1 : stride;
  RayPass pass{ { stride }, camera, std::max(byStride, std::exp2(halfLevels / 2.0)) };
  const double pixel = pass.coarseness * camera.SmallestPixelIn(layout.Extent());
  const int coarsest = static_cast<int>(layout.Levels().size()) - 1;
  pass.finestLevel = std::clamp(this->scene.finestLevel, layout.FinestLevel(), coarsest);
  // Rays put off a change of level by a few percent.
  const double margin = camera.PixelSize()[1] > 0 ? 1.1 : 1;
  while (pass.finestLevel < coarsest &&
    layout.Levels()[pass.finestLevel + 1].detailSize * margin <= pixel)
  {
    ++pass.finestLevel;
  }
  return pass;
}

RayPass VolumeRenderer::SurveyFor(int stride, int halfLevels) const
{
  // The tiles of a large screenshot must agree on their levels, once the cache limits those.
  const bool isWhole = this->scene.camera.IsTile();
  RayPass pass = this->PassFor(
    isWhole ? this->scene.camera.WholePicture() : this->scene.camera, stride, halfLevels);
  pass.stride = SurveyStride * std::min(stride, static_cast<int>(pass.coarseness));
  pass.seesScene = !isWhole;
  pass.reportsResidents = true;
  return pass;
}

RayReports VolumeRenderer::Cast(
  const RayPass& pass, RayImage& image, const std::vector<RayGroup>& groups)
{
  RayJob job = MakeRayJob(this->scene, pass, this->cache);
  job.rows = image.Rows();
  return this->backend->Cast(job, image, groups);
}

std::vector<RayGroup> VolumeRenderer::Begin(const RayPass& pass, RayImage& image)
{
  this->cache.Update(pass.finestLevel, true);
  image.Place(pass.camera, pass.stride,
    pass.camera.PixelsOf(this->cache.Pages().VisibleExtent(pass.finestLevel)), this->band);
  return image.Groups();
}

void VolumeRenderer::ReportProgress(std::size_t waitingGroups, std::size_t allGroups)
{
  // A survey may be repeated, and the bar should not go back.
  this->shareDone = std::max(
    this->shareDone, 1 - static_cast<double>(waitingGroups) / static_cast<double>(allGroups));
  this->progress.Progress(this->shareDone);
}

std::vector<Page> VolumeRenderer::Pin(const std::vector<Page>& pages)
{
  std::vector<Page> missing;
  for (const Page page : pages)
  {
    this->levelsSeen |= 1U << this->cache.Layout().LevelOf(page);
    if (const std::optional<Slot> slot = this->cache.Pages().SlotOf(page))
    {
      this->cache.Slots().Touch(*slot);
    }
    else if (this->cache.Pages().KindOf(page) == PageEntry::Missing)
    {
      missing.push_back(page);
    }
  }
  return missing;
}

TileCache::Outcome VolumeRenderer::Settle(RayPass pass, Clock::time_point deadline)
{
  this->levelsSeen = 0;
  auto groups = this->Begin(pass, this->survey);
  for (const std::size_t all = groups.size(); !groups.empty(); pass.startsAnew = false)
  {
    this->ReportProgress(groups.size(), all);
    RayReports reports = this->Cast(pass, this->survey, groups);
    const TileCache::Outcome outcome = this->cache.Load(this->Pin(reports.pages), deadline);
    if (outcome != TileCache::Outcome::Loaded)
    {
      return outcome;
    }
    this->cache.Update(pass.finestLevel, false);
    groups = std::move(reports.waitingGroups);
  }
  return TileCache::Outcome::Loaded;
}

bool VolumeRenderer::MayFit(int halfLevels)
{
  RayPass pass = this->SurveyFor(1, halfLevels);
  pass.fallsBack = true;
  std::set<Page> pages;
  for (auto groups = this->Begin(pass, this->survey); !groups.empty(); pass.startsAnew = false)
  {
    RayReports reports = this->Cast(pass, this->survey, groups);
    pages.insert(reports.pages.begin(), reports.pages.end());
    groups = std::move(reports.waitingGroups);
  }
  // Where tiles can be empty, about half of those that have not been read turn out to be.
  const Classification& rules = *this->scene.classification;
  const double unreadShare = rules.mode == RayMode::Mean || !rules.skipsEmptySpace ? 1 : 0.5;
  double slots = 0;
  for (const Page page : pages)
  {
    const PageEntry::Kind kind = this->cache.Pages().KindOf(page);
    if (kind == PageEntry::Missing || kind == PageEntry::Resident)
    {
      slots += this->cache.Pages().HasBeenRead(page) ? 1 : unreadShare;
    }
  }
  return slots <= this->cache.Capacity();
}

bool VolumeRenderer::Fits(int halfLevels)
{
  this->cache.Slots().Unpin();
  return this->Settle(this->SurveyFor(1, halfLevels), Never) == TileCache::Outcome::Loaded;
}

void VolumeRenderer::ChooseCoarsening()
{
  const auto isCoarsest = [this](int halfLevels)
  {
    return halfLevels >= MaxCoarsening ||
      this->SurveyFor(1, halfLevels).finestLevel + 1 == std::ssize(this->cache.Layout().Levels());
  };
  // Nothing hides anything in these modes, so it is known beforehand what they need.
  const RayMode mode = this->scene.classification->mode;
  const bool isForeseen = mode == RayMode::Mean || mode == RayMode::XRay;

  int failed = -1;
  int& chosen = this->coarsening;
  for (bool asksFirst = isForeseen;; ++chosen, asksFirst = true)
  {
    if (asksFirst && !isCoarsest(chosen) && !this->MayFit(chosen))
    {
      continue;
    }
    if (this->Fits(chosen) || isCoarsest(chosen))
    {
      break;
    }
    failed = chosen;
  }
  // With the tiles that are there now, a guess of what hides what is better than it was.
  for (; chosen - 1 > failed && this->MayFit(chosen - 1); --chosen)
  {
    if (!this->Fits(chosen - 1))
    {
      this->Fits(chosen);
      return;
    }
  }
}

void VolumeRenderer::Finish(RayPass pass)
{
  auto groups = this->Begin(pass, this->picture);
  for (const std::size_t all = groups.size(); !groups.empty(); pass.startsAnew = false)
  {
    this->ReportProgress(groups.size(), all);
    const Clock::time_point start = Clock::now();
    RayReports reports = this->Cast(pass, this->picture, groups);
    if (pass.startsAnew)
    {
      this->secondsPerRay =
        std::chrono::duration<double>(Clock::now() - start).count() / this->picture.RayCount();
    }
    groups = std::move(reports.waitingGroups);
    if (pass.fallsBack)
    {
      continue;
    }
    std::vector<Page> missing = this->Pin(reports.pages);
    if (this->cache.Slots().PinnedSlots() + missing.size() > this->cache.Capacity())
    {
      // The rays that wait need none of what the others have passed.
      this->cache.Slots().Unpin();
      missing.resize(std::min<std::size_t>(missing.size(), this->cache.Capacity()));
      // Two tiles that a ray needs at once might evict each other forever.
      pass.refinesExactly = pass.refinesExactly && missing.size() < this->cache.Capacity() / 8;
    }
    this->cache.Load(std::move(missing), Never);
    this->cache.Update(pass.finestLevel, false);
  }
}

void VolumeRenderer::ChooseStride()
{
  this->Begin(this->PassFor(this->scene.camera, 1, this->coarsening), this->picture);
  const double ideal = std::sqrt(this->picture.RayCount() * this->secondsPerRay /
    std::chrono::duration<double>(MovingBudget()).count());
  // A stride that changed with every frame would flicker.
  if (ideal > this->movingStride * 1.2 || ideal < (this->movingStride - 1) * 0.8)
  {
    this->movingStride = static_cast<int>(std::clamp<double>(std::ceil(ideal), 1, MaxStride));
  }
}

void VolumeRenderer::RenderMoving()
{
  this->cache.Slots().Unpin();
  this->Settle(
    this->SurveyFor(this->movingStride * StandInFactor, this->coarsening + StandInFactor), Never);
  const std::uint32_t standIns = this->levelsSeen;
  if (this->Settle(this->SurveyFor(this->movingStride, this->coarsening),
        Clock::now() + MovingBudget()) != TileCache::Outcome::Loaded)
  {
    this->levelsSeen |= standIns;
  }
  RayPass pass = this->PassFor(this->scene.camera, this->movingStride, this->coarsening);
  pass.fallsBack = true;
  pass.refinesExactly = false;
  this->Finish(pass);
}

void VolumeRenderer::Prepare(const VolumeScene& newScene)
{
  this->isFinished = this->isFinished && newScene == this->scene;
  if (newScene.classification != this->scene.classification)
  {
    this->cache.Classify(*newScene.classification);
  }
  this->scene = newScene;
  this->cache.SetLimit(this->scene.cacheBytes);
}

std::vector<int> VolumeRenderer::BandBorders(int count)
{
  const int finest = this->SurveyFor(1, this->coarsening).finestLevel;
  this->cache.Update(finest, false);
  return octree::BandBorders(this->scene, this->cache, finest, count);
}

Detail VolumeRenderer::ChooseDetail(const RowBand& rows, const Monitor& monitor)
{
  this->progress = PartOf(monitor, 0, 0.5);
  this->shareDone = 0;
  this->isFinished = std::exchange(this->band, rows) == rows && this->isFinished;
  if (this->scene.isMoving)
  {
    this->ChooseStride();
  }
  else if (!this->isFinished)
  {
    this->ChooseCoarsening();
  }
  return { this->coarsening, this->movingStride };
}

void VolumeRenderer::Render(const Detail& detail, const Monitor& monitor)
{
  this->progress = PartOf(monitor, 0.5, 1);
  this->shareDone = 0;
  const bool isAsChosen = std::exchange(this->coarsening, detail.coarsening) == detail.coarsening;
  const bool isSame = std::exchange(this->isFinished, false) && isAsChosen;
  this->movingStride = detail.stride;
  if (this->scene.isMoving)
  {
    return this->RenderMoving();
  }
  if (!isAsChosen)
  {
    this->Fits(this->coarsening);
  }
  RayPass pass = this->PassFor(this->scene.camera, 1, this->coarsening);
  pass.startsAnew = !isSame;
  this->Finish(pass);
  this->isFinished = true;
}

VolumeStatus VolumeRenderer::TakeStatus()
{
  VolumeStatus status;
  if (this->levelsSeen != 0)
  {
    status.finestLevel = std::countr_zero(this->levelsSeen);
    status.coarsestLevel = static_cast<int>(std::bit_width(this->levelsSeen)) - 1;
  }
  status.isLimited = this->coarsening > 0 && !this->scene.isMoving;
  status.capacityBytes = this->cache.CapacityBytes();
  status.tilesHeld = this->cache.Slots().UsedSlots();
  status.bricksRead = this->cache.BricksRead();
  status.errors = this->cache.TakeErrors();
  return status;
}

}
