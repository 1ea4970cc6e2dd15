#include "Materials/Core/Relief.h"

#include "Common/Core/Blocks.h"
#include "Common/Core/Errors.h"
#include "Common/Core/Grid/LeastSpacing.h"
#include "Common/Core/Grid/VoxelBlock.h"
#include "Common/Core/MonitorPart.h"
#include "Images/Core/Memory.h"
#include "Materials/Core/ComputedVolume.h"
#include "Metrology/Core/Smoothing.h"

namespace tomotract::materials
{
namespace
{

constexpr std::uint16_t Unreached = Relief::Highest;

/// Felzenszwalb and Huttenlocher's lower envelope of parabolas, along one line.
class Envelope
{
public:
  Envelope(std::size_t length, double itsSpacing)
    : spacing(itsSpacing)
    , parabolas(length)
  {
  }

  void Lower(std::span<std::uint16_t> line)
  {
    // Nothing beyond a 0 can be nearer than it.
    for (std::size_t first = 0; first < line.size(); ++first)
    {
      if (line[first] != 0)
      {
        std::size_t last = first;
        while (last + 1 < line.size() && line[last] != 0)
        {
          ++last;
        }
        first -= first > 0 ? 1 : 0;
        this->LowerRun(line.subspan(first, last + 1 - first));
        first = last;
      }
    }
  }

private:
  struct Parabola
  {
    double place;
    double square;
    /// From where on it is the lowest.
    double start;
  };

  void LowerRun(std::span<std::uint16_t> run)
  {
    std::size_t count = 0;
    for (std::size_t at = 0; at < run.size(); ++at)
    {
      if (run[at] == Unreached)
      {
        continue;
      }
      Parabola own{ this->spacing * static_cast<double>(at), 1.0 * run[at] * run[at], -1e300 };
      for (; count > 0; --count)
      {
        const Parabola& last = this->parabolas[count - 1];
        own.start =
          ((own.square - last.square) / (own.place - last.place) + own.place + last.place) / 2;
        if (own.start > last.start)
        {
          break;
        }
      }
      this->parabolas[count++] = own;
    }
    for (std::size_t at = 0, lowest = 0; at < run.size() && count > 0; ++at)
    {
      const double place = this->spacing * static_cast<double>(at);
      while (lowest + 1 < count && this->parabolas[lowest + 1].start < place)
      {
        ++lowest;
      }
      const Parabola& own = this->parabolas[lowest];
      const double distance = std::sqrt(own.square + (place - own.place) * (place - own.place));
      run[at] = static_cast<std::uint16_t>(std::min<double>(distance + 0.5, Unreached));
    }
  }

  double spacing;
  std::vector<Parabola> parabolas;
};

void SpreadAlong(Relief& map, int axis, const Monitor& monitor)
{
  constexpr std::size_t LinesAtOnce = 32;
  const Index& size = map.grid.size;
  const std::size_t stride = axis == 0 ? 1 : axis == 1 ? size[0] : size[0] * size[1];
  const std::size_t length = size[axis];
  const double spacing = map.grid.Spacing(axis) / map.stepSize;
  const auto spread = [&](std::size_t first, std::size_t end)
  {
    Envelope envelope(length, spacing);
    std::vector<std::uint16_t> lines(LinesAtOnce * length);
    std::array<std::uint16_t*, LinesAtOnce> starts{};
    for (; first < end; first += LinesAtOnce)
    {
      const std::size_t count = std::min(LinesAtOnce, end - first);
      for (std::size_t line = 0; line < count; ++line)
      {
        starts[line] =
          &map.steps[(first + line) / stride * stride * length + (first + line) % stride];
      }
      // Neighboring lines share the cache.
      const auto forAll = [&](auto&& visit)
      {
        for (std::size_t at = 0; at < length; ++at)
        {
          for (std::size_t line = 0; line < count; ++line)
          {
            visit(starts[line][at * stride], lines[line * length + at]);
          }
        }
      };
      forAll([](std::uint16_t& stored, std::uint16_t& copy) { copy = stored; });
      for (std::size_t line = 0; line < count; ++line)
      {
        envelope.Lower(std::span(lines).subspan(line * length, length));
      }
      forAll([](std::uint16_t& stored, std::uint16_t& copy) { stored = copy; });
    }
  };
  ForBlocks(map.steps.size() / length, 32 * LinesAtOnce, spread, monitor);
}

/// `heightAt` gets a smoothed patch, which reaches a voxel farther, and a voxel.
template <typename HeightAt>
Relief ReliefOf(const Volume& scan, const metrology::ScanLevels& levels,
  const metrology::Smoothing& smoothing, HeightAt heightAt, const Monitor& monitor)
{
  const VoxelRange all{ {}, scan.Grid().size };
  Relief relief{ scan.Grid(), std::vector<std::uint16_t>(all.Count()) };
  const auto fill = [&](const VoxelRange& box, std::span<std::byte> bytes)
  {
    metrology::Patch patch(scan, levels, Grown(box, smoothing.Margin() + 1));
    smoothing.Apply(patch);
    std::uint16_t* next = AsValues<std::uint16_t>(bytes).data();
    ForVoxelsIn(box, [&](const Index& voxel) { *next++ = heightAt(patch, voxel); });
  };
  FillInBlocks(
    all, sizeof(std::uint16_t), fill, std::as_writable_bytes(std::span(relief.steps)), monitor);
  return relief;
}

metrology::ScanLevels LevelsIfItFits(const Volume& scan, const Monitor& monitor)
{
  if (std::ranges::min(scan.Grid().size) < 2)
  {
    throw Error(scan.Name() + " is a single slice, in which grains have no volume.");
  }
  tomotract::scan::RequireMemory(
    2.5 * static_cast<double>(VoxelRange{ {}, scan.Grid().size }.Count()), "The watershed");
  metrology::ScanLevels levels =
    metrology::FindScanLevels(scan, std::nan(""), PartOf(monitor, 0, 0.1));
  if (levels.hasNonFinite)
  {
    monitor.Warn(scan.Name() + " has values that are not finite, which count as air.");
  }
  return levels;
}

/// Gives the places of a small, closed hole in the phase whose first voxel this is, or else false.
bool FindHoleAt(const Relief& map, std::int64_t first, std::vector<std::int64_t>& places)
{
  constexpr std::size_t MostVoxels = 300;
  const Index& size = map.grid.size;
  const Index strides{ 1, size[0], size[0] * size[1] };
  places = { first };
  for (std::size_t next = 0; next < places.size(); ++next)
  {
    const Index voxel = IndexAt(places[next], size);
    for (int side = 0; side < 6; ++side)
    {
      const int axis = side % 3;
      const std::int64_t place = places[next] + (side < 3 ? -strides[axis] : strides[axis]);
      if (voxel[axis] == 0 || voxel[axis] + 1 == size[axis] || places.size() > MostVoxels ||
        (place < first && map.steps[place] == 0))
      {
        return false;
      }
      if (map.steps[place] == 0 && std::ranges::find(places, place) == places.end())
      {
        places.push_back(place);
      }
    }
  }
  return true;
}

/// The places of their voxels, for each slice in which they begin.
std::vector<std::vector<std::int64_t>> SmallHolesOf(const Relief& map)
{
  const std::int64_t slice = map.grid.size[0] * map.grid.size[1];
  std::vector<std::vector<std::int64_t>> holes(map.grid.size[2] - 1);
  ForEach(holes.size(),
    [&](std::size_t z)
    {
      std::vector<std::int64_t> places;
      const std::int64_t start = slice * static_cast<std::int64_t>(z + 1);
      for (std::int64_t at = start; at < start + slice; ++at)
      {
        if (map.steps[at] == 0 && map.steps[at - 1] != 0 && map.steps[at - slice] != 0 &&
          FindHoleAt(map, at, places))
        {
          holes[z].insert(holes[z].end(), places.begin(), places.end());
        }
      }
    });
  return holes;
}

}

Relief DistanceMap(const Volume& scan, bool ofPores, const Monitor& monitor)
{
  const metrology::ScanLevels levels = LevelsIfItFits(scan, monitor);
  // Just enough that noise makes no specks.
  const metrology::Smoothing smoothing(
    std::clamp(4 * std::sqrt(levels.NoiseShare()) - 0.5F, 0.3F, 1.5F));
  Relief map = ReliefOf(
    scan, levels, smoothing,
    [=](const metrology::Patch& patch, const Index& voxel) -> std::uint16_t
    { return (patch.At(voxel) < 0.5F) == ofPores ? Unreached : 0; },
    PartOf(monitor, 0.1, 0.4));
  map.stepSize = LeastSpacing(map.grid) / 64;
  // The steps of the voxels make false peaks, and a large grain is rougher.
  map.leastRise = 0.6 *
    std::max({ map.grid.Spacing(0), map.grid.Spacing(1), map.grid.Spacing(2) }) / map.stepSize;
  map.leastShare = 0.12;
  map.riseOfPlates = 1.7 * map.leastRise;
  // A pore within a grain would split it.
  const auto holes = SmallHolesOf(map);
  const auto setHoles = [&](std::uint16_t height)
  {
    for (const std::vector<std::int64_t>& places : holes)
    {
      std::ranges::for_each(places, [&](std::int64_t place) { map.steps[place] = height; });
    }
  };
  setHoles(Unreached);
  for (int axis = 0; axis < 3; ++axis)
  {
    SpreadAlong(map, axis, PartOf(monitor, 0.4 + 0.2 * axis, 0.4 + 0.2 * (axis + 1)));
  }
  setHoles(0);
  return map;
}

Relief GradientMap(const Volume& scan, const Monitor& monitor)
{
  const metrology::ScanLevels levels = LevelsIfItFits(scan, monitor);
  const metrology::Smoothing smoothing(1.0F);
  const VoxelGrid& grid = scan.Grid();
  // For a slope of the contrast in a voxel.
  constexpr double Steps = 4096;
  const Point scales =
    As<float>(Vector{ 1 / grid.Spacing(0), 1 / grid.Spacing(1), 1 / grid.Spacing(2) } *
      (Steps * LeastSpacing(grid) / 2));
  Relief map = ReliefOf(
    scan, levels, smoothing,
    [=](const metrology::Patch& patch, const Index& voxel)
    {
      const float* here = &patch.Values()[patch.PlaceOf(voxel)];
      const auto slope = [&](int axis)
      { return scales[axis] * (here[patch.Strides()[axis]] - here[-patch.Strides()[axis]]); };
      return static_cast<std::uint16_t>(
        std::max(Relief::Highest - Length(Point{ slope(0), slope(1), slope(2) }), 1.0F));
    },
    PartOf(monitor, 0.1, 1));
  map.stepSize = (levels.material - levels.air) / (Steps * LeastSpacing(grid));
  map.leastRise = Steps * std::max(6.0 * smoothing.GradientNoise(levels), 0.01);
  return map;
}

}
