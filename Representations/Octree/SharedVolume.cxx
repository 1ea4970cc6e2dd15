#include "SharedVolume.h"

#include "Common/Ranks.h"
#include "Representations/Engine/ViewReading.h"

#include <set>

namespace tomotract::octree
{
namespace
{

constexpr int BandTag = 740214;

int Greatest(vtkMultiProcessController* ranks, int own)
{
  return OverRanks(ranks, own, vtkCommunicator::MAX_OP);
}

/// Those of all ranks, each once, on the first.
std::vector<std::string> GatherErrors(
  vtkMultiProcessController* ranks, const std::vector<std::string>& own)
{
  if (!ranks || HoldsOnAll(ranks, own.empty()))
  {
    return own;
  }
  vtkMultiProcessStream sent;
  for (const std::string& error : own)
  {
    sent << error;
  }
  std::vector<vtkMultiProcessStream> received;
  ranks->Gather(sent, received, 0);
  std::set<std::string> all;
  for (vtkMultiProcessStream& stream : received)
  {
    for (std::string error; !stream.Empty(); all.insert(error))
    {
      stream >> error;
    }
  }
  return { all.begin(), all.end() };
}

VolumeStatus StatusOfAll(vtkMultiProcessController* ranks, VolumeStatus status)
{
  const auto over = [ranks](std::uint64_t own, int operation)
  { return OverRanks<unsigned long long>(ranks, own, operation); };
  status.coarsestLevel = Greatest(ranks, status.coarsestLevel);
  const int finest = status.finestLevel < 0 ? MaxLevels : status.finestLevel;
  status.finestLevel =
    std::min(OverRanks(ranks, finest, vtkCommunicator::MIN_OP), status.coarsestLevel);
  status.capacityBytes = over(status.capacityBytes, vtkCommunicator::MIN_OP);
  status.bricksRead = over(status.bricksRead, vtkCommunicator::SUM_OP);
  status.tilesHeld = over(status.tilesHeld, vtkCommunicator::MAX_OP);
  status.errors = GatherErrors(ranks, status.errors);
  return status;
}

/// Calls `transfer` for each array, with its values and their number.
template <typename Transfer>
void ForArraysOf(RayPatch& patch, Transfer&& transfer)
{
  if (!patch.pixels.empty())
  {
    transfer(patch.pixels.data(), std::ssize(patch.pixels));
  }
  if (!patch.depths.empty())
  {
    transfer(patch.depths.data(), std::ssize(patch.depths));
  }
}

}

SharedVolume::SharedVolume(const std::shared_ptr<const Octree>& octree, bool onCpu)
  : renderer(octree, onCpu)
{
}

void SharedVolume::Step(vtkMultiProcessController* ranks, const std::function<void()>& work)
{
  Together(ranks,
    [&]
    {
      try
      {
        work();
      }
      catch (const Error& error)
      {
        this->hasGlFailed = dynamic_cast<const FileError*>(&error) == nullptr;
        throw;
      }
    });
}

bool SharedVolume::Prepare(vtkMultiProcessController* ranks, const VolumeScene& scene)
{
  // What rays learn would move the borders. Those stay for the same picture, so that it need not be
  // cast again, and so that the tiles of a large screenshot agree on their levels.
  VolumeScene whole = scene;
  if (whole.camera.IsTile())
  {
    whole.camera.viewToClip = {};
    whole.camera.offset = {};
  }
  bool isSame = false;
  this->Step(ranks,
    [&]
    {
      isSame = this->renderer.Prepare(scene);
      if (ranks && RankIndex(ranks) == 0 && whole != this->banded)
      {
        this->borders = this->renderer.BandBorders(RankCount(ranks));
        this->banded = whole;
      }
    });
  RowBand band;
  if (ranks)
  {
    this->borders.resize(RankCount(ranks) - 1);
    ranks->Broadcast(this->borders.data(), std::ssize(this->borders), 0);
    const int index = RankIndex(ranks);
    band.first = index > 0 ? this->borders[index - 1] : band.first;
    band.end = index < std::ssize(this->borders) ? this->borders[index] : band.end;
  }
  return HoldsOnAll(ranks, this->renderer.SetBand(band) && isSame);
}

/// Only the first rank's view has all that was drawn before.
void SharedVolume::ShareDepths(vtkMultiProcessController* ranks, const GlScope& scope)
{
  HostDepths depths{ scope.Viewport()[2], scope.Viewport()[3], {} };
  std::array<vtkIdType, 2> drawn{};
  this->Step(ranks,
    [&]
    {
      std::vector<float>& values = depths.values;
      values.resize(static_cast<std::size_t>(depths.width) * depths.height, 1);
      if (RankIndex(ranks) == 0)
      {
        values = ReadDepths(scope);
        const auto isDrawn = [](float depth) { return depth < 1; };
        drawn[0] = std::ranges::find_if(values, isDrawn) - values.begin();
        drawn[1] = values.rend() - std::find_if(values.rbegin(), values.rend(), isDrawn);
      }
    });
  ranks->Broadcast(drawn.data(), 2, 0);
  this->Step(ranks,
    [&]
    {
      if (drawn[1] > std::ssize(depths.values))
      {
        throw std::runtime_error("The ranks' views differ in size.");
      }
    });
  if (drawn[0] < drawn[1])
  {
    ranks->Broadcast(&depths.values[drawn[0]], drawn[1] - drawn[0], 0);
  }
  this->Step(ranks, [&] { this->renderer.Rays().SetScene(std::move(depths)); });
}

std::vector<RayPatch> SharedVolume::GatherBands(vtkMultiProcessController* ranks, bool withDepths)
{
  RayPatch own;
  this->Step(ranks, [&] { own = this->renderer.Picture().Export(withDepths); });
  const auto& [low, high] = own.rays;
  const std::array<int, 4> ownCorners{ low[0], low[1], high[0], high[1] };
  std::vector<std::array<int, 4>> corners(RankCount(ranks));
  ranks->AllGather(ownCorners.data(), corners.data()->data(), 4);

  const bool isFirst = RankIndex(ranks) == 0;
  std::vector<RayPatch> patches;
  this->Step(ranks,
    [&]
    {
      for (std::size_t rank = 1; isFirst && rank < corners.size(); ++rank)
      {
        const auto [left, bottom, right, top] = corners[rank];
        patches.emplace_back(
          RayCamera::Rectangle{ { left, bottom }, { right, top } }, own.stride, withDepths);
      }
    });
  if (!isFirst)
  {
    ForArraysOf(
      own, [&](auto* values, vtkIdType count) { ranks->Send(values, count, 0, BandTag); });
    return {};
  }
  for (int rank = 1; rank < RankCount(ranks); ++rank)
  {
    ForArraysOf(patches[rank - 1],
      [&](auto* values, vtkIdType count) { ranks->Receive(values, count, rank, BandTag); });
  }
  patches.push_back(std::move(own));
  return patches;
}

/// Bands of different detail would show their border, so the ranks agree on it.
bool SharedVolume::Cast(
  vtkMultiProcessController* ranks, const FrameBudget& budget, bool isSame, const Monitor& monitor)
{
  const auto draft = [&](double seconds)
  {
    int stride = 1;
    this->Step(ranks, [&] { stride = this->renderer.ChooseStride(seconds); });
    stride = Greatest(ranks, stride);
    this->Step(ranks, [&] { this->renderer.Draft(stride, seconds); });
  };
  bool hasTheseDepths = false;
  const auto refine = [&](bool startsAnew, const Deadline& deadline)
  {
    hasTheseDepths = startsAnew;
    if (startsAnew)
    {
      this->renderer.StartAnew();
    }
    std::optional<int> coarsening;
    this->Step(ranks, [&] { coarsening = this->renderer.ChooseCoarsening(deadline, monitor); });
    bool isDone = false;
    if (coarsening)
    {
      const int agreed = Greatest(ranks, *coarsening);
      this->Step(ranks, [&] { isDone = this->renderer.Refine(agreed, deadline, monitor); });
    }
    return isDone;
  };
  // The view's depths are no part of the scene, and a dragged widget changes them.
  const bool isMoving = budget.kind == FrameBudget::Kind::Moving;
  const bool isFinished = this->refinement.Advance(budget, isSame && !isMoving, { draft, refine });
  if (isFinished && !isMoving && !hasTheseDepths)
  {
    this->Step(ranks, [&] { this->renderer.FollowDepths(monitor); });
  }
  return isFinished;
}

VolumeStatus SharedVolume::Draw(vtkMultiProcessController* ranks, const VolumeScene& scene,
  const FrameBudget& budget, bool writesDepths, const GlScope& scope, const Monitor& monitor)
{
  this->hasGlFailed = false;
  const bool hadEnded = HoldsOnAll(ranks, std::exchange(this->hasEnded, false));
  const bool isSame = this->Prepare(ranks, scene) && hadEnded;
  if (ranks)
  {
    this->ShareDepths(ranks, scope);
  }
  else
  {
    this->Step(ranks, [&] { this->renderer.Rays().CaptureScene(scope); });
  }

  const bool isFinished = this->Cast(ranks, budget, isSame, monitor);

  const std::vector<RayPatch> bands =
    ranks ? this->GatherBands(ranks, writesDepths) : std::vector<RayPatch>();
  this->Step(ranks,
    [&]
    {
      if (!ranks)
      {
        this->renderer.Blend(writesDepths, scope);
      }
      else if (RankIndex(ranks) == 0)
      {
        this->joined.Import(scene.camera, bands);
        this->joined.Blend(scene.camera, writesDepths, scope);
      }
    });
  VolumeStatus status = StatusOfAll(ranks, this->renderer.TakeStatus());
  status.isFinished = isFinished;
  this->hasEnded = true;
  return status;
}

}
