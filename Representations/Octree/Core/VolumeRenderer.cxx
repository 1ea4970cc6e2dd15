#include "Representations/Octree/Core/VolumeRenderer.h"

#include "Common/Core/Errors.h"
#include "Common/Core/MonitorPart.h"
#include "Representations/Octree/Core/Bands.h"

#include <bit>

namespace tomotract::octree
{
namespace
{

/// A tile covers at least 16 pixels each way, so a survey misses only slivers.
constexpr int SurveyStride = 8;
constexpr int MaxCoarsening = 80;
/// What stands in for missing tiles while the camera moves is this many times as coarse.
constexpr int StandInFactor = 4;

/// Tiles get a little time even after the deadline, or a step might load none.
Clock::time_point TimeOf(const Deadline& deadline)
{
  const std::chrono::duration<double> left(std::clamp(deadline.SecondsLeft(), 0.01, 1e6));
  return Clock::now() + std::chrono::duration_cast<Clock::duration>(left);
}

}

VolumeRenderer::VolumeRenderer(const std::shared_ptr<const Octree>& octree, bool onCpu)
  : backend((onCpu ? MakeCpuRays : MakeComputeRays)(octree->Header().type))
  , cache(octree, this->backend->Tiles())
  , survey(onCpu)
  , draft(onCpu)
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

VolumeRenderer::Casting VolumeRenderer::Begin(const RayPass& pass, RayImage& image)
{
  this->cache.Update(pass.finestLevel, true);
  image.Place(pass.camera, pass.stride,
    pass.camera.PixelsOf(this->cache.Pages().VisibleExtent(pass.finestLevel)), this->band);
  Casting casting{ pass, image.Groups() };
  casting.all = casting.groups.size();
  return casting;
}

std::optional<std::vector<Page>> VolumeRenderer::CastRound(
  Casting& casting, RayImage& image, const Deadline& deadline)
{
  constexpr double LeastGroups = 64;
  RayJob job = MakeRayJob(this->scene, casting.pass, this->cache);
  job.rows = image.Rows();
  // A survey may be repeated, and the bar should not go back.
  this->shareDone = std::max(this->shareDone,
    1 - static_cast<double>(casting.groups.size()) / static_cast<double>(casting.all));
  this->progress.Progress(this->shareDone);
  RayReports& all = casting.reports;
  // Rays cost the most where the volume is deep, which those before them may not foretell.
  for (double most = LeastGroups; casting.next < casting.groups.size();)
  {
    const auto left = static_cast<double>(casting.groups.size() - casting.next);
    const auto count = static_cast<std::ptrdiff_t>(deadline.IsSet() ? std::min(most, left) : left);
    const auto first = casting.groups.begin() + static_cast<std::ptrdiff_t>(casting.next);
    const Stopwatch watch;
    const RayReports reports = this->backend->Cast(job, image, { first, first + count });
    all.pages.insert(all.pages.end(), reports.pages.begin(), reports.pages.end());
    all.waitingGroups.insert(
      all.waitingGroups.end(), reports.waitingGroups.begin(), reports.waitingGroups.end());
    casting.next += count;
    if (casting.pass.startsAnew && &image != &this->survey && !deadline.IsSet())
    {
      this->pace.Record(image.RayCount(), watch.Seconds());
    }
    if (casting.next < casting.groups.size() && deadline.HasPassed())
    {
      return std::nullopt;
    }
    most =
      std::max(most * std::min(deadline.SecondsLeft() / 2 / watch.Seconds(), 2.0), LeastGroups);
  }
  RayReports reports = std::exchange(all, {});
  std::ranges::sort(reports.pages);
  reports.pages.erase(std::unique(reports.pages.begin(), reports.pages.end()), reports.pages.end());
  casting.groups = std::move(reports.waitingGroups);
  casting.next = 0;
  casting.pass.startsAnew = false;
  return std::move(reports.pages);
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

TileCache::Outcome VolumeRenderer::Settle(Casting& casting, const Deadline& deadline)
{
  while (!casting.groups.empty())
  {
    const auto pages = this->CastRound(casting, this->survey, deadline);
    if (!pages)
    {
      return TileCache::Outcome::Late;
    }
    const TileCache::Outcome outcome = this->cache.Load(this->Pin(*pages), TimeOf(deadline));
    this->cache.Update(casting.pass.finestLevel, false);
    if (outcome != TileCache::Outcome::Loaded)
    {
      return outcome;
    }
  }
  return TileCache::Outcome::Loaded;
}

TileCache::Outcome VolumeRenderer::Settle(const RayPass& pass, const Deadline& deadline)
{
  this->levelsSeen = 0;
  Casting casting = this->Begin(pass, this->survey);
  return this->Settle(casting, deadline);
}

bool VolumeRenderer::MayFit(int halfLevels)
{
  RayPass pass = this->SurveyFor(1, halfLevels);
  pass.fallsBack = true;
  std::set<Page> pages;
  for (Casting casting = this->Begin(pass, this->survey); !casting.groups.empty();)
  {
    const auto reported =
      this->CastRound(casting, this->survey, Deadline()).value_or(std::vector<Page>());
    pages.insert(reported.begin(), reported.end());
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

std::optional<bool> VolumeRenderer::Fits(int halfLevels, const Deadline& deadline)
{
  if (!this->trial)
  {
    this->cache.Slots().Unpin();
    this->levelsSeen = 0;
    this->trial = this->Begin(this->SurveyFor(1, halfLevels), this->survey);
  }
  const TileCache::Outcome outcome = this->Settle(*this->trial, deadline);
  if (outcome == TileCache::Outcome::Late)
  {
    return std::nullopt;
  }
  this->trial.reset();
  return outcome == TileCache::Outcome::Loaded;
}

bool VolumeRenderer::IsCoarsest(int halfLevels) const
{
  return halfLevels >= MaxCoarsening ||
    this->SurveyFor(1, halfLevels).finestLevel + 1 == std::ssize(this->cache.Layout().Levels());
}

/// Sets `coarsening` to the next that is worth a trial, or ends the search.
void VolumeRenderer::PlanTrial()
{
  int& tried = this->coarsening;
  if (this->search.stage == Search::Stage::Coarser)
  {
    // Nothing hides anything in these modes, so it is known beforehand what they need.
    const RayMode mode = this->scene.classification->mode;
    const bool asksFirst =
      this->search.failed >= 0 || mode == RayMode::Mean || mode == RayMode::XRay;
    while (asksFirst && !this->IsCoarsest(tried) && !this->MayFit(tried))
    {
      ++tried;
    }
  }
  // With the tiles that are there now, a guess of what hides what is better than it was.
  else if (this->search.stage == Search::Stage::Finer)
  {
    const bool isWorthIt = tried - 1 > this->search.failed && this->MayFit(tried - 1);
    this->search.stage = isWorthIt ? Search::Stage::Finer : Search::Stage::Done;
    tried -= isWorthIt ? 1 : 0;
  }
}

std::optional<int> VolumeRenderer::ChooseCoarsening(
  const Deadline& deadline, const Monitor& monitor)
{
  using Stage = Search::Stage;
  this->progress = PartOf(monitor, 0, 0.5);
  this->shareDone = 0;
  while (true)
  {
    if (!this->trial)
    {
      this->PlanTrial();
    }
    Stage& stage = this->search.stage;
    if (stage == Stage::Done)
    {
      return this->coarsening;
    }
    const std::optional<bool> fits = this->Fits(this->coarsening, deadline);
    if (!fits)
    {
      return std::nullopt;
    }
    if (stage == Stage::Back)
    {
      stage = Stage::Done;
    }
    else if (*fits || (stage == Stage::Coarser && this->IsCoarsest(this->coarsening)))
    {
      stage = Stage::Finer;
    }
    else
    {
      this->search.failed = this->coarsening++;
      stage = stage == Stage::Finer ? Stage::Back : stage;
    }
  }
}

bool VolumeRenderer::Finish(Casting& casting, RayImage& image, const Deadline& deadline)
{
  RayPass& pass = casting.pass;
  while (!casting.groups.empty())
  {
    const auto pages = this->CastRound(casting, image, deadline);
    if (!pages)
    {
      return false;
    }
    if (pass.fallsBack)
    {
      continue;
    }
    std::vector<Page> missing = this->Pin(*pages);
    if (this->cache.Slots().PinnedSlots() + missing.size() > this->cache.Capacity())
    {
      // The rays that wait need none of what the others have passed.
      this->cache.Slots().Unpin();
      missing.resize(std::min<std::size_t>(missing.size(), this->cache.Capacity()));
      // Two tiles that a ray needs at once might evict each other forever.
      pass.refinesExactly = pass.refinesExactly && missing.size() < this->cache.Capacity() / 8;
    }
    this->cache.Load(std::move(missing), TimeOf(deadline));
    this->cache.Update(pass.finestLevel, false);
    if (deadline.HasPassed() && !casting.groups.empty())
    {
      return false;
    }
  }
  return true;
}

int VolumeRenderer::ChooseStride(double seconds)
{
  RayImage unused(true);
  this->Begin(this->PassFor(this->scene.camera, 1, this->coarsening), unused);
  return this->pace.RayStride(unused.RayCount(), seconds);
}

void VolumeRenderer::Draft(int stride, double seconds)
{
  this->StartAnew();
  this->progress = {};
  this->cache.Slots().Unpin();
  this->Settle(
    this->SurveyFor(stride * StandInFactor, this->coarsening + StandInFactor), Deadline());
  const std::uint32_t standIns = this->levelsSeen;
  if (this->Settle(this->SurveyFor(stride, this->coarsening), Deadline(seconds)) !=
    TileCache::Outcome::Loaded)
  {
    this->levelsSeen |= standIns;
  }
  RayPass pass = this->PassFor(this->scene.camera, stride, this->coarsening);
  pass.fallsBack = true;
  pass.refinesExactly = false;
  Casting casting = this->Begin(pass, this->draft);
  this->Finish(casting, this->draft, Deadline());
  this->showsDraft = true;
}

bool VolumeRenderer::Prepare(const VolumeScene& newScene)
{
  if (newScene.classification != this->scene.classification)
  {
    this->cache.Classify(*newScene.classification);
  }
  this->cache.SetLimit(newScene.cacheBytes);
  return std::exchange(this->scene, newScene) == newScene;
}

bool VolumeRenderer::SetBand(const RowBand& rows)
{
  return std::exchange(this->band, rows) == rows;
}

std::vector<int> VolumeRenderer::BandBorders(int count)
{
  const int finest = this->SurveyFor(1, this->coarsening).finestLevel;
  this->cache.Update(finest, false);
  return octree::BandBorders(this->scene, this->cache, finest, count);
}

void VolumeRenderer::StartAnew()
{
  this->search = {};
  this->trial.reset();
  this->growing.reset();
}

bool VolumeRenderer::Refine(int halfLevels, const Deadline& deadline, const Monitor& monitor)
{
  this->progress = PartOf(monitor, 0.5, 1);
  this->shareDone = 0;
  if (std::exchange(this->coarsening, halfLevels) != halfLevels)
  {
    this->Fits(halfLevels, Deadline());
  }
  if (!this->growing)
  {
    this->growing = this->Begin(this->PassFor(this->scene.camera, 1, halfLevels), this->picture);
  }
  if (!this->Finish(*this->growing, this->picture, deadline))
  {
    return false;
  }
  this->growing.reset();
  this->showsDraft = false;
  return true;
}

void VolumeRenderer::FollowDepths(const Monitor& monitor)
{
  this->progress = monitor;
  this->shareDone = 0;
  RayPass pass = this->PassFor(this->scene.camera, 1, this->coarsening);
  pass.startsAnew = false;
  Casting casting = this->Begin(pass, this->picture);
  this->Finish(casting, this->picture, Deadline());
}

void VolumeRenderer::Blend(bool withDepths, const GlScope& scope)
{
  RowBand rest;
  if (this->showsDraft && this->growing)
  {
    // Both lists are in the order of the rows, and those that wait come before those not yet cast.
    const Casting& rays = *this->growing;
    const std::vector<RayGroup>& waiting = rays.reports.waitingGroups;
    const RayGroup first = waiting.empty() ? rays.groups[rays.next] : waiting.front();
    rest.first = static_cast<int>(first >> 16U) * GroupSide;
    this->picture.Blend(this->scene.camera, withDepths, scope, { 0, rest.first });
  }
  this->Picture().Blend(this->scene.camera, withDepths, scope, rest);
}

VolumeStatus VolumeRenderer::TakeStatus()
{
  VolumeStatus status;
  if (this->levelsSeen != 0)
  {
    status.finestLevel = std::countr_zero(this->levelsSeen);
    status.coarsestLevel = static_cast<int>(std::bit_width(this->levelsSeen)) - 1;
  }
  status.isLimited = this->coarsening > 0 && !this->showsDraft;
  status.capacityBytes = this->cache.CapacityBytes();
  status.tilesHeld = this->cache.Slots().UsedSlots();
  status.bricksRead = this->cache.BricksRead();
  status.errors = this->cache.TakeErrors();
  return status;
}

}
