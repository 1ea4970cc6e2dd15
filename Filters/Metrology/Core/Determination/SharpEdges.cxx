#include "Metrology/Core/Determination/SharpEdges.h"

#include "Common/Core/MonitorPart.h"
#include "Common/Core/Parallel.h"
#include "Metrology/Core/DisjointSets.h"
#include "Metrology/Core/Patch.h"

#include <utility>

namespace tomotract::metrology
{
namespace
{

constexpr int LeastRun = 8;

using Links = std::vector<std::vector<std::uint32_t>>;

/// For each anchor, those whose stretches of crest touch its own.
Links LinksOf(const BlurredSurface& surface, const Crests& crests)
{
  Links links(crests.anchors.size());
  for (VertexId vertex = 0; vertex < crests.zones.size(); ++vertex)
  {
    for (const VertexId neighbor : crests.zones[vertex] <= Crests::Zone::Rounded
        ? surface.adjacency[vertex]
        : std::span<const VertexId>())
    {
      std::vector<std::uint32_t>& own = links[crests.anchorOf[vertex]];
      if (crests.zones[neighbor] <= Crests::Zone::Rounded &&
        std::ranges::count(own, crests.anchorOf[neighbor]) == 0)
      {
        own.push_back(crests.anchorOf[neighbor]);
      }
    }
  }
  return links;
}

/// For each junction, whether it is one of a run that all pass a test. On a rough surface, single
/// ones pass by chance. Each place where the crest goes on beyond the run costs `perEnd` junctions.
std::vector<bool> FindRuns(const Links& links, const std::vector<Junction>& junctions,
  bool (Junction::*test)() const, int perEnd)
{
  DisjointSets runs(junctions.size());
  std::vector<int> own(junctions.size());
  for (std::uint32_t junction = 0; junction < junctions.size(); ++junction)
  {
    bool isEnd = false;
    for (const std::uint32_t link :
      (junctions[junction].*test)() ? links[junction] : std::vector<std::uint32_t>())
    {
      isEnd = isEnd || !(junctions[link].*test)();
      runs.Join(junction, (junctions[link].*test)() ? link : junction);
    }
    own[junction] = isEnd ? 1 - perEnd : 1;
  }
  std::vector<int> counts(junctions.size());
  for (std::uint32_t junction = 0; junction < junctions.size(); ++junction)
  {
    counts[runs.RootOf(junction)] += own[junction];
  }
  std::vector<bool> isLong(junctions.size());
  for (std::uint32_t junction = 0; junction < junctions.size(); ++junction)
  {
    isLong[junction] = counts[runs.RootOf(junction)] >= LeastRun;
  }
  return isLong;
}

/// Only long runs count. So a few anchors are tried first, and then those beside the ones that have
/// an edge. On a granular surface that is a small share of them.
std::vector<Junction> FindJunctions(const BlurredSurface& surface, const Crests& crests,
  const Links& links, float noise, const Monitor& monitor)
{
  std::vector<std::uint32_t> next;
  std::vector<bool> isNearSeed(links.size());
  std::vector<bool> isTried(links.size());
  for (std::uint32_t anchor = 0; anchor < links.size(); ++anchor)
  {
    if (!isNearSeed[anchor])
    {
      next.push_back(anchor);
      isTried[anchor] = true;
      for (const std::uint32_t link : links[anchor])
      {
        std::ranges::for_each(
          links[link], [&](std::uint32_t farther) { isNearSeed[farther] = true; });
      }
    }
  }
  std::vector<Junction> junctions(links.size());
  for (int round = 0; !next.empty(); ++round)
  {
    const std::vector<std::uint32_t> now = std::exchange(next, {});
    ForEachJob(
      now.size(),
      [&](std::size_t at)
      { junctions[now[at]] = Junction(surface, crests, crests.anchors[now[at]], noise); },
      PartOf(monitor, 1 - std::ldexp(1, -round), 1 - std::ldexp(1, -round - 1)));
    for (const std::uint32_t anchor : now)
    {
      for (const std::uint32_t link :
        junctions[anchor].HasEdge() ? links[anchor] : std::vector<std::uint32_t>())
      {
        next.insert(next.end(), isTried[link] ? 0 : 1, link);
        isTried[link] = true;
      }
    }
  }
  return junctions;
}

/// One that noise has failed would leave a nick in its edge. A real nick still stays, since each
/// vertex is tested too.
void BridgeGaps(const Links& links, std::vector<Junction>& junctions)
{
  std::vector<std::pair<std::uint32_t, std::uint32_t>> copies;
  for (std::uint32_t junction = 0; junction < junctions.size(); ++junction)
  {
    const auto isSharp = [&](std::uint32_t link) { return junctions[link].HasSharpEdge(); };
    const std::ptrdiff_t sharp = std::ranges::count_if(links[junction], isSharp);
    if (!isSharp(junction) && sharp >= 2 && sharp + 1 == std::ssize(links[junction]))
    {
      copies.emplace_back(junction, *std::ranges::find_if(links[junction], isSharp));
    }
  }
  for (const auto& [to, from] : copies)
  {
    junctions[to] = junctions[from];
  }
}

/// The tips at which the scan shows much less than the blur of such a tip would leave there.
std::vector<Tip> RefutedOf(std::vector<Tip> tips, const Volume& volume, const ScanLevels& levels,
  const BlurredSurface& surface)
{
  constexpr float Beyond = 2.5F;
  constexpr float FaintestTip = 0.042F;
  std::erase_if(tips, [](const Tip& tip) { return Length(tip.point - tip.blurred) < 0.6F; });
  std::vector<Point> places(tips.size());
  std::ranges::transform(
    tips, places.begin(), [&](const Tip& tip) { return surface.ToVoxels(tip.point); });
  // One that lies outside the scan is never looked at, and stays refuted.
  const auto inPatch = [&](const Patch& patch, std::span<const VertexId> indices)
  {
    for (const VertexId index : indices)
    {
      Tip& tip = tips[index];
      const auto grayAt = [&](Point point) { return patch.Sample(surface.ToVoxels(point)); };
      const float plain = grayAt(tip.point + Unit(tip.point - tip.blurred) * Beyond);
      const float contrast = 2 * (grayAt(tip.blurred) - plain);
      const float seen = (grayAt(tip.point) - plain) / contrast + levels.NoiseShare() / 2;
      const float expected = tip.junction->IsNearCorner(tip.point) ? 0 : tip.share;
      // At a saddle a vertex moves along the surface, where the gray tells nothing.
      const bool isAlong = std::abs(contrast) < 0.4F;
      tip.junction =
        isAlong || seen > std::max(0.5F * expected, FaintestTip) ? nullptr : tip.junction;
    }
  };
  ForPatchesAround(volume, levels, places,
    static_cast<int>(std::ceil(2 * Beyond * std::ranges::max(surface.blur))), inPatch, {});
  std::erase_if(tips, [](const Tip& tip) { return !tip.junction; });
  return tips;
}

}

SharpEdges::SharpEdges(const Volume& volume, const ScanLevels& levels,
  const BlurredSurface& surface, const Crests& crests, float noise, const Monitor& monitor)
{
  const Links links = LinksOf(surface, crests);
  this->junctions = FindJunctions(surface, crests, links, noise, monitor);
  BridgeGaps(links, this->junctions);
  // Each round takes out at least one junction.
  for (bool isRefuted = true; isRefuted;)
  {
    // An edge that is sharp in bits and round between them would look like saw teeth.
    this->Place(surface, crests, FindRuns(links, this->junctions, &Junction::HasEdge, 0),
      FindRuns(links, this->junctions, &Junction::HasSharpEdge, 3));
    const std::vector<Tip> refuted =
      RefutedOf(TipsOf(surface.mesh, this->placed), volume, levels, surface);
    for (const Tip& tip : refuted)
    {
      this->junctions[tip.junction - this->junctions.data()] = {};
    }
    isRefuted = !refuted.empty();
  }
}

void SharpEdges::Place(const BlurredSurface& surface, const Crests& crests,
  const std::vector<bool>& hasEdge, const std::vector<bool>& isSharp)
{
  this->placed.clear();
  for (VertexId vertex = 0; vertex < crests.zones.size(); ++vertex)
  {
    if (crests.zones[vertex] != Crests::Zone::Away && hasEdge[crests.anchorOf[vertex]])
    {
      this->placed.emplace_back().vertex = vertex;
    }
  }
  ForEach(this->placed.size(),
    [&](std::size_t index)
    {
      PlacedVertex& own = this->placed[index];
      own.junction = &this->junctions[crests.anchorOf[own.vertex]];
      own.isAtSharpEdge = isSharp[crests.anchorOf[own.vertex]];
      own.face = own.junction->FaceOf(
        surface, own.vertex, own.isAtSharpEdge ? crests.zones[own.vertex] : Crests::Zone::Beside);
      if (own.face >= 0)
      {
        own.blurred = surface.mesh.points[own.vertex];
        const auto [distance, normal] = own.OnFace()->TrueFoot(own.blurred);
        own.target = own.blurred - normal * distance;
        own.normal = normal;
      }
    });
  std::erase_if(this->placed, [](const PlacedVertex& own) { return own.face < 0; });
}

void SharpEdges::Aim(std::vector<Point>& targets) const
{
  for (const PlacedVertex& own : this->placed)
  {
    targets[own.vertex] = own.target;
  }
}

void SharpEdges::Insert(Mesh& mesh) const
{
  CutAtEdges(mesh, this->placed);
}

}
