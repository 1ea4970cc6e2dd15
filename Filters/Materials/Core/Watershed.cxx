#include "Materials/Core/Watershed.h"

#include "Common/Core/AvailableBytes.h"
#include "Common/Core/Errors.h"
#include "Common/Core/Grid/LeastSpacing.h"
#include "Common/Core/Grid/SameVoxels.h"
#include "Common/Core/Grid/VoxelBlock.h"
#include "Common/Core/MonitorPart.h"
#include "Common/Core/Parallel.h"
#include "Materials/Core/ComputedVolume.h"
#include "Materials/Core/LabelShapes.h"
#include "Metrology/Core/DisjointSets.h"

#include <atomic>
#include <map>
#include <numbers>
#include <unordered_map>
#include <utility>

// Each voxel climbs the relief to a peak, which needs no order among the voxels, as a flood
// does. So blocks are independent. Only the peaks and the passes between them are kept, and the
// peaks that barely rise above a pass are merged.
namespace tomotract::materials
{
namespace
{

constexpr std::int64_t NoPeak = -1;

/// The voxels of markers stand above all others, and those of one label are one peak.
class Markers
{
public:
  static constexpr std::uint16_t Height = Relief::Highest + 1;

  void Raise(const Volume& markers, Relief& relief, const Monitor& monitor)
  {
    const Index& size = relief.grid.size;
    std::map<std::int64_t, std::int64_t> peakOfLabel;
    const std::vector<VoxelRange> blocks = BlocksOf(size);
    for (std::size_t at = 0; at < blocks.size(); ++at)
    {
      monitor.Progress(static_cast<double>(at) / static_cast<double>(blocks.size()));
      const std::vector<std::int64_t> values = ReadLabels(markers, blocks[at]);
      const std::int64_t* value = values.data();
      ForVoxelsIn(blocks[at],
        [&](const Index& voxel)
        {
          const std::int64_t place = PlaceOf(voxel, size);
          if (*value != 0 && relief.steps[place] != 0)
          {
            if (voxel[0] == blocks[at].first[0] || value[-1] != *value ||
              relief.steps[place - 1] != Height)
            {
              this->runs.push_back({ place, peakOfLabel.try_emplace(*value, place).first->second });
            }
            relief.steps[place] = Height;
          }
          ++value;
        });
    }
    std::ranges::sort(this->runs);
    for (const auto& [label, peak] : peakOfLabel)
    {
      if (!std::in_range<std::int32_t>(label))
      {
        throw Error("The label of a marker has more than 32 bits.");
      }
      this->labelOfPeak[peak] = static_cast<std::int32_t>(label);
    }
    if (this->runs.empty())
    {
      throw Error("No marker lies in the phase that is to be split.");
    }
  }

  /// Of a voxel of a marker.
  std::int64_t PeakAt(std::int64_t place) const
  {
    return std::prev(std::ranges::upper_bound(this->runs, place, {}, &Run::first))->second;
  }

  std::map<std::int64_t, std::int32_t> labelOfPeak;

private:
  /// Its first place, and its peak.
  using Run = std::pair<std::int64_t, std::int64_t>;
  std::vector<Run> runs;
};

class Climber
{
public:
  explicit Climber(Relief relief)
    : map(std::move(relief))
  {
    ForVoxelsIn(Neighborhood,
      [this](const Index& way)
      {
        const VoxelGrid& grid = this->map.grid;
        const double length = Length(grid.PositionOf(As<double>(way)) - grid.origin);
        if (way != Index{})
        {
          this->ways.push_back(
            { way, PlaceOf(way, grid.size), static_cast<float>(LeastSpacing(grid) / length) });
        }
      });
  }

  /// The place of the peak of each voxel in the box.
  std::vector<std::int64_t> PeaksOf(const VoxelRange& box) const
  {
    constexpr std::int64_t Unknown = -2;
    std::vector<std::int64_t> peaks(box.Count(), Unknown);
    std::vector<std::int64_t*> path;
    std::int64_t* next = peaks.data();
    ForVoxelsIn(box,
      [&](Index voxel)
      {
        std::int64_t* known = next++;
        std::int64_t place = PlaceOf(voxel, this->map.grid.size);
        *known = this->map.steps[place] == 0 ? NoPeak : *known;
        path.clear();
        while (!known || *known == Unknown)
        {
          if (known)
          {
            path.push_back(known);
          }
          const Way* up = this->WayUp(voxel, place);
          if (!up)
          {
            place = this->map.steps[place] == Markers::Height ? this->markers.PeakAt(place) : place;
            known = &place;
            break;
          }
          voxel = voxel + up->step;
          place += up->stride;
          known = Holds(box, voxel) ? &peaks[PlaceOf(voxel - box.first, SizeOf(box))] : nullptr;
        }
        std::ranges::for_each(path, [peak = *known](std::int64_t* own) { *own = peak; });
      });
    return peaks;
  }

  Relief map;
  Markers markers;

private:
  struct Way
  {
    Index step;
    std::int64_t stride;
    float perLength;
  };

  static bool Holds(const VoxelRange& box, const Index& voxel)
  {
    return voxel[0] >= box.first[0] && voxel[0] < box.end[0] && voxel[1] >= box.first[1] &&
      voxel[1] < box.end[1] && voxel[2] >= box.first[2] && voxel[2] < box.end[2];
  }

  /// Null on a peak.
  const Way* WayUp(const Index& voxel, std::int64_t place) const
  {
    const VoxelRange all{ {}, this->map.grid.size };
    const bool isInner = Holds(Grown(all, -1), voxel);
    const std::uint16_t* here = &this->map.steps[place];
    const Way* best = nullptr;
    float steepest = 0;
    for (const Way& way : this->ways)
    {
      const float slope = isInner || Holds(all, voxel + way.step)
        ? static_cast<float>(here[way.stride] - *here) * way.perLength
        : 0;
      best = slope > steepest ? &way : best;
      steepest = std::max(steepest, slope);
    }
    return best;
  }

  std::vector<Way> ways;
};

struct Contact
{
  void Add(const Contact& other)
  {
    this->height = std::max(this->height, other.height);
    this->area += other.area;
  }

  /// Of its highest place.
  int height = 0;
  /// Of the voxels' faces, in steps squared.
  float area = 0;
};

struct Pass
{
  std::array<std::int64_t, 2> peaks;
  Contact contact;
};

struct Terrain
{
  /// Rising.
  std::vector<std::int64_t> peaks;
  std::vector<Pass> passes;
};

/// The peaks that lie in a block, and the highest pass between each two whose slopes meet there.
Terrain Survey(const Climber& climber, const VoxelRange& block)
{
  const Index& size = climber.map.grid.size;
  const VoxelRange box = Overlap(Grown(block, 1), { {}, size });
  const std::vector<std::int64_t> peaks = climber.PeaksOf(box);
  const auto hash = [](const std::array<std::int64_t, 2>& pair)
  { return static_cast<std::size_t>(pair[0]) * 0x9E3779B97F4A7C15U + pair[1]; };
  std::unordered_map<std::array<std::int64_t, 2>, Contact, decltype(hash)> heights(1024, hash);
  auto last = heights.end();
  Terrain terrain;
  const auto meet = [&](const Index& way)
  {
    const VoxelRange starts = Overlap(block, { box.first - way, box.end - way });
    const std::int64_t inBox = PlaceOf(way, SizeOf(box));
    const std::int64_t inMap = PlaceOf(way, size);
    const VoxelGrid& grid = climber.map.grid;
    const auto area = static_cast<float>(Dot(way, way) > 1 ? 0
                                                           : std::abs(grid.Determinant()) /
          Length(Transposed(grid.steps) * As<double>(way)) / std::pow(climber.map.stepSize, 2));
    ForVoxelsIn(RowStartsOf(starts),
      [&](const Index& start)
      {
        const std::int64_t* own = peaks.data() + PlaceOf(start - box.first, SizeOf(box));
        const std::uint16_t* steps = climber.map.steps.data() + PlaceOf(start, size);
        for (std::int64_t x = 0; x < starts.Size(0); ++x)
        {
          if (own[x] != own[x + inBox] && own[x] != NoPeak && own[x + inBox] != NoPeak)
          {
            const std::array pair{ std::min(own[x], own[x + inBox]),
              std::max(own[x], own[x + inBox]) };
            last =
              last != heights.end() && last->first == pair ? last : heights.try_emplace(pair).first;
            last->second.Add({ std::min(steps[x], steps[x + inMap]), area });
          }
        }
      });
  };
  ForVoxelsIn(Neighborhood,
    [&](const Index& way)
    {
      if (PlaceOf(way, { 3, 3, 3 }) > 0)
      {
        meet(way);
      }
    });
  ForVoxelsIn(block,
    [&](const Index& voxel)
    {
      if (peaks[PlaceOf(voxel - box.first, SizeOf(box))] == PlaceOf(voxel, size))
      {
        terrain.peaks.push_back(PlaceOf(voxel, size));
      }
    });
  terrain.passes.reserve(heights.size());
  for (const auto& [pair, contact] : heights)
  {
    terrain.passes.push_back({ pair, contact });
  }
  return terrain;
}

/// A pass, between the numbers of its peaks.
struct Link
{
  std::array<std::uint32_t, 2> ends;
  Contact contact;
};

std::vector<Link> LinksBetween(metrology::DisjointSets& sets, std::span<const Link> links)
{
  std::map<std::array<std::uint32_t, 2>, Contact> contacts;
  for (const auto& [ends, contact] : links)
  {
    if (const auto [first, second] = std::minmax({ sets.RootOf(ends[0]), sets.RootOf(ends[1]) });
        first != second)
    {
      contacts[{ first, second }].Add(contact);
    }
  }
  std::vector<Link> between(contacts.size());
  std::ranges::transform(contacts, between.begin(),
    [](const auto& entry) {
      return Link{ entry.first, entry.second };
    });
  return between;
}

struct Basins
{
  std::uint32_t IndexOf(std::int64_t peak) const
  {
    return static_cast<std::uint32_t>(
      std::ranges::lower_bound(this->peaks, peak) - this->peaks.begin());
  }

  /// `mergeHeight` is in steps, and 0 is automatic.
  void Merge(std::vector<Terrain> terrains, double mergeHeight)
  {
    const Relief& map = this->climber.map;
    for (const Terrain& terrain : terrains)
    {
      std::ranges::copy(terrain.peaks, std::back_inserter(this->peaks));
    }
    std::ranges::sort(this->peaks);
    std::vector<Link> links;
    for (Terrain& terrain : terrains)
    {
      for (const auto& [pair, contact] : std::exchange(terrain, {}).passes)
      {
        links.push_back({ { this->IndexOf(pair[0]), this->IndexOf(pair[1]) }, contact });
      }
    }
    std::vector<int> tops(this->peaks.size());
    std::ranges::transform(
      this->peaks, tops.begin(), [&](std::int64_t peak) { return map.steps[peak]; });
    this->labels.resize(this->peaks.size());
    for (const auto& [peak, label] : this->climber.markers.labelOfPeak)
    {
      this->labels[this->IndexOf(peak)] = label;
    }
    const bool hasMarkers = !this->climber.markers.labelOfPeak.empty();
    metrology::DisjointSets sets(this->peaks.size());
    const auto joinShallow = [&](auto&& leastRiseAt)
    {
      std::ranges::sort(links, std::greater(),
        [](const Link& link) { return std::pair(link.contact.height, link.ends); });
      for (const auto& [ends, contact] : links)
      {
        const auto [first, second] = std::minmax({ sets.RootOf(ends[0]), sets.RootOf(ends[1]) });
        const int top = std::min(tops[first], tops[second]);
        if (first != second &&
          (hasMarkers ? this->labels[first] == 0 || this->labels[second] == 0
                      : top - contact.height < leastRiseAt(top, contact)))
        {
          tops[first] = std::max(tops[first], tops[second]);
          this->labels[first] += this->labels[second];
          sets.Join(first, second);
        }
      }
    };
    joinShallow([&](int top, const Contact&)
      { return mergeHeight > 0 ? mergeHeight : std::max(map.leastRise, map.leastShare * top); });
    if (mergeHeight == 0 && map.riseOfPlates > 0)
    {
      links = LinksBetween(sets, links);
      // A neck is about as wide as the circle within it.
      constexpr double WidestNeck = 3 * std::numbers::pi;
      joinShallow(
        [&](int, const Contact& contact) {
          return contact.area > WidestNeck * contact.height * contact.height ? map.riseOfPlates : 0;
        });
    }
    std::int32_t count = 0;
    for (std::uint32_t peak = 0; peak < this->peaks.size(); ++peak)
    {
      const std::uint32_t root = sets.RootOf(peak);
      this->labels[peak] = root == peak && !hasMarkers ? ++count : this->labels[root];
    }
  }

  Climber climber;
  std::vector<std::int64_t> peaks{};
  std::vector<std::int32_t> labels{};
};

}

std::unique_ptr<Volume> Watershed(
  Relief relief, const Volume* markers, double mergeHeight, const Monitor& monitor)
{
  const auto basins = std::make_shared<Basins>(Basins{ Climber(std::move(relief)) });
  const Relief& map = basins->climber.map;
  if (markers)
  {
    if (!HaveSameVoxels(markers->Grid(), map.grid))
    {
      throw Error("The markers must have the voxels of the scan.");
    }
    basins->climber.markers.Raise(*markers, basins->climber.map, PartOf(monitor, 0, 0.1));
  }
  const std::vector<VoxelRange> blocks = BlocksOf(map.grid.size);
  std::vector<Terrain> terrains(blocks.size());
  const double mostPasses = AvailableBytes() / (2.0 * sizeof(Pass));
  std::atomic<std::size_t> passes = 0;
  const auto survey = [&](std::size_t at)
  {
    terrains[at] = Survey(basins->climber, blocks[at]);
    if (static_cast<double>(passes += terrains[at].passes.size()) > mostPasses)
    {
      throw Error("The watershed has more basins than fit in memory. Take a region of the scan.");
    }
  };
  ForEachJob(blocks.size(), survey, PartOf(monitor, 0.1, 1));
  basins->Merge(std::move(terrains), mergeHeight / map.stepSize);

  return ComputedVolume(map.grid, ScalarType::Int32,
    [basins](const VoxelRange& box, std::span<std::byte> bytes)
    {
      std::int64_t last = NoPeak;
      std::int32_t label = 0;
      std::ranges::transform(basins->climber.PeaksOf(box), AsValues<std::int32_t>(bytes).begin(),
        [&](std::int64_t peak)
        {
          if (std::exchange(last, peak) != peak)
          {
            label = peak == NoPeak ? 0 : basins->labels[basins->IndexOf(peak)];
          }
          return label;
        });
    });
}

}
